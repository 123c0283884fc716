/** First-fit vertical packing of a line's annotations, without overlaps. */

import type { Annotation } from './annotation';

/** The extent of an annotation and its label, in any unit. `right` is exclusive. */
export interface Footprint {
  left: number;
  right: number;
  height: number;
}

export interface Packing<T> {
  /** `depth` is the offset from the top of the stack to the top of the block. */
  placements: { block: T; depth: number }[];
  height: number;
}

const KIND_ORDER = { gene: 0, box: 1, walker: 2, link: 3 };

function packFirstFit<T extends Footprint>(blocks: T[]): Packing<T> {
  // Sorted by depth, so that a single pass finds the first free slot.
  const placements: Packing<T>['placements'] = [];
  let height = 0;
  for (const block of blocks) {
    let depth = 0;
    for (const other of placements) {
      if (other.depth >= depth + block.height) break;
      const collides = other.block.left < block.right && block.left < other.block.right;
      if (collides) depth = Math.max(depth, other.depth + other.block.height);
    }
    placements.splice(placements.findLastIndex((other) => other.depth <= depth) + 1, 0, { block, depth });
    height = Math.max(height, depth + block.height);
  }
  return { placements, height };
}

/** Packs in `KIND_ORDER`, so genes are nearest the sequence. The parts of a site are packed first into one block. */
export function packAnnotations<T extends Footprint>(
  annotations: Annotation[],
  createBlock: (annotation: Annotation) => T,
): Packing<T> {
  const ordered = annotations.toSorted((a, b) => KIND_ORDER[a.kind] - KIND_ORDER[b.kind]);
  const groups = Map.groupBy(ordered, (annotation) => annotation.site ?? annotation);
  const sites = groups.values().map((group) => group.map((annotation) => createBlock(annotation)));
  const { placements, height } = packFirstFit(
    Array.from(sites, (blocks) => ({
      ...packFirstFit(blocks),
      left: Math.min(...blocks.map(({ left }) => left)),
      right: Math.max(...blocks.map(({ right }) => right)),
    })),
  );
  return {
    placements: placements.flatMap((site) =>
      site.block.placements.map(({ block, depth }) => ({ block, depth: site.depth + depth })),
    ),
    height,
  };
}
