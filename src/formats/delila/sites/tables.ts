/** Writes `tables` (each normalization step) and `rsdata` (the information of the normalized frequencies). */

import type { Analysis } from '../../../core/doping/analysis';
import {
  type AverageColumn,
  type Column,
  computeFrequencyInformation,
  UNIFORM_FREQUENCIES,
  ZERO_PER_BASE,
} from '../../../core/doping/frequencies';
import { sum } from '../../../core/information/uncertainty';
import { formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';
import { FORM_FEED, formatBaseTable, formatEntryLine, formatSitesBanner, VERSION } from './blocks';

const FREQUENCY_PAGES: Record<string, (column: Column) => number[]> = {
  'fi(b,l), input frequency table (fractions canonical and not canonical):': ({ input }) => input,
  'fo(b,l), raw experimental frequencies:': ({ observed }) => observed,
  'rho(b,l), ratio of fo to fi tables:': ({ enrichment }) => enrichment,
  "f'i(b,l), normalized input frequencies (0.25)": ({ isRandom }) => (isRandom ? UNIFORM_FREQUENCIES : ZERO_PER_BASE),
  "f'o(b,l), normalized output frequency table:": ({ normalized }) => normalized,
};

function formatPage(analysis: Analysis, header: string, rows: string[]): string {
  return [
    ...formatSitesBanner(analysis),
    formatEntryLine(analysis.canonical),
    '',
    `Experiment ${analysis.number}`,
    header,
    ...rows,
  ].join('\n');
}

export function formatTablesLines(analyses: Analysis[], average: AverageColumn[]): string[] {
  const pages = analyses.flatMap((analysis) => [
    formatPage(
      analysis,
      'n(b,l): input numbers',
      formatBaseTable(analysis.columns, ({ counts }) => counts, 0),
    ),
    ...Object.entries(FREQUENCY_PAGES).map(([header, getValues]) =>
      formatPage(analysis, header, formatBaseTable(analysis.columns, getValues)),
    ),
  ]);
  const averageRows = formatBaseTable(average, ({ normalized }) => normalized);
  const last = formatPage(
    analyses[analyses.length - 1],
    'Average of normalized frequency tables from all experiments:',
    averageRows,
  );
  return ['', [...pages, `\n${last}`].join(`\n\n${FORM_FEED}\n`)];
}

/** Frequencies are written as counts out of this many sites. */
const NOMINAL_SITE_COUNT = 10_000;

/** Uses the layout of rseq's table, so that dalvec can read it. The variances are unknown and are written as −1. */
export function* formatSitesRsdataLines(
  title: string,
  standardTitle: string,
  average: AverageColumn[],
): Generator<string> {
  const random = average.filter(({ isRandom }) => isRandom);
  const [from, to] = [random[0].coordinate, random[random.length - 1].coordinate];
  const createCommentLines = (count: number): string[] => Array(count).fill('*');
  yield* [`* ${VERSION}`, `* ${title}`, `* ${standardTitle}`, ...createCommentLines(8)];
  yield* [`* ${formatInteger(from, 4)} ${formatInteger(to, 4)}`, ...createCommentLines(12)];
  yield '*   l    a    c    g    t    rs(l)       rs var(hnb)  sum-var n(l)   e(hnb) f';
  let total = 0;
  for (const [row, { coordinate, normalized }] of random.entries()) {
    const counts = normalized.map((frequency) => roundHalfUp(NOMINAL_SITE_COUNT * frequency));
    const information = computeFrequencyInformation(normalized);
    total += information;
    const reals = [information, total, -1, -(row + 1)].map((value) => formatFixed(value, 8, 5));
    const cells = [
      formatInteger(coordinate, 4),
      ...counts.map((count) => formatInteger(count, 5)),
      ...reals,
      formatInteger(sum(counts), 4),
    ];
    yield ` ${cells.join(' ')}  2.00000 a`;
  }
  yield `* Rsequence = ${formatFixed(total, 8, 5)} for range from ${from} to ${to}`;
}
