/** Shuffles sequences so that their short words, homopolymer runs, local composition and codon usage are preserved. */

import type { Random } from '../stats/random';
import { type Bases, sumLengths, UNKNOWN_BASE } from './bases';

/** Longer regions are shuffled in windows, so that the composition stays local. */
const MAX_WINDOW_LENGTH = 200;
const MAX_RUN_LENGTH = 8;
const CODON_LENGTH = 3;
/** A context is the last base with either the base before it or, in a homopolymer run, the run's length. */
const CONTEXT_COUNT = 4 * (4 + MAX_RUN_LENGTH);
/** Shorter sequences have too few shuffles that keep words of 2, or 3, bases: a motif would stay intact. */
const MIN_LENGTH_FOR_DINUCLEOTIDES = 20;
const MIN_LENGTH_FOR_TRINUCLEOTIDES = 60;
/** The standard score of the summed chi-square statistics above which a set is treated as coding. */
const MIN_PERIODICITY_SCORE = 5;
const PERIODICITY_DEGREES_OF_FREEDOM = 6;

/** Calls `visit` with each window: a part of a run of known bases, as a view of `bases`. */
function visitWindows(bases: Bases, visit: (window: Bases) => void): void {
  for (let start = 0; start < bases.length; start++) {
    if (bases[start] === UNKNOWN_BASE) continue;
    const unknownIndex = bases.indexOf(UNKNOWN_BASE, start);
    const end = unknownIndex < 0 ? bases.length : unknownIndex;
    const length = Math.ceil((end - start) / Math.ceil((end - start) / MAX_WINDOW_LENGTH));
    for (let from = start; from < end; from += length) visit(bases.subarray(from, Math.min(end, from + length)));
    start = end;
  }
}

/** Whether the base composition depends on the position modulo 3, as in coding DNA, by a chi-square test per window. */
export function hasCodonPeriodicity(sequences: readonly Bases[]): boolean {
  const counts = new Int32Array(4 * CODON_LENGTH);
  let [chiSquare, degreesOfFreedom] = [0, 0];
  for (const bases of sequences)
    visitWindows(bases, (window) => {
      const codonCount = Math.floor(window.length / CODON_LENGTH);
      if (codonCount < 10) return;
      counts.fill(0);
      for (let i = 0; i < CODON_LENGTH * codonCount; i++) counts[CODON_LENGTH * window[i] + (i % CODON_LENGTH)]++;
      for (let row = 0; row < counts.length; row += CODON_LENGTH) {
        const expected = (counts[row] + counts[row + 1] + counts[row + 2]) / CODON_LENGTH;
        for (let i = row; expected && i < row + CODON_LENGTH; i++) chiSquare += (counts[i] - expected) ** 2 / expected;
      }
      degreesOfFreedom += PERIODICITY_DEGREES_OF_FREEDOM;
    });
  // The relative term keeps a slight periodicity in a large set from counting.
  const minExcess = Math.max(MIN_PERIODICITY_SCORE * Math.sqrt(2 * degreesOfFreedom), 0.1 * degreesOfFreedom);
  return chiSquare - degreesOfFreedom > minExcess;
}

/**
 * Draws a uniformly random Eulerian path through the multigraph of a window's transitions between states (Kandel et
 * al. 1996, Discrete Appl. Math. 71:171). A state is a context and the position modulo `period`. An edge is the index
 * of the base that it emits.
 */
class WindowShuffler {
  private readonly original = new Uint8Array(MAX_WINDOW_LENGTH);
  private readonly states = new Int32Array(MAX_WINDOW_LENGTH);
  private readonly edges: Int32Array;
  private readonly degrees: Int32Array;
  private readonly lastEdgeSlots: Int32Array;
  private readonly isInTree: Uint8Array;

  constructor(
    private readonly wordLength: number,
    private readonly period: number,
    private readonly random: Random,
  ) {
    const stateCount = period * CONTEXT_COUNT;
    this.edges = new Int32Array(stateCount * MAX_WINDOW_LENGTH);
    this.degrees = new Int32Array(stateCount);
    this.lastEdgeSlots = new Int32Array(stateCount);
    this.isInTree = new Uint8Array(stateCount);
  }

  shuffle(window: Bases): void {
    const { original, states, edges, degrees, lastEdgeSlots, random } = this;
    original.set(window);
    this.buildGraph(window);
    this.drawLastEdges(window.length);
    for (let i = 1, state = states[0]; i < window.length; i++) {
      const row = state * MAX_WINDOW_LENGTH;
      const remainingCount = degrees[state]--;
      // The reserved last edge is in slot 0, and is taken only when no other remains.
      const reservedCount = Number(lastEdgeSlots[state] >= 0 && remainingCount > 1);
      const slot = row + reservedCount + random.nextInteger(remainingCount - reservedCount);
      const edge = edges[slot];
      edges[slot] = edges[row + remainingCount - 1];
      window[i] = original[edge];
      state = states[edge];
    }
  }

  private buildGraph(window: Bases): void {
    const { states, edges, degrees, period, wordLength } = this;
    degrees.fill(0);
    for (let i = 0, runLength = 0; i < window.length; i++) {
      runLength = i && window[i] === window[i - 1] ? Math.min(MAX_RUN_LENGTH, runLength + 1) : 1;
      const history = i && runLength === 1 ? window[i - 1] : 3 + runLength;
      states[i] = (i % period) * CONTEXT_COUNT + (wordLength > 2 ? 4 * history : 0) + (wordLength > 1 ? window[i] : 0);
      if (i) edges[states[i - 1] * MAX_WINDOW_LENGTH + degrees[states[i - 1]]++] = i;
    }
  }

  /** Draws a spanning tree towards the final state by Wilson's algorithm, and moves each tree edge to slot 0. */
  private drawLastEdges(length: number): void {
    const { states, edges, degrees, lastEdgeSlots, isInTree, random } = this;
    isInTree.fill(0);
    isInTree[states[length - 1]] = 1;
    lastEdgeSlots[states[length - 1]] = -1;
    for (let i = 0; i < length; i++) {
      for (let state = states[i]; !isInTree[state]; state = states[edges[lastEdgeSlots[state]]])
        lastEdgeSlots[state] = state * MAX_WINDOW_LENGTH + random.nextInteger(degrees[state]);
      for (let state = states[i]; !isInTree[state];) {
        const edge = edges[lastEdgeSlots[state]];
        edges[lastEdgeSlots[state]] = edges[state * MAX_WINDOW_LENGTH];
        edges[state * MAX_WINDOW_LENGTH] = edge;
        isInTree[state] = 1;
        state = states[edge];
      }
    }
  }
}

/**
 * Returns `copyCount` shuffles of each sequence; element i is a shuffle of sequence i modulo `sequences.length`. Each
 * window of up to 200 bases keeps its trinucleotide counts and homopolymer runs, and unknown bases keep their
 * positions. If the set is coding, trinucleotides also keep their reading frame. Short
 * sequences keep shorter words.
 */
export function shuffleSequences(sequences: readonly Bases[], copyCount: number, random: Random): Bases[] {
  const baseCount = sumLengths(sequences);
  const meanLength = baseCount / sequences.length;
  const wordLength = meanLength < MIN_LENGTH_FOR_DINUCLEOTIDES ? 1 : meanLength < MIN_LENGTH_FOR_TRINUCLEOTIDES ? 2 : 3;
  const shuffler = new WindowShuffler(wordLength, hasCodonPeriodicity(sequences) ? CODON_LENGTH : 1, random);
  const buffer = new Uint8Array(copyCount * baseCount);
  let offset = 0;
  return Array.from({ length: copyCount * sequences.length }, (_, i) => {
    const source = sequences[i % sequences.length];
    const copy = buffer.subarray(offset, offset + source.length);
    offset += source.length;
    copy.set(source);
    visitWindows(copy, (window) => shuffler.shuffle(window));
    return copy;
  });
}
