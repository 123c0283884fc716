import { expect, test } from 'vitest';
import { findPartitionPoint } from '../../../src/core/util/binary-search';

test('findPartitionPoint finds every partition point, and evaluates only valid indexes', () => {
  for (let length = 0; length < 20; length++) {
    for (let expected = 0; expected <= length; expected++) {
      const actual = findPartitionPoint(length, (index) => {
        expect(index >= 0 && index < length).toBe(true);
        return index < expected;
      });
      expect(actual).toBe(expected);
    }
  }
});

test('findPartitionPoint does not overflow at the maximum length', () => {
  expect(findPartitionPoint(2 ** 31 - 1, (index) => index < 2 ** 31 - 3)).toBe(2 ** 31 - 3);
});
