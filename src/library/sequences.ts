import * as core from '../core/sequence/bases';
import * as codes from '../core/sequence/genetic-code';
import * as frames from '../core/sequence/open-frames';
import type { ReadingFrame } from '../core/sequence/reading-frames';
import {
  getSequenceContent,
  parseBases,
  type SequenceLike,
  toPiece,
  validateLetters,
  validateNumber,
} from './arguments';

/** Encodes a, c, g and t or u (case-insensitive) as bytes 0 to 3, and any other character as 4. */
export function toBases(sequence: SequenceLike): core.Bases {
  const content = getSequenceContent(sequence);
  return typeof content === 'string' ? core.toBases(content) : parseBases(content);
}

/** Decodes `sequence` to lowercase letters, with `n` for an unknown base. */
export const toLetters = (sequence: SequenceLike): string => core.toLetters(parseBases(sequence));

const [LETTERS, COMPLEMENTS] = ['acgturykmbdhvACGTURYKMBDHV', 'tgcaayrmkvhdbTGCAAYRMKVHDB'];

/**
 * Returns the reverse complement: a string for letters, preserving case, gaps and ambiguity codes; base codes for base
 * codes.
 */
export function reverseComplement(sequence: string | { letters: string }): string;
export function reverseComplement(sequence: ArrayLike<number> | { bases: core.Bases }): core.Bases;
export function reverseComplement(sequence: SequenceLike): string | core.Bases {
  const content = getSequenceContent(sequence);
  if (typeof content !== 'string') return core.reverseComplement(parseBases(content));
  const isRna = /u/i.test(content) && !/t/i.test(content);
  const complement = Array.from(validateLetters(content), (letter) => COMPLEMENTS[LETTERS.indexOf(letter)] ?? letter)
    .reverse()
    .join('');
  return isRna ? complement.replaceAll('t', 'u').replaceAll('T', 'U') : complement;
}

/**
 * Translates each complete codon, including stops: `translate('atggcataa')` is `MA*`. `code` is the NCBI genetic code
 * ID.
 */
export function translate(sequence: SequenceLike, { code = 1 }: { code?: number } = {}): string {
  return codes.translateBases(parseBases(sequence), codes.createGeneticCode(code));
}

/** Finds the open reading frames on both strands, like orf: by default starting at atg and at least 100 codons long. */
export function openFrames(
  sequence: SequenceLike,
  { code, ...rules }: Partial<frames.OpenFrameRules> & { code?: number } = {},
): ReadingFrame[] {
  if (rules.lengths !== undefined)
    for (const end of ['from', 'to'] as const) validateNumber(`lengths.${end}`, rules.lengths[end]);
  const piece = toPiece(sequence);
  return frames.findOpenFrames(
    code === undefined ? piece : { ...piece, geneticCode: codes.createGeneticCode(code) },
    rules,
  );
}
