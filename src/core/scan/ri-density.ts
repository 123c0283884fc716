/** denri's two-dimensional histogram: site counts by position and by Ri rounded to an integer. */

import { getBoundingRange, isInRange, type Range } from '../interval/range';

export class RiDensity {
  /** Counts keyed by position, then by integer bits. */
  private readonly columns = new Map<number, Map<number, number>>();

  /** Values outside a requested range are ignored. */
  constructor(private readonly requestedRanges: { positions?: Range; bits?: Range }) {}

  add(position: number, integerBits: number): void {
    const { positions, bits } = this.requestedRanges;
    if ((positions && !isInRange(positions, position)) || (bits && !isInRange(bits, integerBits))) return;
    const column = this.columns.get(position) ?? new Map<number, number>();
    this.columns.set(position, column.set(integerBits, (column.get(integerBits) ?? 0) + 1));
  }

  getCount(position: number, integerBits: number): number {
    return this.columns.get(position)?.get(integerBits) ?? 0;
  }

  getTotal(position: number): number {
    return [...(this.columns.get(position)?.values() ?? [])].reduce((total, count) => total + count, 0);
  }

  /** The positions with a non-zero count, in ascending order. */
  get usedPositions(): number[] {
    return [...this.columns.keys()].sort((a, b) => a - b);
  }

  /** The requested ranges; an omitted range defaults to the bounds of the data. */
  get ranges(): { positions: Range; bits: Range } {
    const around = (values: number[]): Range =>
      getBoundingRange((values.length ? values : [0]).map((value) => ({ from: value, to: value })));
    return {
      positions: this.requestedRanges.positions ?? around(this.usedPositions),
      bits: this.requestedRanges.bits ?? around([...this.columns.values()].flatMap((column) => [...column.keys()])),
    };
  }
}

/** Returns xyplo's hue, saturation and brightness for a cell with `fraction` (0 to 1) of its position's sites. */
export const getFractionColour = (fraction: number): [number, number, number] => [0.84 * fraction + 0.16, 1, 1];

export const EMPTY_BRIGHTNESS = 0.9;
