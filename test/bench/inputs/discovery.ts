import { drawInteger, drawUniform, formatFasta, generateItems, readGenome } from '../generator-utils';

const SITE = 'CCACCAGGGGGCGC';

/** Yields `count` genome regions of `length` bases; 30% contain a copy of SITE with each base redrawn with probability 0.1. */
function* generatePeaks(count, length = 200) {
  const bases = readGenome();
  const spacing = Math.floor(bases.length / count);
  yield* generateItems(count, (n) => {
    const peak = bases.slice(n * spacing, n * spacing + length);
    const site =
      drawUniform() < 0.3 ? SITE.replace(/./g, (base) => (drawUniform() < 0.1 ? 'ACGT'[drawInteger(0, 4)] : base)) : '';
    const offset = drawInteger(0, length - SITE.length);
    return formatFasta(`peak${n}`, peak.slice(0, offset) + site + peak.slice(offset + site.length));
  });
}

export const generators = {
  'motif-peaks-1000.fa': () => generatePeaks(1000),
  'motif-peaks-10000.fa': () => generatePeaks(10_000),
  'motif-peaks-100000.fa': () => generatePeaks(100_000, 100),
};
