import { expect, test } from 'vitest';
import {
  formatExponential,
  formatFixed,
  formatInteger,
  parseInteger,
  parseReal,
  roundHalfUp,
} from '../../../src/io/numbers';

test.each([
  [0.25, 4, 1, ' 0.2'],
  [0.75, 4, 1, ' 0.8'],
  [0.35, 4, 1, ' 0.3'],
  [-0.25, 4, 1, '-0.2'],
  [2.5, 1, 0, '2'],
  [-12.5, 8, 5, '-12.50000'],
  [-0.000001, 8, 5, '-0.00000'],
  [-0, 8, 5, '-0.00000'],
  [2 ** 63, 10, 6, '9223372036854775808.000000'],
  [2 ** 70, 1, 1, '1180591620717411303424.0'],
])('%d:%d:%d is %j', (value, width, decimals, text) => expect(formatFixed(value, width, decimals)).toBe(text));

test('exponent form', () => {
  const printed = [
    formatExponential(0.02909, 11),
    formatExponential(0, 11),
    formatExponential(-1500, 8),
    formatExponential(1.25, 8),
  ];
  expect(printed).toEqual([' 2.9090E-02', ' 0.0000E+00', '-1.5E+03', ' 1.2E+00']);
});

test('integers widen their field, and have no negative zero', () => {
  expect([
    formatInteger(1520, 3),
    formatInteger(-3, 4),
    formatInteger(-0),
    roundHalfUp(-2.5),
    roundHalfUp(-0.2),
  ]).toEqual(['1520', '  -3', '0', -2, 0]);
});

test('NaN and infinity are neither printed nor read', () => {
  expect(() => formatFixed(Number.NaN, 8, 5)).toThrow(/undefined/);
  expect(['nan', 'Infinity', '0x10', '', '1e999', '1,5'].map(parseReal)).toEqual(Array(6).fill(undefined));
  expect([parseReal('+3.'), parseReal('.5'), parseInteger('-7'), parseInteger('2.7')]).toEqual([3, 0.5, -7, undefined]);
});
