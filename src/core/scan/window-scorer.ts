import type { Strand } from '../interval/strand';
import type { WeightMatrix } from '../motif/weight-matrix';
import { type Bases, UNKNOWN_BASE } from '../sequence/bases';

export type Weights = Pick<WeightMatrix, 'from' | 'to' | 'weights'>;

/** Floating-point tolerance, in bits, for comparing a sum of weights with a cut-off. */
export const TOLERANCE = 1e-9;

const ROW_LENGTH = UNKNOWN_BASE + 1;

/** A weight matrix flattened into a typed array for repeated scoring. */
export class WindowScorer {
  private readonly from: number;
  private readonly table: Float64Array;

  constructor({ from, weights }: Weights) {
    this.from = from;
    this.table = new Float64Array(weights.length * ROW_LENGTH).fill(-Infinity);
    for (let i = 0; i < weights.length; i++) this.table.set(weights[i], i * ROW_LENGTH);
  }

  /**
   * Returns the Ri of the site whose position 0 is `bases[zero]`, or −∞ if it has an unknown base. Both strands are
   * summed 5' to 3', so a site and its reverse complement have bit-identical scores.
   */
  scoreWindow(bases: Bases, zero: number, strand: Strand): number {
    const { table } = this;
    let at = zero + strand * this.from;
    let bits = 0;
    if (strand > 0) for (let row = 0; row < table.length; row += ROW_LENGTH) bits += table[row + bases[at++]];
    else for (let row = 0; row < table.length; row += ROW_LENGTH) bits += table[row + COMPLEMENT[bases[at--]]];
    return bits;
  }
}

const COMPLEMENT = Uint8Array.of(3, 2, 1, 0, UNKNOWN_BASE);
