import { InputError } from '../errors';
import { ALL_LETTERS, GAPS, getEquivalentLetters } from '../sequence/alphabet';

const MAX_ALIGNMENT_WIDTH = 1_000_000;

/** Characters valid in every alignment: letters, gaps, stop (`*`) and unknown (`?`). */
const DEFAULT_CHARACTERS = `${ALL_LETTERS}${GAPS}*?`;

/**
 * Per-column character counts of an alignment; the sequences are not stored. Lowercase letters count as uppercase,
 * unless both cases are in `customSymbols`, which must be ASCII.
 */
export class LetterCounts {
  width = 0;
  sequenceCount = 0;
  /** The characters counted separately. Each column has one slot per character, plus a final slot for all others. */
  readonly characters: string;
  private readonly slotByCode: Uint8Array;
  private readonly slotCount: number;
  private counts = new Uint32Array(0);

  /** `source` is the alignment's name in error messages. */
  constructor(
    private readonly source: string,
    private readonly customSymbols = '',
  ) {
    const distinct = [...customSymbols].filter((symbol) => customSymbols.includes(symbol.toUpperCase()));
    this.characters = [...new Set([...DEFAULT_CHARACTERS, ...distinct])].join('');
    this.slotCount = this.characters.length + 1;
    this.slotByCode = Uint8Array.from({ length: 256 }, (_, code) => {
      const character = String.fromCharCode(code);
      const spelling = this.characters.includes(character) || code > 127 ? character : character.toUpperCase();
      return (this.characters.indexOf(spelling) + this.slotCount) % this.slotCount;
    });
  }

  /** Returns whether the character with code `code` is in `characters`, in either case. */
  hasCharacter(code: number): boolean {
    return this.slotByCode[code] < this.slotCount - 1;
  }

  /**
   * Counts `sequence`, starting at the 0-based column `start`. An unknown character occupies a column but is not
   * counted as a letter.
   */
  add(sequence: string, start = 0): void {
    if (start + sequence.length > this.width) this.growColumns(start + sequence.length);
    const { counts, slotByCode, slotCount } = this;
    for (let i = 0, column = start * slotCount; i < sequence.length; i++, column += slotCount)
      counts[column + (slotByCode[sequence.charCodeAt(i)] ?? slotCount - 1)]++;
    this.sequenceCount++;
  }

  /** Counts a sequence given as the first `length` ASCII codes of `codes`. */
  addCodes(codes: Uint8Array, length: number): void {
    if (length > this.width) this.growColumns(length);
    const { counts, slotByCode, slotCount } = this;
    for (let i = 0, column = 0; i < length; i++, column += slotCount) counts[column + slotByCode[codes[i]]]++;
    this.sequenceCount++;
  }

  /** Returns the total count of `characters` in the 0-based `column`. */
  countInColumn(column: number, characters: string): number {
    let count = 0;
    for (let i = 0; i < characters.length; i++)
      count += this.counts[column * this.slotCount + this.slotByCode[characters.charCodeAt(i)]];
    return count;
  }

  /** Returns the total count of `characters` over all columns. */
  countTotal(characters: string): number {
    let total = 0;
    for (let column = 0; column < this.width; column++) total += this.countInColumn(column, characters);
    return total;
  }

  /** Returns one array per column, with the counts in the order of `letters`. */
  getColumnCounts(letters: string): number[][] {
    const letterSpellings = [...letters].map((letter) => getEquivalentLetters(letters, letter));
    return Array.from({ length: this.width }, (_, column) =>
      letterSpellings.map((letter) => this.countInColumn(column, letter)),
    );
  }

  copy(): LetterCounts {
    const { width, sequenceCount, counts } = this;
    return Object.assign(new LetterCounts(this.source, this.customSymbols), {
      width,
      sequenceCount,
      counts: counts.slice(),
    });
  }

  private growColumns(width: number): void {
    checkAlignmentWidth(width, this.source);
    this.width = width;
    if (width * this.slotCount <= this.counts.length) return;
    const counts = new Uint32Array(Math.max(width * this.slotCount, 2 * this.counts.length));
    counts.set(this.counts);
    this.counts = counts;
  }
}

export function checkAlignmentWidth(width: number, source: string): void {
  if (width > MAX_ALIGNMENT_WIDTH)
    throw new InputError(`${source}: the alignment is too wide; expected at most ${MAX_ALIGNMENT_WIDTH} columns`);
}

/** The counts of a, c, g and t in each column of aligned sequences. Gaps and unknown bases are not counted. */
export function countBases(alignment: Iterable<string>): number[][] {
  const letterCounts = new LetterCounts('sequences');
  for (const sequence of alignment) letterCounts.add(sequence);
  return letterCounts.getColumnCounts('ACGT');
}
