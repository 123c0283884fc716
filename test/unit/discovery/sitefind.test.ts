import { expect, test } from 'vitest';
import { formatMotifEValue } from '../../../src/formats/motif/discovered-motifs';

test('formats E-values, including those that underflow a double', () => {
  const texts = [-1044.5, Math.log10(0.0999), 0, 2.1].map((log10EValue) => formatMotifEValue({ log10EValue }));
  expect(texts).toEqual(['3.2e-1045', '1.0e-01', '1.0e+00', '1.3e+02']);
});
