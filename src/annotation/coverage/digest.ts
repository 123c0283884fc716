/** An order-independent 64-bit checksum of an import's records, so that SAM, BAM and sorted copies have the same one. */
export class ContentDigest {
  private readonly sums = new Int32Array(2);
  private recordCount = 0;

  addRecord(nameHash: number, contig: number, start: number, flags: number): void {
    const hash = mixBits(mixBits(nameHash ^ flags) + contig);
    this.sums[0] += mixBits(hash + start);
    this.sums[1] += mixBits(nameHash + mixBits(hash ^ mixBits(start)));
    this.recordCount++;
  }

  toString(): string {
    const words = Array.from(this.sums, (sum) => (sum >>> 0).toString(16).padStart(8, '0'));
    return `${this.recordCount}-${words.join('')}`;
  }
}

/** The 32-bit finalizer of MurmurHash3. */
function mixBits(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
