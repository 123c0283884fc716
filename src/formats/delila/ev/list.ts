/** `list`: the log of a run, one row per recorded generation. The last `*` line names the columns. */

import { quoteText } from '../../../core/errors';
import { computeRfrequency } from '../../../core/evolution/model';
import type { Population } from '../../../core/evolution/population';
import { countGenomeBases } from '../../../core/evolution/site-information';
import { computeUncertainty } from '../../../core/information/uncertainty';
import { computeSampleStatistics } from '../../../core/stats/moments';
import { formatFixed, formatInteger } from '../../../io/numbers';
import type { ValueType } from '../parameters/types';

interface ColumnGroup {
  /** The description of each column, keyed by column name. */
  columns: Record<string, string>;
  formatCells(population: Population): string;
}

const formatBits = (value: number): string => ` ${formatFixed(value, 9, 5)}`;
const formatCount = (value: number): string => ` ${formatInteger(value, 5)}`;

function formatRsequenceStatistics(population: Population): string {
  const values = Array.from({ length: population.model.creatures }, (_, rank) => population.rsequence(rank));
  const { mean, variance } = computeSampleStatistics(values);
  return formatBits(mean) + formatBits(Math.sqrt(variance));
}

/** Keyed by the letter that selects the group, in output order. */
const GROUPS: Record<string, ColumnGroup> = {
  r: {
    columns: { rsequence: "information in the best creature's sites, bits" },
    formatCells: (population) => formatBits(population.rsequence()),
  },
  f: {
    columns: { rfrequency: 'information needed to find the sites, bits' },
    formatCells: ({ model }) => formatBits(computeRfrequency(model)),
  },
  m: {
    columns: { mistakes: 'of the best creature', worst_mistakes: 'of the worst creature' },
    formatCells: (population) =>
      formatCount(population.mistakes()) + formatCount(population.mistakes(population.model.creatures - 1)),
  },
  a: {
    columns: { mean_rsequence: 'over all creatures, bits', sd_rsequence: 'its standard deviation, bits' },
    formatCells: formatRsequenceStatistics,
  },
  g: {
    columns: { genomic_uncertainty: "Hg of the best creature's genome, bits per base" },
    formatCells: (population) => formatBits(computeUncertainty(countGenomeBases(population.genome()))),
  },
};

const COLUMN_LEGEND = 'r Rsequence, f Rfrequency, m mistakes, a average Rsequence and spread, g genomic uncertainty';

export const columnLettersType: ValueType<string> = {
  placeholder: 'LETTERS',
  limits: COLUMN_LEGEND,
  spelling: COLUMN_LEGEND,
  read(cursor) {
    const word = cursor.word();
    const letters = word.toLowerCase().replaceAll('-', '');
    const isKnown = word !== '' && [...letters].every((letter) => letter in GROUPS);
    return isKnown ? letters : cursor.fail(`found ${quoteText(word)}; expected some of: ${COLUMN_LEGEND}`);
  },
  write: (letters) => letters || '-',
};

export function createListFormatter(letters: string) {
  const groups = Object.entries(GROUPS).flatMap(([letter, group]) => (letters.includes(letter) ? group : []));
  const columns = [
    ['generation', 'rounds of mutation and selection so far'],
    ...groups.flatMap((group) => Object.entries(group.columns)),
  ];
  return {
    formatHeader: (comments: string[]): string[] =>
      [
        ...comments,
        ...columns.map(([name, description], i) => `column ${i + 1}, ${name}: ${description}`),
        columns.map(([name]) => name).join(' '),
      ].map((line) => `* ${line}`),
    formatRow: (population: Population): string =>
      groups.reduce((row, group) => row + group.formatCells(population), formatInteger(population.generation, 8)),
  };
}
