/** The sequences of a motif study, and the coordinates of sites in them. */

import type { Interval } from '../../core/interval/interval';
import type { Strand } from '../../core/interval/strand';
import type { Piece } from '../../core/sequence/piece';
import { computeSiteInterval, type Lineage, toSequenceCoordinate } from '../../core/sequence/streamed';

/** For a region, `name` and the coordinates are the genome's, and `bases` are on the region's strand. */
export interface StudySequence extends Piece, Lineage {
  /** Set for a region: its name in the list, or `chr1:101-200` if it has none. */
  regionName?: string;
  /** Set for a region: the 0-based offset in `bases` of its summit, or of its centre if it has no summit. */
  summitOffset?: number;
}

export interface SiteLocation extends Interval {
  sequenceName: string;
  strand: Strand;
  /** The region's name, or the sequence's if the input is not regions. */
  regionName: string;
}

/** Returns the 0-based offset in `bases` of the summit, or else of the centre. */
export const getSummitOffset = ({ summitOffset, bases }: Pick<StudySequence, 'bases' | 'summitOffset'>): number =>
  summitOffset ?? (bases.length - 1) >> 1;

/** Maps the site at the 0-based offsets [`offset`, `offset` + `width`) of `sequence.bases` to its source's coordinates. */
export function locateSite(sequence: StudySequence, offset: number, width: number, strand: Strand): SiteLocation {
  const { name, direction, regionName = name } = sequence;
  const coordinate = toSequenceCoordinate(sequence, offset + 1);
  const interval = computeSiteInterval(sequence, coordinate, direction, { from: 0, to: width - 1 });
  return { sequenceName: name, ...interval, strand: (strand * direction) as Strand, regionName };
}
