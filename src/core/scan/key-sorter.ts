const DIGIT_BITS = 9;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;
const MIN_RADIX_SORT_COUNT = 32;

/** LSD radix argsort of non-negative integers; several times faster than the built-in sort. */
export class KeySorter {
  private readonly orders: Int32Array[];
  private readonly bucketOffsets = new Int32Array(DIGIT_MASK + 2);

  constructor(maxKeyCount: number) {
    this.orders = [new Int32Array(maxKeyCount), new Int32Array(maxKeyCount)];
  }

  /**
   * Returns the indexes of the first `count` keys (each < 2^keyBits) in ascending key order. The next call overwrites
   * them.
   */
  sortIndexes(keys: Int32Array, count: number, keyBits: number): Int32Array {
    const { bucketOffsets } = this;
    let [order, spare] = this.orders;
    for (let i = 0; i < count; i++) order[i] = i;
    if (count < MIN_RADIX_SORT_COUNT) return order.subarray(0, count).sort((a, b) => keys[a] - keys[b]);
    for (let shift = 0; shift < keyBits; shift += DIGIT_BITS) {
      bucketOffsets.fill(0);
      for (let i = 0; i < count; i++) bucketOffsets[((keys[i] >> shift) & DIGIT_MASK) + 1]++;
      for (let digit = 1; digit < bucketOffsets.length; digit++) bucketOffsets[digit] += bucketOffsets[digit - 1];
      for (let i = 0; i < count; i++) spare[bucketOffsets[(keys[order[i]] >> shift) & DIGIT_MASK]++] = order[i];
      [order, spare] = [spare, order];
    }
    return order;
  }
}
