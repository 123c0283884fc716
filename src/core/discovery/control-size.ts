import { type Bases, sumLengths } from '../sequence/bases';

const CONTROL_BASE_COUNT = 400_000;
const MAX_COPY_COUNT = 20;

/** Returns the number of control sequences to make for each target, 1 to 20. Small sets need more for the same power. */
export const selectCopyCount = (targets: readonly Bases[]): number =>
  Math.max(1, Math.min(MAX_COPY_COUNT, Math.round(CONTROL_BASE_COUNT / sumLengths(targets))));
