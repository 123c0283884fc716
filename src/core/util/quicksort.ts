/**
 * Sorts `keys` in place and permutes `items` with them; `breakTie` compares the items of equal keys.
 * This is exactly Wirth's formulation of Hoare's quicksort. It is unstable, and its order of equal items is visible in
 * indexes, logos and clone lists, so it cannot be replaced by another sort.
 */
export function quicksort(keys: Float64Array, items: Int32Array, breakTie?: (a: number, b: number) => number): void {
  const ranges = keys.length > 1 ? [0, keys.length - 1] : [];
  while (ranges.length) {
    const high = ranges.pop() as number;
    const low = ranges.pop() as number;
    const pivot = keys[(low + high) >>> 1];
    const pivotItem = items[(low + high) >>> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[left] < pivot || (breakTie && keys[left] === pivot && breakTie(items[left], pivotItem) < 0)) left++;
      while (keys[right] > pivot || (breakTie && keys[right] === pivot && breakTie(items[right], pivotItem) > 0))
        right--;
      if (left > right) break;
      const key = keys[left];
      const item = items[left];
      keys[left] = keys[right];
      items[left++] = items[right];
      keys[right] = key;
      items[right--] = item;
    }
    if (left < high) ranges.push(left, high);
    if (low < right) ranges.push(low, right);
  }
}

/** Returns a copy of `items` in ascending order of `getKey`, with the same tie order as `quicksort`. */
export function toQuicksorted<T>(items: readonly T[], getKey: (item: T) => string | number | bigint): T[] {
  const keys = items.map(getKey);
  const order = Int32Array.from(items.keys());
  const compareKeys = (a: number, b: number): number => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]);
  quicksort(new Float64Array(items.length), order, compareKeys);
  return Array.from(order, (i) => items[i]);
}
