import type { StrandedInterval } from '../interval/interval';
import type { Strand } from '../interval/strand';

/**
 * An interval to extract. `start` exceeds `end` only for the extent of a feature whose last part precedes its first,
 * as across the origin of a circular sequence (GenBank's `90..10`).
 */
export interface NamedInterval extends StrandedInterval {
  name: string;
  strand: Strand;
}

/** Returns the interval from the 5′ coordinate `first` to the 3′ coordinate `last`. */
export const createNamedInterval = (name: string, first: number, last: number, strand: Strand): NamedInterval =>
  strand > 0 ? { name, start: first, end: last, strand } : { name, start: last, end: first, strand };

/** Returns the length in bases. With `circularLength`, the interval may wrap around the origin. */
export function computeWrappedLength({ start, end }: NamedInterval, circularLength?: number): number {
  return (end < start && circularLength ? end - start + circularLength : Math.abs(end - start)) + 1;
}

/** Encodes `coordinate` and `strand` as one integer key. */
export const encodeStrandCoordinate = (coordinate: number, strand: Strand): number =>
  2 * coordinate + (strand > 0 ? 0 : 1);
