/** A growable Int32Array: half the size of an array of numbers, and not scanned by the garbage collector. */
export class IntList {
  /** Only the first `length` values are valid. `push` may replace the array. */
  values = new Int32Array(64);
  length = 0;

  push(value: number): void {
    // `transfer` frees the previous buffer at once, rather than at a full collection.
    if (this.length === this.values.length)
      this.values = new Int32Array(this.values.buffer.transfer(2 * this.values.byteLength));
    this.values[this.length++] = value;
  }
}

/** Like `indexes.filter`, which collects its result in an array of numbers on the heap. */
export function filterIndexes(indexes: Int32Array, isKept: (index: number) => boolean): Int32Array {
  const kept = new Int32Array(indexes.length);
  let count = 0;
  for (let i = 0; i < indexes.length; i++) if (isKept(indexes[i])) kept[count++] = indexes[i];
  return kept.subarray(0, count);
}
