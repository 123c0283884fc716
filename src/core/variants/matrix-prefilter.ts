/** Uses scan's vector kernels to find which matrices of a collection can have a site at each change. */

import { Scanner } from '../scan/scanner';
import type { Query } from '../scan/strand-queries';
import type { Bases } from '../sequence/bases';

/** Concatenated haplotypes, each with flanks of the maximum matrix width less 1. Allele i has haplotypes 2i and 2i + 1. */
export interface HaplotypeBatch {
  bases: Bases;
  /** The exclusive end of each haplotype in `bases`. A haplotype that is not to be searched is empty. */
  ends: Int32Array;
}

/** Matrices are grouped by these width limits, so that narrow ones do not search the flanks that wide ones need. */
const WIDTH_LIMITS = [9, 12, 16, 22, 32, Infinity];

interface IndexedQuery extends Query {
  index: number;
}

export class MatrixPrefilter {
  private readonly groups: { width: number; scanner: Scanner<IndexedQuery> }[];
  private readonly maxWidth: number;

  constructor(private readonly queries: readonly Query[]) {
    const groups = Map.groupBy(
      queries.map((query, index) => ({ ...query, index })),
      ({ matrix }) => WIDTH_LIMITS.find((limit) => matrix.weights.length <= limit),
    );
    this.groups = Array.from(groups.values(), (members) => ({
      width: members.reduce((max, { matrix }) => Math.max(max, matrix.weights.length), 1),
      scanner: new Scanner(members),
    }));
    this.maxWidth = Math.max(...this.groups.map(({ width }) => width));
  }

  /** Returns, in ascending order, `alleleIndex * queryCount + queryIndex` for each hit that overlaps an allele's change. */
  findCandidates({ bases, ends }: HaplotypeBatch): Float64Array {
    const keys = new Set<number>();
    const trimmed = new Uint8Array(bases.length);
    const trimmedEnds = new Int32Array(ends.length);
    for (const { width, scanner } of this.groups) {
      const excess = this.maxWidth - width;
      let length = 0;
      for (let i = 0, start = 0; i < ends.length; start = ends[i++]) {
        for (let at = start + excess; at < ends[i] - excess; at++) trimmed[length++] = bases[at];
        trimmedEnds[i] = length;
      }
      let haplotype = 0;
      for (const { query, strand, index } of scanner.hits({
        name: '',
        fullName: '',
        chunks: [trimmed.subarray(0, length)],
      })) {
        const { from, to } = query.matrix;
        const start = index - 1 + (strand > 0 ? from : -to);
        while (start >= trimmedEnds[haplotype]) haplotype++;
        const changeStart = (haplotype && trimmedEnds[haplotype - 1]) + width - 1;
        if (start + to - from >= changeStart && start < trimmedEnds[haplotype] - width + 1)
          keys.add((haplotype >> 1) * this.queries.length + query.index);
      }
    }
    return Float64Array.from(keys).sort();
  }
}
