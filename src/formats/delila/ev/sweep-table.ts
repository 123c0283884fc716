/** evsweep's table: one row per run, tab- or comma-separated, with NA for missing values. */

import { InputError } from '../../../core/errors';
import { computeRfrequency } from '../../../core/evolution/model';
import type { Trial, TrialResult } from '../../../core/evolution/trial';
import { formatFixed } from '../../../io/numbers';
import type { Sink } from '../../../io/sink';
import { describeFound, type TextReader } from '../../../io/text-reader';

/** `run` is the index from 1 to `runs` in the complete sweep, independent of the shard. */
type RunResult = { run: number; runs: number } & Trial & TrialResult;

const MISSING_VALUE = 'NA';
const formatBits = (value: number | undefined): string =>
  value === undefined ? MISSING_VALUE : formatFixed(value, 0, 5);

const CELL_GETTERS = {
  run: ({ run }) => run,
  runs: ({ runs }) => runs,
  creatures: ({ model }) => model.creatures,
  potential_sites: ({ model }) => model.potentialSites,
  sites: ({ model }) => model.sites,
  width: ({ model }) => model.width,
  bases_per_integer: ({ model }) => model.basesPerInteger,
  placement: ({ model }) => model.placement,
  mutations: ({ rules }) => rules.mutations.hits,
  mutations_per: ({ rules }) => rules.mutations.per,
  selection: ({ rules }) => rules.selection,
  ties: ({ rules }) => rules.ties,
  seed: ({ seed }) => seed,
  generations: ({ generations }) => generations,
  rfrequency: ({ model }) => formatBits(computeRfrequency(model)),
  rsequence: ({ rsequence }) => formatBits(rsequence),
  mean_rsequence: ({ meanRsequence }) => formatBits(meanRsequence),
  mistakes: ({ mistakes }) => mistakes,
  first_perfect: ({ firstPerfect }) => firstPerfect ?? MISSING_VALUE,
} satisfies Record<string, (result: RunResult) => unknown>;

type Column = keyof typeof CELL_GETTERS;
export type SweepRow = Record<Column, string>;

const COLUMNS = Object.keys(CELL_GETTERS) as Column[];
const WORD_COLUMNS: Column[] = ['placement', 'mutations_per', 'selection', 'ties'];
const OPTIONAL_COLUMNS: Column[] = ['mean_rsequence', 'first_perfect'];

export function createSweepRow(result: RunResult): SweepRow {
  return Object.fromEntries(COLUMNS.map((column) => [column, String(CELL_GETTERS[column](result))])) as SweepRow;
}

export function writeSweepTable(sink: Sink, rows: SweepRow[], separator: '\t' | ','): void {
  sink.write(`${COLUMNS.join(separator)}\n`);
  for (const row of rows) sink.write(`${COLUMNS.map((column) => row[column]).join(separator)}\n`);
}

/** Converts rows to plot points. A run that halted early has no mean, so its final Rsequence is used. */
export function toSweepPoints(rows: SweepRow[]) {
  const hasOneUnit = rows.every((row) => row.mutations_per === rows[0].mutations_per);
  return rows.map((row) => ({
    rfrequency: Number(row.rfrequency),
    rsequence: Number(row.mean_rsequence === MISSING_VALUE ? row.rsequence : row.mean_rsequence),
    wasPerfect: row.first_perfect !== MISSING_VALUE,
    settings: {
      creatures: row.creatures,
      'potential sites': row.potential_sites,
      sites: row.sites,
      'site width': row.width,
      'bases per integer': row.bases_per_integer,
      placement: row.placement,
      ...(hasOneUnit
        ? { [`mutations per ${row.mutations_per}`]: row.mutations }
        : { mutations: `${row.mutations}/${row.mutations_per}` }),
      selection: row.selection,
      ties: row.ties,
      seed: row.seed,
    },
  }));
}

/** No cell contains whitespace, a quote or a separator, so any of these delimits cells. */
const splitCells = (line: string): string[] => line.match(/[^\s,;"]+/g) ?? [];
const isHeader = (cells: string[]): boolean => cells.join().toLowerCase() === COLUMNS.join();

function readCell(reader: TextReader, column: Column, cell: string): string {
  if (OPTIONAL_COLUMNS.includes(column) && cell.toUpperCase() === MISSING_VALUE) return MISSING_VALUE;
  if (column === 'run' || column === 'runs') reader.integer(cell, column);
  else if (!WORD_COLUMNS.includes(column)) reader.real(cell, column);
  else if (!/^[a-z]+$/i.test(cell)) reader.fail(`${describeFound(cell)}; expected ${column} (a word)`);
  return cell.toLowerCase();
}

/** Also accepts concatenated tables with repeated headers. */
export function readSweepTable(reader: TextReader): SweepRow[] {
  reader.skipBlankLines();
  const first = reader.requireLine("evsweep's header");
  if (!isHeader(splitCells(first)))
    reader.fail(`${describeFound(first)}; expected evsweep's header, from run to first_perfect`);
  const rows: SweepRow[] = [];
  for (const line of reader) {
    const cells = splitCells(line);
    if (!cells.length || isHeader(cells)) continue;
    if (cells.length !== COLUMNS.length) reader.fail(`found ${cells.length} cells; expected ${COLUMNS.length}`);
    rows.push(Object.fromEntries(COLUMNS.map((column, i) => [column, readCell(reader, column, cells[i])])) as SweepRow);
  }
  return rows;
}

/** Merges the rows of all shards in run order. Throws unless each run occurs exactly once. */
export function joinShards(rows: SweepRow[]): SweepRow[] {
  const throwShardError = (reason: string): never => {
    throw new InputError(`${reason}; expected every shard of one sweep, once`);
  };
  const sorted = rows.toSorted((a, b) => Number(a.run) - Number(b.run));
  const runCount = Number(sorted[0]?.runs ?? throwShardError('the tables have no rows'));
  for (const [i, row] of sorted.entries()) {
    if (Number(row.runs) !== runCount)
      throwShardError(`the tables are from different sweeps, of ${runCount} and ${row.runs} runs`);
    if (Number(row.run) <= i) throwShardError(`run ${row.run} is duplicated`);
    if (Number(row.run) > i + 1) throwShardError(`run ${i + 1} of ${runCount} is missing`);
  }
  if (sorted.length !== runCount) throwShardError(`found ${sorted.length} of ${runCount} runs`);
  return sorted;
}
