import { drawAtgWindow, generateItems, readGenome } from '../generator-utils';

export const generators = {
  *'million.book'() {
    const bases = readGenome();
    const key = '* linear\n* +\n* -20\n* 9\n'.repeat(2);
    yield '* 2020/01/01 00:00:00, 2020/01/01 00:00:00, many\n';
    yield 'organism\n* E.coli\n* \n* bases\nchromosome\n* E.coli\n* \n* 1\n* 30\n';
    yield* generateItems(1_000_000, (n) => {
      const dna = drawAtgWindow(bases, 20, 10).toLowerCase();
      return `piece\n* s${n + 1}\n* \nnote\n* # ${n + 1}\nnote\n* 1\n${key}dna\n* ${dna}\ndna\npiece\n`;
    });
    yield 'chromosome\norganism\n';
  },
};
