/** Masks duplicated regions and the fragments of repeat families, on either strand, by seed-and-extend. */

import { type Bases, UNKNOWN_BASE } from '../sequence/bases';
import type { KnownRegion, SearchText } from './text';

/** Matches minus mismatches. It exceeds the score that the widest motif could produce. */
const MIN_COPY_SCORE = 36;
/** A sequence too short for `MIN_COPY_SCORE` is a duplicate if it matches completely and has at least this length. */
const MIN_COPY_LENGTH = 20;
const X_DROP = 8;

/** A copy is a member of a repeat family if it is longer than any motif and has diverged: below 95% identity. */
const MIN_MEMBER_LENGTH = 60;
const MAX_MEMBER_SCORE_PER_BASE = 0.9;
const MIN_FRAGMENT_SCORE = 18;
/** The approximate probability that a fragment starts at a position of random sequence. */
const FALSE_FRAGMENT_RATE = 1e-4;
const MAX_SEEDS_PER_WORD = 16;

/** The half-open index range of an ungapped match. */
interface Match {
  startIndex: number;
  endIndex: number;
  score: number;
}

/**
 * Ungapped X-drop extension from `start` and `otherStart`. If `step` and `otherStep` differ, opposite strands are
 * compared.
 */
function extendMatch(bases: Bases, start: number, step: number, otherStart: number, otherStep: number) {
  const complement = step === otherStep ? 0 : 3;
  let bestScore = 0;
  let length = 0;
  for (let i = 0, score = 0; score > bestScore - X_DROP; i++) {
    const base = bases[start + i * step];
    const other = bases[otherStart + i * otherStep];
    if (base === UNKNOWN_BASE || other === UNKNOWN_BASE) break;
    score += base === (other ^ complement) ? 1 : -1;
    if (score > bestScore) {
      bestScore = score;
      length = i + 1;
    }
  }
  return { score: bestScore, length };
}

/** A k-mer is identified by the index of its last base, negated if its reverse complement is the canonical word. */
type WordVisitor = (canonicalWord: number, signedIndex: number) => void;

function visitWords(bases: Bases, region: Omit<KnownRegion, 'sequence'>, wordLength: number, visit: WordVisitor): void {
  const { startIndex, endIndex } = region;
  const mask = 4 ** wordLength - 1;
  for (let index = startIndex, word = 0, reverse = 0; index < endIndex; index++) {
    word = ((word << 2) | bases[index]) & mask;
    reverse = (reverse >> 2) | ((3 - bases[index]) << (2 * wordLength - 2));
    if (index - startIndex + 1 >= wordLength) visit(Math.min(word, reverse), word <= reverse ? index : -index);
  }
}

/** Extends two occurrences of a k-mer in both directions. Returns undefined below `minScore`. */
function extendSeed(
  bases: Bases,
  signedIndex: number,
  signedPartner: number,
  wordLength: number,
  minScore: number,
): Match | undefined {
  const index = Math.abs(signedIndex);
  const step = Math.sign(signedIndex) * Math.sign(signedPartner);
  const partner = Math.abs(signedPartner) - (step > 0 ? 0 : wordLength - 1);
  const left = extendMatch(bases, index, -1, partner, -step);
  const right = extendMatch(bases, index + 1, 1, partner + step, step);
  const score = left.score + right.score;
  if (score < minScore) return undefined;
  return { startIndex: index + 1 - left.length, endIndex: index + 1 + right.length, score };
}

/** Returns a k-mer length that is rarely repeated by chance in `baseCount` bases. */
const selectWordLength = (baseCount: number): number => Math.min(12, Math.ceil(Math.log2(baseCount) / 2) + 2);

/** Returns the regions that match an earlier one, seeded from the last occurrence of each k-mer. */
function findCopies({ bases, starts }: SearchText, regions: readonly KnownRegion[]): Match[] {
  const wordLength = selectWordLength(bases.length);
  const slotBits = Math.min(24, Math.ceil(Math.log2(bases.length)) + 1);
  const lastSeen = new Int32Array(2 ** slotBits);
  const wordInSlot = new Int32Array(2 ** slotBits);
  const copies: Match[] = [];
  for (const region of regions) {
    const length = starts[region.sequence + 1] - starts[region.sequence] - 1;
    const minScore = Math.min(MIN_COPY_SCORE, Math.max(MIN_COPY_LENGTH, length));
    let coveredEnd = 0;
    visitWords(bases, region, wordLength, (word, signedIndex) => {
      const slot = Math.imul(word, 0x9e3779b1) >>> (32 - slotBits);
      const previous = wordInSlot[slot] === word ? lastSeen[slot] : 0;
      lastSeen[slot] = signedIndex;
      wordInSlot[slot] = word;
      if (!previous || Math.abs(signedIndex) < coveredEnd) return;
      // A palindrome matches its own reverse complement, which is not a duplicate.
      if (previous < 0 !== signedIndex < 0 && Math.abs(previous) >= region.startIndex) return;
      const copy = extendSeed(bases, signedIndex, previous, wordLength, minScore);
      if (!copy) return;
      copies.push(copy);
      coveredEnd = copy.endIndex;
    });
  }
  return copies;
}

/**
 * Masks the matches to `members` that score below a copy, such as the end of an Alu at the end of a sequence. A higher
 * score is a first copy, which is kept.
 */
function maskFragments(bases: Bases, regions: readonly KnownRegion[], members: readonly Match[], masked: Bases): void {
  const memberBaseCount = members.reduce((total, { startIndex, endIndex }) => total + endIndex - startIndex, 0);
  // In random sequence, the probability of a score falls by a factor of 3 per point.
  const minScore = Math.max(MIN_FRAGMENT_SCORE, Math.log(memberBaseCount / FALSE_FRAGMENT_RATE) / Math.log(3));
  const wordLength = selectWordLength(memberBaseCount);
  // The occurrences of each word form a linked list of entries, with entry 0 as its end.
  const heads = new Int32Array(4 ** wordLength);
  const [nextEntries, signedIndexes] = [new Int32Array(memberBaseCount), new Int32Array(memberBaseCount)];
  let entryCount = 0;
  for (const member of members)
    visitWords(bases, member, wordLength, (word, signedIndex) => {
      nextEntries[++entryCount] = heads[word];
      signedIndexes[entryCount] = signedIndex;
      heads[word] = entryCount;
    });
  for (const region of regions)
    visitWords(bases, region, wordLength, (word, signedIndex) => {
      if (masked[Math.abs(signedIndex)] === UNKNOWN_BASE) return;
      for (
        let entry = heads[word], count = 0;
        entry && count < MAX_SEEDS_PER_WORD;
        entry = nextEntries[entry], count++
      ) {
        const fragment = extendSeed(bases, signedIndex, signedIndexes[entry], wordLength, minScore);
        if (fragment && fragment.score < MIN_COPY_SCORE)
          masked.fill(UNKNOWN_BASE, fragment.startIndex, fragment.endIndex);
      }
    });
}

const isFamilyMember = ({ startIndex, endIndex, score }: Match): boolean =>
  endIndex - startIndex >= MIN_MEMBER_LENGTH && score < MAX_MEMBER_SCORE_PER_BASE * (endIndex - startIndex);

/** Masks all but the first copy of each duplicated region, and the fragments of diverged families. */
export function maskCopies(text: SearchText, regions: readonly KnownRegion[], masked: Bases): void {
  const copies = findCopies(text, regions);
  for (const { startIndex, endIndex } of copies) masked.fill(UNKNOWN_BASE, startIndex, endIndex);
  const members = copies.filter(isFamilyMember);
  if (members.length) maskFragments(text.bases, regions, members, masked);
}
