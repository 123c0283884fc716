import { drawInteger, drawUniform, formatFasta, generateItems, readGenome } from '../generator-utils';

const PEAK_LENGTH = 101;

function generatePeaks() {
  const bases = readGenome();
  return Array.from({ length: 200_000 }, () => bases.substr(drawInteger(0, bases.length - PEAK_LENGTH), PEAK_LENGTH));
}

/** Returns a JASPAR matrix of about 1,000 sites with a conserved core and weaker flanks, typical of database motifs. */
function generateMotif(name, width) {
  const positions = Array.from({ length: width }, (_, i) => {
    const isCore = i > 1 && i < width - 2 && drawUniform() < 0.8;
    const weights = [0, 1, 2, 3].map(() => Math.log(1 / drawUniform()) ** (isCore ? 5 : 1));
    return weights.map((weight) => Math.round((1000 * weight) / weights.reduce((a, b) => a + b)));
  });
  const rows = [...'ACGT'].map(
    (letter, base) => `${letter} [ ${positions.map((counts) => counts[base]).join(' ')} ]\n`,
  );
  return `>${name}\tF${name}\n${rows.join('')}`;
}

export const generators = {
  'short-records.fa': () => generatePeaks().map((bases, n) => `>peak${n}\n${bases}\n`),
  'short-records-joined.fa': () => ['>joined\n', ...generatePeaks().map((bases) => `${bases}\n`)],
  'two-genomes.fa': () => generateItems(2, (n) => formatFasta(`copy${n}`, readGenome())),
  'ctcf-like.jaspar': () => [generateMotif('M1', 15)],
  'many-motifs.jaspar': () =>
    generateItems(838, (n) =>
      generateMotif(`M${n}`, 7 + Math.floor(14 * drawUniform() * drawUniform()) + drawInteger(0, 6)),
    ),
};
