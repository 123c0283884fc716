import { expect, test } from 'vitest';
import { parseCommandLine } from '../../../src/cli/command-line';
import { defineProgram, optionalFlag } from '../../../src/cli/program';
import { oneOf, range } from '../../../src/formats/delila/parameters/types';

const program = defineProgram({
  name: 'example',
  files: {},
  options: {
    range: optionalFlag(range(), '', { aliases: ['span'] }),
    colorAt: optionalFlag(oneOf('centre', 'end'), ''),
  },
});
const parseValues = (...args) => parseCommandLine(program, args).values;

test.each([
  ['5,20', 5, 20],
  ['5-20', 5, 20],
  ['5..20', 5, 20],
  ['-10-10', -10, 10],
  ['-20--5', -20, -5],
  ['-20:5', -20, 5],
  ['-20-0', -20, 0],
])('--range %s', (text, from, to) => expect(parseValues('--range', text).range).toEqual({ from, to }));

test('a dash that could be a sign is an error that shows both spellings', () => {
  expect(() => parseValues('--range', '-20-5')).toThrow(
    '--range: -20-5 is ambiguous; expected -20,5 for -20 to +5, or -20,-5 for -20 to -5',
  );
  expect(parseValues('--range', '-10-10').range).toEqual({ from: -10, to: 10 });
});

test('aliases, and British and American spellings', () => {
  expect(parseValues('--span', '1,2', '--colour-at', 'Center')).toEqual({
    range: { from: 1, to: 2 },
    colorAt: 'centre',
  });
});
