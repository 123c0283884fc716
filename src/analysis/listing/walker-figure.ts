/** Draws sites as sequence walkers, in lister's default style. */

import { createOrderedInterval } from '../../core/interval/interval';
import type { Strand } from '../../core/interval/strand';
import type { Walker } from '../../core/listing/annotation';
import type { Listing } from '../../core/listing/lines';
import { type Colouring, createSchemeColouring } from '../../graphics/logo/colours';
import { drawSequenceMap } from '../../graphics/map/map';
import type { Figure } from '../../graphics/scene';
import { formatFixed } from '../../io/numbers';

const DEFAULT_STYLE = {
  strands: 1,
  residueLength: 3,
  frames: [],
  peptidesOnly: false,
  translatesGenes: true,
  genesHideFrames: true,
  lowestBits: -3,
  sideways: false,
  hasKey: true,
};

/** `index` is the 1-based index of the base at matrix position 0. */
export function createSiteWalker(
  name: string,
  matrix: Walker['matrix'],
  { index, strand, bits }: { index: number; strand: Strand; bits: number },
): Walker {
  return {
    kind: 'walker',
    ...createOrderedInterval(index + strand * matrix.from, index + strand * matrix.to),
    direction: strand,
    label: `${name} ${formatFixed(bits, 0, 1)} bits`,
    labelledAt: index,
    zero: index,
    matrix,
    passes: true,
  };
}

export function drawWalkerListings(
  listings: Listing[],
  { title, ...style }: { title?: string; basesPerLine: number; hasHeaders: boolean },
): Figure {
  const getColour = createSchemeColouring('standard', 4) as Colouring;
  const options = { title, isPaged: false, marks: { source: '', definitions: [] } };
  return drawSequenceMap(listings, { ...DEFAULT_STYLE, ...style, getColour }, options);
}
