import { reverseComplement, toBases, toLetters } from '../../../src/core/sequence/bases';
import { Random } from '../../../src/core/stats/random';

/** Creates a seeded generator of random sequences with planted motifs. */
export function createSequenceGenerator(seed) {
  const random = Random.fromSeed(seed);
  const drawBernoulli = (probability) => random.next() < probability * 2 ** 32;
  const drawBase = (gc) => (drawBernoulli(gc) ? 1 + random.nextInteger(2) : 3 * random.nextInteger(2));
  /** Replaces each n with a random base, and redraws each other letter with probability `noise`. */
  const createNoisyCopy = (letters, noise = 0) =>
    toBases(letters).map((b) => (b > 3 || drawBernoulli(noise) ? random.nextInteger(4) : b));
  return {
    copyOf: createNoisyCopy,
    generateLetters: (length) => toLetters(random.bases(length)),
    generateSequences: (count, length, gc = 0.5) =>
      Array.from({ length: count }, () => new Uint8Array(length).map(() => drawBase(gc))),
    /** Writes a noisy copy of `letters` into each sequence, and returns the start offsets. */
    plantMotif: (sequences, letters, { noise = 0.08, bothStrands = true } = {}) =>
      sequences.map((bases) => {
        const start = random.nextInteger(bases.length - letters.length + 1);
        const site = createNoisyCopy(letters, noise);
        bases.set(bothStrands && drawBernoulli(0.5) ? reverseComplement(site) : site, start);
        return start;
      }),
  };
}

export const reverseComplementLetters = (letters) => toLetters(reverseComplement(toBases(letters))).toUpperCase();

export const formatFasta = (sequences, getName = (i) => `s${i}`) =>
  sequences.map((bases, i) => `>${getName(i)}\n${toLetters(bases)}\n`).join('');
