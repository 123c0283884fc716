/**
 * ev's generation loop. The scalar fallback is core/evolution/scalar-engine.ts. The generator state is at address 0.
 *
 * A Score is an i16 if the model's score range allows, otherwise an i32. A creature is one contiguous record, so that
 * replication is one copy. Its fields are:
 * - mistakes (i32) and threshold (a Score).
 * - weights, from byte 16: a row of Scores per base, last position first and zero-padded to a multiple of the vector
 * size. The difference of two rows is what a substitution adds to the consecutive windows that cover it.
 * - scores: a Score per window, with one row length of padding on each side.
 * - genome: a byte per base.
 *
 * `mistakeMasks` holds, for each window, the value of `score < threshold` that counts as a mistake.
 */

const THRESHOLD = 4;
const WEIGHTS = 16;
const TIES_SURVIVE = 0;
const TIES_RANDOM = 1;
const TIES_ORDER = 2;

let creatureCount = 0;
let windowCount = 0;
let width = 0;
let basesPerInteger = 0;
let tieRule = 0;
let minHitCount = 0;
let hitThresholds = 0;
let hitThresholdCount = 0;
let hasWideScores = false;
let rowBytes = 0;
let scoresOffset = 0;
let genomeOffset = 0;
let recordSize = 0;
let mistakeMasks = 0;
let ranking = 0;
let shuffled = 0;
let histogram = 0;

export function setModel(c: i32, g: i32, w: i32, k: i32, ties: i32): void {
  creatureCount = c;
  windowCount = g;
  width = w;
  basesPerInteger = k;
  tieRule = ties;
}

export function setHits(minCount: i32, thresholds: i32, thresholdCount: i32): void {
  minHitCount = minCount;
  hitThresholds = thresholds;
  hitThresholdCount = thresholdCount;
}

export function setRecord(scoreBytes: i32, row: i32, scores: i32, genome: i32, size: i32): void {
  hasWideScores = scoreBytes === 4;
  rowBytes = row;
  scoresOffset = scores;
  genomeOffset = genome;
  recordSize = size;
}

export function setTables(masksAddress: i32, rankingAddress: i32, shuffledAddress: i32, histogramAddress: i32): void {
  mistakeMasks = masksAddress;
  ranking = rankingAddress;
  shuffled = shuffledAddress;
  histogram = histogramAddress;
}

function drawRandom(): u32 {
  const first = load<u32>(0);
  const second = load<u32>(4);
  const third = load<u32>(8) ^ first;
  const fourth = load<u32>(12) ^ second;
  store<u32>(0, first ^ fourth);
  store<u32>(4, second ^ third);
  store<u32>(8, third ^ (second << 9));
  store<u32>(12, rotl<u32>(fourth, 11));
  return rotl<u32>(second * 5, 7) * 9;
}

function scaleDraw(bits: u32, count: u32): i32 {
  return i32((u64(bits) * u64(count)) >> 32);
}

function copyRecord(target: i32, source: i32): void {
  for (let cursor = 0, size = recordSize; cursor < size; cursor += 16)
    v128.store(target + cursor, v128.load(source + cursor));
}

function applySelection(): void {
  for (let front = ranking, back = ranking + 4 * (creatureCount - 1); front < back; front += 4, back -= 4) {
    const better = load<i32>(front);
    const worse = load<i32>(back);
    const isTie = load<i32>(better) === load<i32>(worse);
    if (isTie && tieRule === TIES_SURVIVE) return;
    if (isTie && tieRule === TIES_RANDOM && scaleDraw(drawRandom(), 2)) copyRecord(better, worse);
    else copyRecord(worse, better);
  }
}

/** Loads one byte per Score lane from `address`, sign-extended. */
function loadWidened<Score>(address: i32): v128 {
  if (sizeof<Score>() === 2) return v128.load8x8_s(address);
  return i32x4.extend_low_i16x8_s(v128.load8x8_s(address));
}

function countVectorMistakes<Score>(scores: v128, threshold: v128, mistakeMask: v128): i32 {
  return popcnt(v128.bitmask<Score>(v128.eq<Score>(v128.lt<Score>(scores, threshold), mistakeMask)));
}

/** Rescores the windows that cover a substitution. */
function applySubstitution<Score>(creature: i32, position: i32, oldBase: i32, base: i32): void {
  const first = position - width + 1;
  const threshold = v128.load_splat<Score>(creature, THRESHOLD);
  const scores = creature + scoresOffset + (first << alignof<Score>());
  const row = rowBytes;
  let mistakes = load<i32>(creature);
  for (let cursor = 0; cursor < row; cursor += 16) {
    const gained = v128.load(creature + base * row + cursor, WEIGHTS);
    const lost = v128.load(creature + oldBase * row + cursor, WEIGHTS);
    const mistakeMask = inline.always(loadWidened<Score>(mistakeMasks + first + (cursor >> alignof<Score>())));
    const before = v128.load(scores + cursor);
    const after = v128.add<Score>(before, v128.sub<Score>(gained, lost));
    v128.store(scores + cursor, after);
    mistakes += inline.always(countVectorMistakes<Score>(after, threshold, mistakeMask));
    mistakes -= inline.always(countVectorMistakes<Score>(before, threshold, mistakeMask));
  }
  store<i32>(creature, mistakes);
}

/** Adds `changes` to the vector at `scores`, and returns a mask of the lanes that are then below `threshold`. */
function addAndCompare<Score>(scores: i32, changes: v128, threshold: v128): v128 {
  const sums = v128.add<Score>(v128.load(scores), changes);
  v128.store(scores, sums);
  return v128.lt<Score>(sums, threshold);
}

/**
 * Applies `addAndCompare` to eight scores, changing only those in `laneMask`. `laneMask` and the result have 16-bit
 * lanes.
 */
function updateEightScores<Score>(scores: i32, laneMask: v128, changes: v128, threshold: v128): v128 {
  if (sizeof<Score>() === 2) return inline.always(addAndCompare<Score>(scores, v128.and(laneMask, changes), threshold));
  const low = v128.and(i32x4.extend_low_i16x8_s(laneMask), changes);
  const high = v128.and(i32x4.extend_high_i16x8_s(laneMask), changes);
  return i16x8.narrow_i32x4_s(
    inline.always(addAndCompare<Score>(scores, low, threshold)),
    inline.always(addAndCompare<Score>(scores + 16, high, threshold)),
  );
}

/** Adds `change` to the score of every window that has `base` at position `l`, and recounts the mistakes. */
function applyWeightChange<Score>(creature: i32, l: i32, base: i32, change: i32): void {
  const threshold = v128.load_splat<Score>(creature, THRESHOLD);
  const targetBase = i8x16.splat(i8(base));
  const changes = v128.splat<Score>(change as Score);
  const eightScores = 8 << alignof<Score>();
  const bases = creature + genomeOffset + l;
  const masksAddress = mistakeMasks;
  let scores = creature + scoresOffset;
  let mistakes = 0;
  for (let start = 0, end = windowCount; start < end; start += 16, scores += 2 * eightScores) {
    const matches = i8x16.eq(v128.load(bases + start), targetBase);
    const isBelow = i8x16.narrow_i16x8_s(
      inline.always(updateEightScores<Score>(scores, i16x8.extend_low_i8x16_s(matches), changes, threshold)),
      inline.always(
        updateEightScores<Score>(scores + eightScores, i16x8.extend_high_i8x16_s(matches), changes, threshold),
      ),
    );
    mistakes += popcnt(i8x16.bitmask(i8x16.eq(isBelow, v128.load(masksAddress + start))));
  }
  store<i32>(creature, mistakes);
}

/**
 * Returns the change in an encoded integer from a substitution at `digit`. In two's complement, the first base has the
 * values 0, 1, −2, −1.
 */
function computeDigitChange(digit: i32, oldBase: i32, base: i32): i32 {
  const sign = digit === 0 ? 2 : 0;
  return ((base ^ sign) - (oldBase ^ sign)) << (2 * (basesPerInteger - 1 - digit));
}

/** Adds `change` to the gene's integer at `index`: a weight, or the threshold if it is the last. */
function updateInteger<Score>(creature: i32, index: i32, change: i32): void {
  const l = index >> 2;
  const isThreshold = l === width;
  const weight = WEIGHTS + (index & 3) * rowBytes + ((width - 1 - l) << alignof<Score>());
  const integer = creature + (isThreshold ? THRESHOLD : weight);
  store<Score>(integer, i32(load<Score>(integer)) + change);
  inline.always(applyWeightChange<Score>(creature, l, index & 3, isThreshold ? 0 : change));
}

/** Updates the weight or threshold that is encoded at `position` after a substitution. */
function updateGene<Score>(creature: i32, position: i32, oldBase: i32, base: i32): void {
  const index = position / basesPerInteger;
  const change = inline.always(computeDigitChange(position - index * basesPerInteger, oldBase, base));
  inline.always(updateInteger<Score>(creature, index, change));
}

function drawHitCount(): i32 {
  const bits = drawRandom();
  let extraCount = 0;
  while (extraCount < hitThresholdCount && bits >= load<u32>(hitThresholds + 4 * extraCount)) extraCount++;
  return minHitCount + extraCount;
}

function mutateCreatures<Score>(): void {
  const genomeLength = windowCount + width - 1;
  const geneLength = (4 * width + 1) * basesPerInteger;
  for (let cursor = ranking, end = ranking + 4 * creatureCount; cursor < end; cursor += 4) {
    const creature = load<i32>(cursor);
    for (let remaining = hitThresholdCount ? drawHitCount() : minHitCount; remaining > 0; remaining--) {
      const bits = inline.always(drawRandom());
      const position = inline.always(scaleDraw(bits, genomeLength));
      const base = i32(bits & 3);
      const oldBase = i32(load<u8>(creature + genomeOffset + position));
      store<u8>(creature + genomeOffset + position, base);
      // A hit that leaves the base unchanged adds 0, which is cheaper than an unpredictable branch.
      inline.always(applySubstitution<Score>(creature, position, oldBase, base));
      if (i32(position < geneLength) & i32(base !== oldBase))
        inline.always(updateGene<Score>(creature, position, oldBase, base));
    }
  }
}

function shuffleRanking(): void {
  const list = shuffled;
  for (let last = creatureCount - 1; last > 0; last--) {
    const other = list + 4 * inline.always(scaleDraw(inline.always(drawRandom()), last + 1));
    const creature = load<i32>(other);
    store<i32>(other, load<i32>(list + 4 * last));
    store<i32>(list + 4 * last, creature);
  }
}

/** A stable counting sort by mistake count, from `shuffled` into `ranking`. Resets `histogram` to 0. */
function sortByMistakes(): void {
  const counts = histogram;
  const end = shuffled + 4 * creatureCount;
  let maxMistakes = 0;
  for (let cursor = shuffled; cursor < end; cursor += 4) {
    const mistakes = load<i32>(load<i32>(cursor));
    store<i32>(counts + 4 * mistakes, load<i32>(counts + 4 * mistakes) + 1);
    maxMistakes = max(maxMistakes, mistakes);
  }
  for (let cursor = counts, slot = ranking; cursor <= counts + 4 * maxMistakes; cursor += 4) {
    const count = load<i32>(cursor);
    store<i32>(cursor, slot);
    slot += 4 * count;
  }
  for (let cursor = shuffled; cursor < end; cursor += 4) {
    const creature = load<i32>(cursor);
    const next = counts + 4 * load<i32>(creature);
    const slot = load<i32>(next);
    store<i32>(slot, creature);
    store<i32>(next, slot + 4);
  }
  memory.fill(counts, 0, 4 * (maxMistakes + 1));
}

/** Scores and ranks the records listed in `shuffled`, of which only the genome field is initialised. */
export function initialize(): void {
  for (let cursor = shuffled; cursor < shuffled + 4 * creatureCount; cursor += 4) {
    const creature = load<i32>(cursor);
    for (let index = 0; index <= 4 * width; index++) {
      let value = 0;
      for (let digit = 0; digit < basesPerInteger; digit++) {
        value += computeDigitChange(digit, 0, load<u8>(creature + genomeOffset + index * basesPerInteger + digit));
      }
      if (hasWideScores) updateInteger<i32>(creature, index, value);
      else updateInteger<i16>(creature, index, value);
    }
  }
  sortByMistakes();
}

export function advance(generationCount: i32, selection: bool, untilPerfect: bool): i32 {
  for (let generation = 1; generation <= generationCount; generation++) {
    if (selection) applySelection();
    if (hasWideScores) mutateCreatures<i32>();
    else mutateCreatures<i16>();
    memory.copy(shuffled, ranking, 4 * creatureCount);
    if (tieRule !== TIES_ORDER) shuffleRanking();
    sortByMistakes();
    if (untilPerfect && load<i32>(load<i32>(ranking)) === 0) return generation;
  }
  return generationCount;
}
