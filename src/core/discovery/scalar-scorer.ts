/** The odds of a window are the likelihood ratio P(window | motif) / P(window | background). */

/** Windows are scored in 4-mers. Each group of four columns has a lookup table of 256 words × 2 strands. */
export const WORD_LENGTH = 4;
export const TABLE_LENGTH = 2 * 256;

export interface Scorer {
  /** The packed 4-mer that starts at each text offset. */
  readonly words: Uint8Array;
  readonly backgroundRatios: Float32Array;
  /** Two values per window of one sequence: forward strand, then reverse strand. */
  readonly odds: Float64Array;
  readonly selected: Int32Array;
  /** Builds the lookup tables from `probabilities`, which holds four values per column. */
  loadMotif(probabilities: Float64Array, bothStrands: boolean): void;
  /** Stores the odds of the windows starting at `first` to `last` from `odds[offset]` on, and returns their sum. */
  score(first: number, last: number, width: number, offset: number): number;
  /** Stores in `selected` the indexes below `length` whose odds are at least `minOdds`, and returns their count. */
  pick(length: number, minOdds: number): number;
}

export type ScorerLengths = Record<'text' | 'tables' | 'odds' | 'picked', number>;

/** The scalar fallback for wasm/kernels/discovery.ts. */
export function createScalarScorer(lengths: ScorerLengths): Scorer {
  const words = new Uint8Array(lengths.text);
  const backgroundRatios = new Float32Array(lengths.text);
  const tables = new Float64Array(lengths.tables);
  const odds = new Float64Array(lengths.odds);
  const selected = new Int32Array(lengths.picked);

  /** Builds each table in place by prepending one base at a time to the shorter words. */
  function loadMotif(probabilities: Float64Array, bothStrands: boolean): void {
    const last = probabilities.length - 1;
    for (let table = 0, first = 0; first < last; table += TABLE_LENGTH, first += 4 * WORD_LENGTH) {
      tables[table] = 1;
      tables[table + 1] = Number(bothStrands);
      for (let wordCount = 1, row = first + 4 * (WORD_LENGTH - 1); row >= first; wordCount *= 4, row -= 4) {
        for (let base = 3; base >= 0; base--) {
          const forward = row < last ? 4 * probabilities[row + base] : 1;
          const reverse = row < last ? 4 * probabilities[last - row - base] : 1;
          for (let from = table, to = table + 2 * wordCount * base; from < table + 2 * wordCount; from += 2, to += 2) {
            tables[to] = tables[from] * forward;
            tables[to + 1] = tables[from + 1] * reverse;
          }
        }
      }
    }
  }

  function scoreWindows(first: number, last: number, width: number, offset: number): number {
    let windowRatio = 1;
    for (let i = first; i < first + width; i++) windowRatio *= backgroundRatios[i];
    let forwardTotal = 0;
    let reverseTotal = 0;
    for (let start = first, out = offset; start <= last; start++, out += 2) {
      let forward = windowRatio;
      let reverse = windowRatio;
      for (let i = start, table = 0; i < start + width; i += WORD_LENGTH, table += TABLE_LENGTH) {
        forward *= tables[table + 2 * words[i]];
        reverse *= tables[table + 2 * words[i] + 1];
      }
      odds[out] = forward;
      odds[out + 1] = reverse;
      forwardTotal += forward;
      reverseTotal += reverse;
      windowRatio *= backgroundRatios[start + width] / backgroundRatios[start];
    }
    return forwardTotal + reverseTotal;
  }

  function selectWindows(length: number, minOdds: number): number {
    let count = 0;
    for (let offset = 0; offset < length; offset++) if (odds[offset] >= minOdds) selected[count++] = offset;
    return count;
  }

  return { words, backgroundRatios, odds, selected, loadMotif, score: scoreWindows, pick: selectWindows };
}
