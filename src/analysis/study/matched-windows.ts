/** Selects non-overlapping windows of a genome that match a set of sequences in length and GC content. */

import { type Interval, mergeIntervals } from '../../core/interval/interval';
import type { Range } from '../../core/interval/range';
import { BaseSlabs } from '../../core/sequence/base-slabs';
import { type Bases, UNKNOWN_BASE } from '../../core/sequence/bases';
import { computeGcPercent } from '../../core/sequence/gc-content';
import type { Random } from '../../core/stats/random';
import type { GenomeBlock } from './genome-sample';
import { locateSite, type StudySequence } from './sequence';

const GC_BIN_COUNT = 51;
/** The ratio of the greatest to the least length in one length class. */
const LENGTH_CLASS_RATIO = 1.2;
/** A further copy of the set is used only if its windows are on average within this many GC bins of their targets. */
const MAX_MEAN_BIN_DISTANCE = 0.5;
/** A tile is encoded as its block's index times this, plus its offset in the block. */
const BLOCK_STRIDE = 2 ** 17;

interface LengthClass {
  tileLength: number;
  /** The unused tiles in each GC bin. */
  bins: number[][];
}

const getGcBin = (bases: Bases): number => Math.round(((computeGcPercent(bases) || 0) / 100) * (GC_BIN_COUNT - 1));

/** Returns the length class of each sequence. Tiles are no longer than `maxLength`. */
function assignLengthClasses(targets: readonly StudySequence[], maxLength: number): LengthClass[] {
  const classes = new Map<number, LengthClass>();
  return targets.map(({ bases }) => {
    const length = Math.min(maxLength, bases.length);
    const lengthClass = classes.getOrInsertComputed(
      Math.round(Math.log(length) / Math.log(LENGTH_CLASS_RATIO)),
      () => ({
        tileLength: 1,
        bins: Array.from({ length: GC_BIN_COUNT }, () => []),
      }),
    );
    lengthClass.tileLength = Math.max(lengthClass.tileLength, length);
    return lengthClass;
  });
}

/** Overwrites the bases of the targets that are regions of the genome with unknown bases. */
function maskRegions(blocks: readonly GenomeBlock[], targets: readonly StudySequence[]): void {
  const locations = targets.flatMap((target) => {
    if (target.regionName === undefined) return [];
    const location = locateSite(target, 0, target.bases.length, 1);
    const wrappedEnd = location.end - target.system.highest;
    return wrappedEnd > 0 ? [location, { ...location, start: 1, end: wrappedEnd }] : [location];
  });
  const intervalsBySequence = new Map<string, Interval[]>();
  for (const [name, group] of Map.groupBy(locations, ({ sequenceName }) => sequenceName))
    intervalsBySequence.set(name, mergeIntervals(group));
  for (const { sequenceName, offset, bases } of blocks)
    for (const { start, end } of intervalsBySequence.get(sequenceName) ?? [])
      if (end > offset && start <= offset + bases.length)
        bases.fill(UNKNOWN_BASE, Math.max(0, start - 1 - offset), end - offset);
}

/** Cuts the known bases of `blocks` into tiles, whose length classes are distributed as those of the targets. */
function addTiles(blocks: readonly GenomeBlock[], classes: readonly LengthClass[], random: Random): void {
  for (const [blockIndex, { bases }] of blocks.entries()) {
    for (let offset = 0; offset < bases.length;) {
      const { tileLength, bins } = classes[random.nextInteger(classes.length)];
      const tile = bases.subarray(offset, offset + tileLength);
      const unknownIndex = tile.lastIndexOf(UNKNOWN_BASE);
      if (unknownIndex < 0 && tile.length === tileLength) bins[getGcBin(tile)].push(blockIndex * BLOCK_STRIDE + offset);
      offset += unknownIndex + 1 || tileLength;
    }
  }
}

/** Removes a random tile from the non-empty bin nearest to `bin`. Returns undefined if all bins are empty. */
function takeTile({ bins }: LengthClass, bin: number, random: Random): { tile: number; distance: number } | undefined {
  for (let distance = 0; distance < GC_BIN_COUNT; distance++) {
    const [lower = [], upper = []] = [bins[bin - distance], bins[bin + distance]];
    const tiles = lower.length && (!upper.length || random.nextInteger(2)) ? lower : upper;
    if (!tiles.length) continue;
    const index = random.nextInteger(tiles.length);
    const tile = tiles[index];
    tiles[index] = tiles[tiles.length - 1];
    tiles.pop();
    return { tile, distance };
  }
  return undefined;
}

/**
 * Returns `copyCounts` windows for each target, without unknown bases and outside the targets' regions. There are
 * fewer if `blocks`, which are modified, have too few windows that match.
 */
export function selectMatchedWindows(
  blocks: readonly GenomeBlock[],
  targets: readonly StudySequence[],
  copyCounts: Range,
  random: Random,
): Bases[] {
  maskRegions(blocks, targets);
  const maxLength = blocks.reduce((max, { bases }) => Math.max(max, bases.length), 1);
  const classes = assignLengthClasses(targets, maxLength);
  addTiles(blocks, classes, random);
  const gcBins = targets.map(({ bases }) => getGcBin(bases));
  const slabs = new BaseSlabs();
  const copies: Bases[][] = [];
  while (copies.length < copyCounts.to) {
    let totalDistance = 0;
    const windows = targets.flatMap(({ bases }, index) => {
      const match = takeTile(classes[index], gcBins[index], random);
      totalDistance += match?.distance ?? GC_BIN_COUNT;
      if (!match) return [];
      const offset = match.tile % BLOCK_STRIDE;
      slabs.append(blocks[Math.floor(match.tile / BLOCK_STRIDE)].bases.subarray(offset, offset + bases.length));
      return [slabs.takeSequence()];
    });
    if (copies.length >= copyCounts.from && totalDistance > MAX_MEAN_BIN_DISTANCE * targets.length) break;
    copies.push(windows);
  }
  return copies.flat();
}
