import { expect, test } from 'vitest';
import { formatAxisNumber } from '../../../src/graphics/xyplot/axes';
import { containsPostScriptCode, toStringLiteral, unescapePlotText } from '../../../src/graphics/xyplot/strings';

test('distinguishes PostScript code from text in a label', () => {
  expect(['a (b) c', 'a) x (b', 'a) b', 'a\\) b \\(c'].map(containsPostScriptCode)).toEqual([
    false,
    true,
    false,
    false,
  ]);
  expect(['a (b)', 'a) b', 'a\\', 'a\\) (b'].map(toStringLiteral)).toEqual([
    '(a (b))',
    '(a\\) b)',
    '(a\\\\)',
    '(a\\) \\(b)',
  ]);
  expect(unescapePlotText('1\\2612 \\(\\101\\) \\267 \\320 \\341 \\373')).toBe('1–2 (A) • — Æ ß');
});

test('axis numbers round halves away from zero, and zero has no sign', () => {
  expect([
    formatAxisNumber(-2.5, 0),
    formatAxisNumber(0.125, 2),
    formatAxisNumber(-0.004, 2),
    formatAxisNumber(-0.5, 1),
  ]).toEqual(['-3', '0.13', '0.00', '-0.5']);
});
