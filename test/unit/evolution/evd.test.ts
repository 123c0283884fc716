import { expect, test } from 'vitest';
import { formatAnnotatedGenome } from '../../../src/formats/delila/ev/display';

test('display stacks overlapping features and wraps them across rows', () => {
  const features = [
    { kind: 'found', start: 1, length: 6, value: 12 },
    { kind: 'missed', start: 4, length: 6, value: -300 },
    { kind: 'false', start: 57, length: 6, value: 1024 },
  ];
  expect(
    [...formatAnnotatedGenome('a'.repeat(64), features)].map((line) => line.slice(8).replace(/ {20,}/, ' ~ ')),
  ).toEqual(['', 'a'.repeat(60), ' (++++) ~ [xx', ' 12 ~ 1024', '    (----)', '    -300', '', 'aaaa', 'xx]']);
});
