import { expect, test } from 'vitest';
import { UniqueNames } from '../../../src/formats/delila/book/unique-names';

test('a duplicate takes the first free name', () => {
  const names = new UniqueNames();
  expect(['P', 'P*3', 'P', 'P', 'P*2'].map((name) => names.reserveName(name))).toEqual([
    'P',
    'P*3',
    'P*2',
    'P*4',
    'P*2*2',
  ]);
});
