/** Splits a large input into a random sample, which is searched, and parts in which the sites are only located. */

import { type Bases, sumLengths } from '../sequence/bases';
import type { Random } from '../stats/random';

/** An input of up to this many bases is searched whole. The limit bounds the time and memory of the search. */
export const MAX_UNSAMPLED_BASE_COUNT = 2_000_000;
const PART_BASE_COUNT = 1_200_000;
const MIN_PART_SEQUENCE_COUNT = 1000;

/** Returns the ascending indexes of each part's sequences. The parts are of about equal size. */
export function partitionSequences(sequences: readonly Bases[], random: Random): number[][] {
  const baseCount = sumLengths(sequences);
  const maxPartCount = baseCount <= MAX_UNSAMPLED_BASE_COUNT ? 1 : Math.ceil(baseCount / PART_BASE_COUNT);
  const partCount = Math.min(maxPartCount, Math.floor(sequences.length / MIN_PART_SEQUENCE_COUNT));
  if (partCount <= 1) return [[...sequences.keys()]];
  const parts = Array.from({ length: partCount }, (): number[] => []);
  for (const index of sequences.keys()) parts[random.nextInteger(partCount)].push(index);
  return parts;
}
