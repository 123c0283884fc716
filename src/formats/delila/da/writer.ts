/** Writes diana's position pairs as `da` (input for xyplo) or as a delimited table. */

import { computeCorrectedBits, computePairPValue, type PositionPair } from '../../../core/information/correlation';
import { getRangeWidth, isWithin, type Limits, type Range } from '../../../core/interval/range';
import { BASE_LETTERS } from '../../../core/sequence/bases';
import { formatFixed } from '../../../io/numbers';
import { type Sink, writeLines } from '../../../io/sink';

export interface DaSettings {
  rows: 'dinucleotides' | 'information' | 'both';
  hue: { slope: number; base: number };
  band?: Limits;
  maxSites?: number;
  maxDistance?: number;
  /** Keeps the original's over-correction, and its sum that includes the diagonal. */
  isClassic: boolean;
}

/** The value that the original prints for "no limit". */
const NO_LIMIT = 2n ** 63n - 1n;
const DINUCLEOTIDES = [...BASE_LETTERS].flatMap((first) => [...BASE_LETTERS].map((second) => first + second));

const COLUMN_LEGEND = [
  'A dinucleotide row has: n, or d on the diagonal; the two bases; x; y; width; height; the count; its frequency; the',
  'rest of the whole; and constants for the colours and sizes of xyplo.',
  'An information row has: i; in, or id on the diagonal; x; y; width; height; the number of sites; Rcorrelation in bits;',
  'chi-square; its degrees of freedom; two constants; a hue and its opposite; two constants; and INN or OUT of the band.',
];
const CLASSIC_NOTE =
  'Rcorrelation is over-corrected for small samples, and on the diagonal it is an uncertainty. See --table.';
const DIAGONAL_NOTE =
  'On the diagonal Rcorrelation is the uncertainty of the position, which the final sum leaves out.';

/** On the diagonal `bits` is an uncertainty. The original subtracts 15 degrees of freedom, and 3 on the diagonal. */
function computeRcorrelation(pair: PositionPair, isClassic: boolean): number {
  const { x, y, n, bits, degreesOfFreedom } = pair;
  if (isClassic) return n ? bits - (x === y ? 3 : 15) / (2 * n * Math.LN2) : 0;
  if (!degreesOfFreedom) return 0;
  return x === y ? bits : computeCorrectedBits(pair);
}

export class DaWriter {
  private total = 0;
  /**
   * Row suffixes by count, valid for pairs with n = `cachedSiteCount`. Cached because formatting frequencies is slow.
   */
  private readonly suffixCache = new Map<number, string>();
  private cachedSiteCount = 0;

  constructor(
    private readonly sink: Sink,
    titleLine: string,
    range: Range,
    private readonly settings: DaSettings,
  ) {
    const side = getRangeWidth(range);
    const header = [
      'diana 2.21',
      titleLine,
      `${range.from} ${range.to} is the from-to range used`,
      `${side} bases is the side of the data triangle`,
      `${(side * (side + 1)) / 2} pairs will be analyzed [=side*(side+1)/2]`,
      `${settings.maxDistance ?? NO_LIMIT} maximum distance written`,
      `${settings.maxSites ?? NO_LIMIT} maximum sequences`,
    ];
    writeLines(sink, [
      ...header.map((line) => `* ${line}`),
      '*',
      ...[...COLUMN_LEGEND, settings.isClassic ? CLASSIC_NOTE : DIAGONAL_NOTE].map((line) => `* ${line}`),
    ]);
  }

  add(pair: PositionPair): void {
    const { rows, isClassic } = this.settings;
    if (rows !== 'information') this.sink.write(this.formatDinucleotideRows(pair));
    if (rows === 'dinucleotides') return;
    if (isClassic || pair.x !== pair.y) this.total += computeRcorrelation(pair, isClassic);
    this.sink.write(formatInformationRow(pair, this.settings));
  }

  /** Writes the summary line and returns it without the leading `*`. */
  end(): string {
    const line = `sum of Rcorrelation ${formatFixed(this.total, 10, 8)} bits`;
    this.sink.write(`* ${line}\n`);
    return line;
  }

  private formatDinucleotideRows({ x, y, n, counts }: PositionPair): string {
    if (n !== this.cachedSiteCount) this.suffixCache.clear();
    this.cachedSiteCount = n;
    const [kind, coordinates] = [x === y ? 'd ' : 'n ', ` ${x} ${y} 1 1 `];
    let rows = '';
    counts.forEach((count, i) => {
      const suffix = this.suffixCache.get(count) ?? formatRowSuffix(count, n);
      this.suffixCache.set(count, suffix);
      rows += kind + DINUCLEOTIDES[i] + coordinates + suffix;
    });
    return rows;
  }
}

function formatRowSuffix(count: number, n: number): string {
  const frequency = n ? count / n : 0;
  return `${count} ${formatFixed(frequency, 12, 10)} ${formatFixed(1 - frequency, 12, 10)} 1 1 0 0 0 0 1\n`;
}

function formatInformationRow(pair: PositionPair, { hue: { slope, base }, band, isClassic }: DaSettings): string {
  const { x, y, n, bits, chiSquare, degreesOfFreedom } = pair;
  const corrected = computeRcorrelation(pair, isClassic);
  const hue = slope * (x === y ? 1 - bits / 2 : bits / 4) + base;
  const measures = `${n} ${formatFixed(corrected, 6, 5)} ${formatFixed(chiSquare, 8, 5)} ${degreesOfFreedom}`;
  const colours = `1 0 ${formatFixed(hue, 6, 5)} ${formatFixed(1 - hue, 6, 5)} 0.00000 1`;
  const label = !band || isWithin(corrected, band) ? 'INN' : 'OUT';
  return `i ${x === y ? 'id' : 'in'} ${x} ${y} 1 1 ${measures} ${colours} ${label}\n`;
}

export const PAIR_COLUMNS = ['x', 'y', 'n', 'bits', 'corrected_bits', 'chi_square', 'freedom', 'p_value'];

export function formatPairCells(pair: PositionPair): (string | number)[] {
  const { x, y, n, bits, chiSquare, degreesOfFreedom } = pair;
  // Rounding can make a mutual information of 0 slightly negative.
  const measures = [Math.max(bits, 0), degreesOfFreedom ? computeCorrectedBits(pair) : 0, chiSquare].map((value) =>
    formatFixed(value, 0, 5),
  );
  return [x, y, n, ...measures, n ? degreesOfFreedom : 0, computePairPValue(pair).toExponential(3)];
}
