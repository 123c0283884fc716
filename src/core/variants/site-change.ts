import type { Strand } from '../interval/strand';
import { TOLERANCE } from '../scan/window-scorer';

export type Effect = 'lost' | 'gained' | 'weakened' | 'strengthened' | 'unchanged' | 'none';

/** A window on one haplotype. */
export interface ScoredWindow {
  strand: Strand;
  /** Haplotype index of the base at matrix position 0. */
  zero: number;
  bits: number;
  passes: boolean;
}

export interface SiteChange {
  ref: ScoredWindow;
  alt: ScoredWindow;
  /** The allele whose window determines the reported coordinate and strand. */
  anchorAllele: 'ref' | 'alt';
}

export function classifyEffect({ ref, alt }: SiteChange): Effect {
  if (ref.passes !== alt.passes) return ref.passes ? 'lost' : 'gained';
  if (!ref.passes) return 'none';
  if (Math.abs(alt.bits - ref.bits) <= TOLERANCE) return 'unchanged';
  return alt.bits < ref.bits ? 'weakened' : 'strengthened';
}
