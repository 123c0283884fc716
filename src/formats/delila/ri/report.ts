/** Formats rixyin, riinst and the comment block of ribl. */

import type { Limits, Range } from '../../../core/interval/range';
import type { ScoredSite, SiteFilter } from '../../../core/motif/scored-sites';
import type { UnseenRule } from '../../../core/motif/weight-matrix';
import { formatFixed, formatInteger } from '../../../io/numbers';
import type { AlignmentMode } from '../book/alignment';

/** Provenance of an ri run, printed in the output headers. */
export interface RiSources {
  tableHeader: string[];
  tableRange: Range;
  bookTitle: string;
  instTitle?: string;
  mode: AlignmentMode;
  extent: Range;
  range: Range;
  /** The comments at the top of `values`; undefined if it is empty. */
  valueComments?: string[];
}

export interface ReportSettings extends SiteFilter {
  column: number;
  writeSequ: boolean;
  showSequences: boolean;
  unseen: UnseenRule;
  /** Keeps the original's "standard deviation" of a site, which is the square of its variance in nats². */
  isClassic: boolean;
}

/** Description of each `partial` mode, prefixed with its code letter in rip. */
const PARTIAL_SITES = {
  keep: '-: partial sites are treated like the rest',
  omit: 'n: partial sites are left out',
  mark: 'i: partial sites are shown with an Ri of -1000',
};

const formatReal = (value: number): string => formatFixed(value, 10, 6);

function formatSources({ tableHeader, bookTitle, instTitle = '(no instructions)' }: RiSources): string[] {
  const table = tableHeader.map((line) => `*${line}`);
  const sequences = ['* BOOK/INST sequences are from:', bookTitle, `* ${instTitle}`];
  return ['* Ri 2.82', '*', '* Ri(b,l) table is from:', ...table, '*', ...sequences, '*'];
}

function formatUnseenRule(rule: UnseenRule): string[] {
  if (rule.method === 'fixed') return [`* ${formatReal(rule.weight)} is the value of negative infinity`];
  if (rule.method === 'laplace') return ["* using Laplace's Method: f = (k + 1) / (n + 2) for a base seen k times"];
  const staden = `*  using Staden's Method: f = 1 / (n + t) for an unseen base, t = ${formatFixed(rule.t, 2, 1)}`;
  if (rule.method === 'staden') return [staden];
  return [
    staden,
    '* WARNING: this imitates a bug of old versions of ri:',
    '* the weights of unseen bases lack e(hnb), and so are about 2 bits too low.',
    '* Use it only to reproduce old results.',
  ];
}

function formatParameters({ range, mode }: RiSources, values: ReportSettings): string[] {
  const formatInterval = ({ min, max }: Limits): string => `${formatReal(min)} ${formatReal(max)}`;
  const formatNegation = (isEnabled: boolean): string => (isEnabled ? '   ' : 'not');
  return [
    '* PARAMETERS FOR Ri:',
    `* ${range.from} ${range.to} from-to`,
    `* ${values.column} column of value file`,
    `* ${formatInterval(values.selectRi)} lowest to highest Ri selected`,
    `* ${formatInterval(values.selectValue)} lowest to highest Value selected`,
    `* ${formatNegation(values.writeSequ)} printing sequences to sequ`,
    `* ${formatNegation(values.showSequences)} printing sequences to rixyin`,
    `* ${PARTIAL_SITES[values.partial]}`,
    ...formatUnseenRule(values.unseen),
    '* ',
    `* ${mode[0]} alignmenttype first, book, instructions`,
  ];
}

export function formatRiblComments(sources: RiSources, values: ReportSettings): string[] {
  const columns = '*    Ri(a,l)    Ri(c,l)    Ri(g,l)    Ri(t,l)        l        a        c        g        t';
  return [...formatSources(sources), ...formatParameters(sources, values), columns];
}

export function formatRixyinHeader(sources: RiSources, values: ReportSettings): string[] {
  const formatRange = ({ from, to }: Range): string => `from ${from} to ${to}`;
  return [
    '* bits',
    ...formatSources(sources),
    ...formatParameters(sources, values),
    '* Lengths file:',
    ...(sources.valueComments ?? ['* empty']),
    '*',
    `* data are ${formatRange(sources.tableRange)}`,
    `* book/inst alignment is ${formatRange(sources.extent)}`,
    `* Ri analysis is ${formatRange(sources.range)}`,
    '*',
    '* Columns:',
    '*  1 piece number',
    '*  2 piece name',
    '*  3 sequence region analyzed (if printed, - if not)',
    '*  4 length of region analyzed on this piece ',
    '*  5 aligning coordinate on piece',
    '*  6 Rindividual for the piece',
    '*  7 value from the values file',
    '*  8 standard deviation of Rindividual for that sequence',
    '*',
  ];
}

export function formatRixyinRow(
  site: ScoredSite,
  { from, to }: Range,
  { showSequences, partial, isClassic }: ReportSettings,
): string {
  const { piece, letters } = site;
  return [
    '',
    `${piece.number === undefined ? '(no.#)' : formatInteger(piece.number, 6)} `,
    piece.name.padEnd(12),
    showSequences ? ('-'.repeat(site.missingBefore) + letters).padEnd(to - from + 1, '-') : '-',
    formatInteger(letters.length, 8),
    formatInteger(site.coordinate, 8),
    site.isPartial && partial === 'mark' ? formatInteger(-1000, 10) : formatReal(site.bits),
    formatReal(site.value),
    formatReal(isClassic ? site.variance ** 2 : Math.sqrt(site.variance) / Math.LN2),
  ].join(' ');
}

export function formatRiinstHeader(sources: RiSources): string[] {
  const title = 'title "sites selected by ri; replace ORG, CHR, FROM and TO before use";';
  return [title, '(* ', ...formatSources(sources), ' *)', '', 'organism ORG; chromosome CHR;'];
}

export function formatRiinstRow({ piece, coordinate, bits }: ScoredSite): string {
  const rangeClause = piece.direction > 0 ? '-FROM to same +TO direction +' : '+FROM to same -TO direction -';
  return `piece ${piece.name}; get from ${coordinate} ${rangeClause}; (* ${formatFixed(bits, 1, 6)} bits *)`;
}
