import type { Range } from '../../../core/interval/range';
import { formatFixed, formatInteger } from '../../../io/numbers';

export const MALIGN_VERSION = 'malign 2.70';

/** Lines 1 to 11 of `malignp`. */
export interface MalignParameters {
  window: Range;
  shifts: Range;
  seed: number;
  randomSequences: number;
  shuffles: number;
  paired: number | boolean;
  progress: number;
  newalignPeriod: number;
  uncertPeriod: number;
  tolerance: number;
  stalledPasses: number;
}

/** Formats the header of `optalign` and `newalign`. */
export function formatMalignHeader(titleLine: string, parameters: MalignParameters): string {
  const formatRange = ({ from, to }: Range): string => formatInteger(from, 5) + formatInteger(to, 5);
  const formatCount = (value: number | boolean): string => formatInteger(Number(value), 6);
  const settings = [
    [formatRange(parameters.window), 'window for calculating uncertainty, relative to aligned base'],
    [formatRange(parameters.shifts), 'minimum and maximum shift of aligned base'],
    [formatInteger(parameters.seed, 12), 'random seed'],
    [formatCount(parameters.randomSequences), 'number of random sequences (0 for sequences in book)'],
    [formatCount(parameters.shuffles), 'number of runs after random shuffle'],
    [formatCount(parameters.paired), 'independent sequences (0), or pairs of complementary sequences (1)'],
    [formatCount(parameters.progress), 'no (-1), limited (0) or full (1) standard output'],
    [formatCount(parameters.newalignPeriod), 'period at which to output H and alignment'],
    [formatCount(parameters.uncertPeriod), 'period at which to output L and H(L)'],
    [formatFixed(parameters.tolerance, 10, 6), 'tolerance in change of H'],
    [formatCount(parameters.stalledPasses), 'maximum number of passes below tolerance'],
  ];
  const lines = settings.map(([value, label]) => `* ${value}   ${label}\n`).join('');
  return `* ${MALIGN_VERSION}\n*\n${titleLine}\n*\n* user specified parameters:\n${lines}*\n`;
}
