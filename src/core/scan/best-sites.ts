/** Site filters by score: non-maximum suppression within a window, and top-k selection per matrix. */

import type { Sequence } from '../sequence/streamed';
import type { FoundSite, SiteSink } from './site';
import { SiteStore } from './site-store';

/** Non-maximum suppression. Only sites of the same group (typically one matrix on one sequence) are compared. */
export class NonMaximumSuppressor<Group> {
  private readonly groups = new Map<Group, number[]>();
  private readonly coordinates: number[] = [];
  private readonly bits: number[] = [];

  add(group: Group, coordinate: number, bits: number): void {
    const members = this.groups.get(group);
    if (members) members.push(this.bits.length);
    else this.groups.set(group, [this.bits.length]);
    this.coordinates.push(coordinate);
    this.bits.push(bits);
  }

  /**
   * Returns a flag per site, in insertion order: 1 if a site within `window` bases has a higher score. A suppressed
   * site still suppresses others.
   */
  findSuppressed(window: number): Uint8Array {
    const { coordinates, bits } = this;
    const isSuppressed = new Uint8Array(bits.length);
    // Monotonic stack: after popping, its top is the nearest preceding site with a higher score.
    const markSuppressed = (members: number[]): void => {
      const stack: number[] = [];
      for (const site of members) {
        while (stack.length && bits[stack[stack.length - 1]] <= bits[site]) stack.pop();
        if (stack.length && Math.abs(coordinates[stack[stack.length - 1]] - coordinates[site]) <= window)
          isSuppressed[site] = 1;
        stack.push(site);
      }
    };
    for (const members of this.groups.values()) {
      markSuppressed(members.sort((a, b) => coordinates[a] - coordinates[b]));
      markSuppressed(members.reverse());
    }
    return isSuppressed;
  }
}

/** Returns the score in millionths of a bit, the output precision, so that floating-point error does not break ties. */
const getRoundedScore = ({ bits }: FoundSite): number => Math.round(bits * 1e6);

/**
 * Forwards to `next` each site with no higher-scoring site of its matrix within `window` bases. Buffers one sequence.
 */
export function createLocalBestFilter(window: number, next: SiteSink): SiteSink {
  let [store, suppressor] = [new SiteStore(), new NonMaximumSuppressor()];
  let sequence: Sequence | undefined;
  const flushSequence = (): void => {
    suppressor.findSuppressed(window).forEach((isSuppressed, index) => {
      if (!isSuppressed) next.add(store.getSite(index));
    });
    [store, suppressor] = [new SiteStore(), new NonMaximumSuppressor()];
  };
  return {
    add(site) {
      if (site.sequence !== sequence) flushSequence();
      sequence = site.sequence;
      store.add(site);
      suppressor.add(site.model, site.coordinate, getRoundedScore(site));
    },
    end() {
      flushSequence();
      next.end?.();
    },
  };
}

/**
 * Forwards the top `count` sites of each matrix, ordered by `names` and then by descending score. Ties keep input
 * order.
 */
export function createTopSitesFilter(count: number, names: string[], next: SiteSink): SiteSink {
  const candidatesByName = new Map(names.map((name) => [name, { store: new SiteStore(), threshold: -Infinity }]));
  const selectTopSites = (store: SiteStore): FoundSite[] =>
    [...store].sort((a, b) => getRoundedScore(b) - getRoundedScore(a)).slice(0, count);
  return {
    add(site) {
      const candidates = candidatesByName.get(site.model.name);
      if (!candidates || getRoundedScore(site) <= candidates.threshold) return;
      candidates.store.add(site);
      if (candidates.store.count < 2 * count) return;
      const best = selectTopSites(candidates.store);
      candidates.threshold = getRoundedScore(best[count - 1]);
      candidates.store = new SiteStore();
      for (const kept of best) candidates.store.add(kept);
    },
    end() {
      for (const { store } of candidatesByName.values()) for (const site of selectTopSites(store)) next.add(site);
      next.end?.();
    },
  };
}
