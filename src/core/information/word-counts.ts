import { InputError } from '../errors';
import { BASE_LETTERS, type Bases, UNKNOWN_BASE } from '../sequence/bases';
import type { Piece } from '../sequence/piece';

const MAX_WORD_COUNT = 100_000_000;
/** The table of words of this length takes 8 MiB. */
const MAX_TABULATED_LENGTH = 10;

/**
 * Counts of all words of up to `maxWordLength` bases. Only observed words use memory, so `maxWordLength` can be large.
 */
export class WordCounts {
  /** A trie. Slot 4n + b is the word of node n followed by base b; node 0 is the empty word. */
  private counts = new Float64Array(1024);
  private children = new Int32Array(1024);
  private nodeCount = 1;
  /** Counts of words of `maxWordLength` bases, by base-4 value, that are not yet in the trie: one update per base. */
  private table?: Float64Array;

  constructor(readonly maxWordLength: number) {}

  /**
   * Counts overlapping words, wrapping around the end of a circular sequence. Words with an unknown base are skipped.
   */
  add({ bases, circular }: Pick<Piece, 'bases' | 'circular'>): void {
    const { maxWordLength } = this;
    for (let from = 0; from < bases.length;) {
      const unknownIndex = bases.indexOf(UNKNOWN_BASE, from);
      const to = unknownIndex < 0 ? bases.length : unknownIndex;
      if (maxWordLength <= MAX_TABULATED_LENGTH && to - from >= maxWordLength) {
        this.tabulateWords(bases, from, to);
        from = to - maxWordLength + 1;
      }
      for (; from < to; from++) this.addPrefixes(bases, from, circular, 1);
      from++;
    }
  }

  /**
   * Yields each observed prefix of `length` − 1 bases in alphabetical order, with the counts of its extensions by a, c,
   * g and t.
   */
  *iterateExtensions(length: number, word = '', node = 0): Generator<{ word: string; counts: Float64Array }> {
    this.flushTable();
    if (word.length === length - 1) {
      yield { word, counts: this.counts.subarray(4 * node, 4 * node + 4) };
      return;
    }
    for (let base = 0; base < 4; base++) {
      const child = this.children[4 * node + base];
      if (child) yield* this.iterateExtensions(length, word + BASE_LETTERS[base], child);
    }
  }

  /** Adds `count` to each word that starts at index `start`. */
  private addPrefixes(bases: Bases, start: number, isCircular: boolean, count: number): void {
    const length = isCircular ? this.maxWordLength : Math.min(this.maxWordLength, bases.length - start);
    for (let k = 1, index = start, node = 0; k <= length && bases[index] !== UNKNOWN_BASE; k++) {
      const slot = 4 * node + bases[index];
      this.counts[slot] += count;
      if (k < this.maxWordLength) node = this.children[slot] || this.addNode(slot);
      if (++index === bases.length) index = 0;
    }
  }

  /** Counts the words of `maxWordLength` bases within `from` to `to` (exclusive), which holds no unknown base. */
  private tabulateWords(bases: Bases, from: number, to: number): void {
    this.table ??= new Float64Array(4 ** this.maxWordLength);
    const { table } = this;
    const mask = table.length - 1;
    const firstEnd = from + this.maxWordLength - 1;
    let word = 0;
    for (let index = from; index < firstEnd; index++) word = (word << 2) | bases[index];
    for (let index = firstEnd; index < to; index++) {
      word = ((word << 2) | bases[index]) & mask;
      table[word]++;
    }
  }

  private flushTable(): void {
    const { table, maxWordLength } = this;
    if (!table) return;
    const bases = new Uint8Array(maxWordLength);
    for (let word = 0; word < table.length; word++) {
      if (!table[word]) continue;
      for (let k = 0; k < maxWordLength; k++) bases[k] = (word >> (2 * (maxWordLength - 1 - k))) & 3;
      this.addPrefixes(bases, 0, false, table[word]);
    }
    this.table = undefined;
  }

  private addNode(slot: number): number {
    if (4 * this.nodeCount >= MAX_WORD_COUNT) {
      throw new InputError(
        `the table would list over ${MAX_WORD_COUNT} words, which is the limit; expected a shorter length`,
      );
    }
    if (4 * this.nodeCount === this.counts.length) {
      const [counts, children] = [new Float64Array(8 * this.nodeCount), new Int32Array(8 * this.nodeCount)];
      counts.set(this.counts);
      children.set(this.children);
      [this.counts, this.children] = [counts, children];
    }
    this.children[slot] = this.nodeCount;
    return this.nodeCount++;
  }
}
