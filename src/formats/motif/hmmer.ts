/** Reads HMMER 2 and 3 profiles, as distributed by Pfam and Dfam. Each match state becomes a motif position. */

import { quoteText } from '../../core/errors';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { normalizeCountMatrix } from './record';

const INTERPRETATION = 'the frequencies of the match states, without insertions or deletions';

export const looksLikeHmmer = (sample: string): boolean => /^\s*HMMER[23]/.test(sample);

export function* readHmmer(reader: TextReader): Generator<CountMatrix> {
  for (let serial = 1; reader.skipBlankLines() !== undefined; serial++) {
    const first = reader.requireLine('a profile');
    if (!looksLikeHmmer(first))
      reader.fail(`${describeFound(first)}; expected HMMER2 or HMMER3, which starts a profile`);
    const header = readHeader(reader);
    const letters = header.get('HMM')?.join('').toUpperCase() ?? '';
    const name = header.get('NAME')?.[0] ?? `matrix${serial}`;
    const decodeFrequency = first.includes('HMMER2')
      ? createLogOddsDecoder(reader, header.get('NULE') ?? [], letters.length)
      : decodeLogProbability;
    const counts = readMatchStates(reader, letters.length).map((row) => row.map(decodeFrequency));
    const length = reader.integer(header.get('LENG')?.[0], 'LENG');
    if (counts.length !== length)
      reader.fail(`profile ${quoteText(name)} has ${counts.length} states; expected LENG ${length}`);
    yield normalizeCountMatrix(reader, {
      name,
      description: header.get('ACC')?.[0] ?? '',
      letters,
      counts,
      remark: INTERPRETATION,
    });
  }
}

/** Reads the header up to and including the `HMM` line, which lists the alphabet. */
function readHeader(reader: TextReader): Map<string, string[]> {
  const header = new Map<string, string[]>();
  while (!header.has('HMM')) {
    const [key, ...values] = splitFields(reader.requireLine('the line HMM'));
    header.set(key, values);
  }
  return header;
}

/**
 * Each state has a numbered line of match emissions, then lines of insertions and transitions. `*` means probability 0.
 */
function readMatchStates(reader: TextReader, alphabetSize: number): (number | undefined)[][] {
  const states: (number | undefined)[][] = [];
  for (;;) {
    const [label, ...values] = splitFields(reader.requireLine('// at the end of the profile'));
    if (label === '//') return states;
    if (label !== String(states.length + 1) || values.length < alphabetSize) continue;
    states.push(
      values.slice(0, alphabetSize).map((value) => (value === '*' ? undefined : reader.real(value, 'an emission'))),
    );
  }
}

/** HMMER 3 stores −ln p. */
const decodeLogProbability = (score: number | undefined): number => (score === undefined ? 0 : Math.exp(-score));

/** HMMER 2 stores 1000 log₂ (p / q), and in NULE 1000 log₂ (q × the number of letters). */
function createLogOddsDecoder(reader: TextReader, background: string[], alphabetSize: number) {
  return (score: number | undefined, letter: number): number =>
    score === undefined ? 0 : 2 ** ((score + reader.real(background[letter], 'a score in NULE')) / 1000) / alphabetSize;
}
