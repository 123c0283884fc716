import { expect, test } from 'vitest';
import { parseLocation } from '../../../src/formats/genbank/location';

test.each(['', '1..', 'join(1..2', 'join(1..2))', '9..5', '-2..5', 'gap(5)', 'join('.repeat(9999)])(
  'the location %.20s is rejected',
  (text) => expect(() => parseLocation(text)).toThrow(/^the location .*; expected/),
);
