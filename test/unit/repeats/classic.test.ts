import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { PointList } from '../../../src/core/repeats/point-list';
import { WindowIndex } from '../../../src/core/repeats/window-index';
import { createPiece, createRandomSource } from '../../support/repeats/sequences';

test('an index holds every window, in alphabetical order', async () => {
  const letters = fc
    .array(fc.constantFrom('a', 'c', 'gt', 'a'.repeat(25)), { minLength: 1 })
    .map((parts) => parts.join(''));
  const sequences = fc.array(fc.tuple(letters, fc.boolean()), { maxLength: 4 });
  const isSorted = fc.property(sequences, fc.integer({ min: 1, max: 50 }), (all, window) => {
    const pieces = all.map(([text, circular]) => createPiece('p', text, { circular }));
    const index = new WindowIndex(pieces, { window, firstOnly: false, bothStrands: false });
    const listKeys = () =>
      Array.from(index.entries, (entry) => {
        const strand = index.findStrandIndex(entry);
        const [text, circular] = all[strand];
        return text.repeat(circular ? 51 : 1).substr(entry - index.starts[strand], window);
      });
    const unsorted = listKeys();
    index.sort();
    expect(unsorted).toHaveLength(all.map(([text]) => text).join('').length);
    expect(listKeys()).toEqual(unsorted.sort());
  });
  await fc.assert(isSorted);
});

test('a long blocked point list equals an array-based reference implementation', () => {
  const { below: nextInteger } = createRandomSource(3);
  const list = new PointList();
  const reference = [];
  for (let count = 0; count < 6000; count++) {
    const left = nextInteger(3000);
    const point = {
      left,
      right: left + (nextInteger(20) ? 50 : nextInteger(100)),
      continues: false,
      isContinued: false,
    };
    list.add(point.left, point.right);
    const successor = reference.findIndex((other) => other.left >= point.left || other.right >= point.right);
    const at = successor < 0 ? reference.length : successor;
    reference.splice(at, 0, point);
    for (const [first, second] of [0, 1, 2].map((back) => [reference[at - back], reference[at - back + 1]])) {
      if (!first || !second) continue;
      if (second.left - first.left === 1 && second.right - first.right === 1)
        first.continues = second.isContinued = true;
      if (second.continues && second.isContinued) reference.splice(reference.indexOf(second), 1);
    }
  }
  expect(reference.length).toBeGreaterThan(2000);
  expect(reference.length).toBeLessThan(6000);
  expect(
    list.listPoints().map(({ left, right, continues, isContinued }) => ({ left, right, continues, isContinued })),
  ).toEqual(reference);
});
