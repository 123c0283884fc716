/** An inverted index from 4-mers to text offsets, so that locating a seed needs no scan of the text. */

const WORD_COUNT = 256;

export class WordIndex {
  /** Text offsets, grouped by word and ascending within each group. */
  private readonly positions: Int32Array;
  /** The start of each word's group in `positions`. */
  private readonly offsets = new Int32Array(WORD_COUNT + 1);

  /** `words` holds the packed 4-mer that starts at each text offset. */
  constructor(words: Uint8Array) {
    const { offsets } = this;
    for (let index = 0; index < words.length; index++) offsets[words[index] + 1]++;
    for (let word = 0; word < WORD_COUNT; word++) offsets[word + 1] += offsets[word];
    this.positions = sortPositions(words, offsets.slice());
  }

  /** Returns the unsorted offsets of the words that begin with `prefix`, of `length` ≤ 4 bases. */
  findOffsets(prefix: number, length: number): Int32Array {
    const shift = 8 - 2 * length;
    return this.positions.subarray(this.offsets[prefix << shift], this.offsets[(prefix + 1) << shift]);
  }
}

function sortPositions(words: Uint8Array, nextSlot: Int32Array): Int32Array {
  const positions = new Int32Array(words.length);
  for (let index = 0; index < words.length; index++) positions[nextSlot[words[index]]++] = index;
  return positions;
}
