import { expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

test('letters of a guessed encoding earn a warning, and mere typography does not', () => {
  const getWarning = (text) => createWorkspace({ in: Buffer.from(text, 'latin1') }).try('makebk in -q').stderr;
  expect(getWarning('>\xc4\xe5\xf1\xe0\nacgt\n')).toMatch(/warning: in is not UTF-8, and was read as Windows-1252/);
  expect(getWarning('>a\xa0b\nacgt\n')).toBe('');
});
