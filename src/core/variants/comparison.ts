import type { Interval } from '../interval/interval';
import type { Listing } from '../listing/lines';

/** A region of one allele with the walkers of its sites. Both alleles' regions start at the same base. */
export interface AlleleListing extends Listing {
  /** The changed bases. If there are none, `end` is the base before the gap and `start` the base after it. */
  changed: Interval;
}

/** The data that the figure draws for one variant. */
export interface AlleleComparison {
  name: string;
  subtitle: string;
  isUnscored: boolean;
  ref: AlleleListing;
  alt: AlleleListing;
}
