import { drawInteger, drawUniform, generateItems } from '../generator-utils';

/** Returns a random JASPAR matrix of 6 to 19 columns, which range from uniform to invariant. */
function drawMatrix(index) {
  const columns = Array.from({ length: drawInteger(6, 20) }, () => {
    const exponent = drawInteger(1, 9);
    const weights = [0, 1, 2, 3].map(() => (-Math.log(1 - drawUniform())) ** exponent);
    return weights.map((weight) => Math.round((500 * weight) / weights.reduce((a, b) => a + b)));
  });
  const rows = [...'ACGT'].map((letter, base) => `${letter} [ ${columns.map((column) => column[base]).join(' ')} ]\n`);
  return `>M${index} factor${index}\n${rows.join('')}`;
}

export const generators = { 'random-838.jaspar': () => generateItems(838, drawMatrix) };
