import type { Bases } from '../sequence/bases';
import type { Random } from '../stats/random';
import { getGeneLength, type Model } from './model';

/** The number of bases shown on each side of a site. */
export const FLANK_LENGTH = 5;

/**
 * Returns a uniform random sample of `count` distinct integers below `range`, in ascending order (selection sampling).
 */
function sampleIntegers(count: number, range: number, random: Random): number[] {
  const selected: number[] = [];
  for (let value = 0; selected.length < count; value++) {
    if (random.nextInteger(range - value) < count - selected.length) selected.push(value);
  }
  return selected;
}

/** Returns the ascending 0-based site offsets, which are the same for all creatures and generations. */
export function generateSiteStarts(model: Model, random: Random): number[] {
  const { placement, potentialSites, sites, width } = model;
  if (placement === 'anywhere') return sampleIntegers(sites, potentialSites, random);
  const first = getGeneLength(model);
  const availableLength = potentialSites - first;
  if (placement === 'even') {
    const spacing = Math.floor(availableLength / sites);
    return Array.from({ length: sites }, (_, site) => first + site * spacing);
  }
  // Non-overlapping sites are sampled as single bases and then expanded to `width`.
  const extraWidth = placement === 'random' ? width - 1 : 0;
  const positionCount = availableLength - (sites - 1) * extraWidth;
  const lastFlank = Math.min(FLANK_LENGTH, positionCount - sites);
  return sampleIntegers(sites, positionCount - lastFlank, random).map(
    (offset, site) => first + offset + site * extraWidth,
  );
}

/** Returns the site at `start` with its flanks, which wrap around the genome ends so that all sites stay aligned. */
export function extractFlankedSite(genome: Bases, start: number, width: number): Bases {
  const { length } = genome;
  return Uint8Array.from(
    { length: width + 2 * FLANK_LENGTH },
    (_, i) => genome[(start - FLANK_LENGTH + i + length) % length],
  );
}
