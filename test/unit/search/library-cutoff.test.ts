import { expect, test } from 'vitest';
import { pValues, Scanner } from '../../../src/library/search';
import { createWordMatrix } from '../../support/search/support';

test('over 20 queries without minBits get a p-value of 1e-4', () => {
  const matrix = createWordMatrix('gattacag', 0);
  const sequence = 'ccgattacagccgattacatccgattacttcc';
  const findSites = (length, options = {}) =>
    new Set(Array.from(new Scanner(Array(length).fill({ matrix, ...options })).hits(sequence), ({ site }) => site));
  const table = pValues(matrix);
  const significant = [...findSites(1, { minBits: -1000 })].filter((site) => table.of(site) <= 1e-4);
  expect(() => findSites(20)).toThrow(/minBits/);
  expect([...findSites(21)]).toEqual(significant);
  expect([significant, findSites(21, { minBits: 0 }).size > 1]).toEqual([['gattacag'], true]);
});
