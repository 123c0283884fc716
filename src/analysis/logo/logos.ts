/** Resolves each logo's positions and labels. */

import { addErrorContext, formatCount, InputError, type Reporter, type Warn } from '../../core/errors';
import { collectPositions } from '../../core/logo/comparison';
import { type DrawnColumns, getColumnRange, selectColumns } from './drawn-columns';
import type { LogoMotif } from './motif';
import { type ColumnOptions, LogoOptionError } from './options';

export interface NamedMotif extends LogoMotif {
  /** Input file name, used in messages. */
  source: string;
  /** Name that identifies the logo among several. */
  caption: string;
}

export interface Logo extends NamedMotif {
  selection: DrawnColumns;
}

function selectMotifColumns({ columns }: LogoMotif, options: ColumnOptions, warn: Warn): DrawnColumns {
  const { lower, upper, minOccupancy = 0 } = options;
  const { from, to } = options.range ?? getColumnRange(columns);
  const selection = selectColumns(columns, { from: lower ?? from, to: upper ?? to }, warn, options.requiresZero);
  const drawn = selection.drawn.filter(({ occupancy = 1 }) => occupancy >= minOccupancy);
  if (!drawn.length)
    throw new InputError(`no column reaches the minimum occupancy; expected a --min-occupancy below ${minOccupancy}`);
  return { ...selection, drawn };
}

/** Assigns `labels` to the drawn positions or to all positions, whichever count equals `labels.length`. */
function applyPositionLabels(logos: Logo[], labels: readonly string[]): Logo[] {
  const [drawn, all] = [logos.map(({ selection }) => selection.drawn), logos.map(({ columns }) => columns)].map(
    collectPositions,
  );
  const positions = [drawn, all].find(({ length }) => length === labels.length);
  if (!positions)
    throw new LogoOptionError(
      `--position-labels has ${formatCount(labels.length, 'label')}; expected ${drawn.length}, one for each position`,
    );
  const labelByPosition = new Map(positions.map((position, i) => [position, labels[i]]));
  return logos.map(({ selection, ...logo }) => {
    const labelled = selection.drawn.map((column) => ({ ...column, label: labelByPosition.get(column.position) }));
    return { ...logo, selection: { ...selection, drawn: labelled } };
  });
}

export function selectLogos(motifs: readonly NamedMotif[], options: ColumnOptions, { log, warn }: Reporter): Logo[] {
  // With several logos, missing positions are drawn as empty columns without a warning.
  const warnOfMissing = motifs.length === 1 ? warn : () => {};
  const logos = motifs.map((motif) => ({
    ...motif,
    selection: addErrorContext(motif.source, () => selectMotifColumns(motif, options, warnOfMissing)),
  }));
  for (const { source, selection } of logos) {
    const { all, drawn, from, to } = selection;
    const sparseCount = all.filter(({ position }) => position >= from && position <= to).length - drawn.length;
    if (sparseCount)
      log(`${source}: ${formatCount(sparseCount, 'sparse column')} left out; the others keep their numbers`);
  }
  return options.positionLabels ? applyPositionLabels(logos, options.positionLabels) : logos;
}
