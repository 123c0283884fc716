/** rseq's table of information by position. */

import type { InformationRow } from '../../../core/information/curve';
import { type Composition, computeUncertainty } from '../../../core/information/uncertainty';
import type { Range } from '../../../core/interval/range';
import { rejectOtherFormats } from '../../../io/known-formats';
import { formatExponential, formatFixed, formatInteger, roundHalfUp } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';
import { describeFound, splitFields, type TextReader } from '../../../io/text-reader';

export interface Rsdata {
  /** Lines 1 to 3, which are copied into derived files. */
  header: string[];
  /** The range declared on line 12. A `*` line may terminate the rows before `range.to`. */
  range: Range;
  /** Values as printed, not recomputed. */
  rows: InformationRow[];
}

export interface RsdataSources {
  /** Lines 1 and 2 of `encseq`. */
  encseq: string[];
  /** Lines 1 and 2 of `cmp`; undefined if there was none. */
  cmp?: string[];
  background: Composition;
}

const RANGE_LINE = 12;
const COLUMN_HEADER = /l\s+a\s+c\s+g\s+t\s/;

const LEGEND = [
  '* l        position in aligned set',
  '* a..t     number of each base at the position l',
  '* rs(l)    rsequence(l)',
  '* rs       rsequence, running sum of rs(l)',
  '* var(hnb) variance of hnb',
  '* sum-var  running sum of var(hnb)',
  '* n(l)     number of sequence examples at l',
  '* e(hnb)   expectation of hnb',
  '* f        flag for calculation of e(hnb) and var(hnb):',
  '*          e = exact, a = approximation',
  '*',
  '*   l    a    c    g    t    rs(l)       rs var(hnb)  sum-var n(l)   e(hnb) f',
];

function formatRow(row: InformationRow): string {
  return [
    '',
    formatInteger(row.position, 4),
    ...row.counts.map((count) => formatInteger(roundHalfUp(count), 4)),
    formatFixed(row.information, 8, 5),
    formatFixed(row.runningInformation, 8, 5),
    formatExponential(row.expected.variance, 11),
    formatExponential(row.runningVariance, 11),
    ` ${formatInteger(row.samples, 4)}`,
    formatFixed(row.expected.mean, 8, 5),
    row.expected.exact ? 'e' : 'a',
  ].join(' ');
}

/** Returns the last line of rsdata: total Rsequence and its standard deviation. */
export function formatRsequenceLine(rows: readonly InformationRow[]): string {
  const { runningInformation, runningVariance } = rows[rows.length - 1];
  return `* rsequence = ${formatFixed(runningInformation, 8, 5)} +/- ${formatFixed(Math.sqrt(runningVariance), 8, 5)} bits/site`;
}

export function writeRsdata(sink: Sink, { encseq, cmp, background }: RsdataSources, rows: InformationRow[]): void {
  const [a, c, g, t] = Array.from(background);
  writeLines(sink, [
    '* rseq 5.41 rsequence calculated from encoded sequences from:',
    ...encseq.map((line) => `*${line}`),
    '*',
    '* genomic probabilities from:',
    ...(cmp?.map((line) => `*${line}`) ?? ['* the composition file is empty.', '* (equal mononucleotides assumed)']),
    `* the genomic composition used is:  a = ${a}, c = ${c}, g = ${g}, t = ${t}`,
    '*',
    `* genomic information, hg: ${formatFixed(computeUncertainty(background), 8, 5)} bits/base`,
    '*',
    `* ${formatInteger(rows[0].position, 4)} ${formatInteger(rows[rows.length - 1].position, 4)} is the range`,
    '*',
    ...LEGEND,
    ...rows.map(formatRow),
    formatRsequenceLine(rows),
  ]);
}

function parseRow(reader: TextReader, line: string): InformationRow {
  const values = splitFields(line);
  if (values.length < 12) reader.fail(`the row has ${values.length} values; expected 12`);
  const parseCount = (field: string): number => {
    const value = reader.integer(field, 'a count');
    return value >= 0 ? value : reader.fail(`${describeFound(field)}; expected a count of 0 or more`);
  };
  return {
    position: reader.integer(values[0], 'a position'),
    counts: values.slice(1, 5).map(parseCount),
    information: reader.real(values[5], 'rs(l)'),
    runningInformation: reader.real(values[6], 'rs'),
    runningVariance: reader.real(values[8], 'sum-var'),
    samples: parseCount(values[9]),
    expected: {
      variance: reader.real(values[7], 'var(hnb)'),
      mean: reader.real(values[10], 'e(hnb)'),
      exact: values[11].toLowerCase() === 'e',
    },
  };
}

export function readRsdata(reader: TextReader): Rsdata {
  if (reader.skipBlankLines() === undefined) reader.fail('the file is empty; expected the output of rseq');
  rejectOtherFormats(reader, 'the output of rseq', ["rseq's rsdata"]);
  const readNonEmptyLine = (expected: string): string => {
    reader.skipBlankLines();
    return reader.requireLine(expected);
  };
  const header = Array.from({ length: RANGE_LINE }, () => readNonEmptyLine("the header of rseq's output"));
  const bounds = splitFields(header[RANGE_LINE - 1].slice(1));
  const [from, to] = [0, 1].map((i) => reader.integer(bounds[i], "the range of rseq's output"));
  while (!COLUMN_HEADER.test(readNonEmptyLine('the column header "l a c g t"').toLowerCase()));
  const rows: InformationRow[] = [];
  while (rows.length <= to - from) {
    const line = readNonEmptyLine(`rows up to position ${to}`);
    if (line.startsWith('*')) break;
    rows.push(parseRow(reader, line));
  }
  return { header: header.slice(0, 3), rows, range: { from, to } };
}
