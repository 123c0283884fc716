import { InputError, quoteText } from '../../core/errors';
import { type Alignment, FIRST_MATE, SECOND_MATE } from '../../formats/sam/record';

const MAX_SAMPLE_SIZE = 2 ** 15;
const MAX_SKIP_COUNT = 15;

/**
 * Rejects reads with two primary alignments by adaptive hash sampling of read names: the sampling rate halves whenever
 * the sample reaches MAX_SAMPLE_SIZE. A split minimap2 index duplicates most reads, so any sample detects it.
 */
export class DuplicatePrimaryDetector {
  isEnabled = true;
  /** Maps a name's hash to a second, independent hash. With 60 bits in total, collisions are negligible. */
  private readonly checksumByHash = new Map<number, number>();
  /** A name is sampled if these bits of its hash are zero. */
  private sampleMask = 0;
  private readsToSkip = 0;

  addAlignment(primary: Alignment): void {
    if (this.readsToSkip-- > 0 || !this.isEnabled) return;
    const mate = primary.flags & (FIRST_MATE | SECOND_MATE);
    const hash = mixHash(primary.hashName(0x01000193) + mate);
    // Hashing every name costs 1/12 of the import time. The skip count derives from the hash, so two passes over the
    // same reads synchronize.
    this.readsToSkip = this.sampleMask ? (hash >>> 26) & MAX_SKIP_COUNT : 0;
    if (hash & this.sampleMask) return;
    const checksum = mixHash(primary.hashName(0x5bd1e995));
    if (this.checksumByHash.get(hash) === checksum && primary.getName() !== '*') {
      throw new InputError(
        `the read ${quoteText(primary.getName())} has two primary alignments; expected one. If minimap2 split its index, map again with --split-prefix; if mates were mapped singly, give --shared-names`,
      );
    }
    this.checksumByHash.set(hash, checksum);
    if (this.checksumByHash.size < MAX_SAMPLE_SIZE) return;
    this.sampleMask = 2 * this.sampleMask + 1;
    for (const sampledHash of this.checksumByHash.keys())
      if (sampledHash & this.sampleMask) this.checksumByHash.delete(sampledHash);
  }
}

/** Partial MurmurHash3 finalizer. Returns 30 bits, which a Map stores without boxing. */
function mixHash(hash: number): number {
  const product = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (product ^ (product >>> 13)) & 0x3fffffff;
}
