import { drawGaussian, generateItems } from '../generator-utils';

export const generators = {
  'million-points': () =>
    generateItems(1_000_000, () => `${drawGaussian(5, 1.5).toFixed(4)} ${drawGaussian(5, 1.5).toFixed(4)}\n`),
};
