/** Finds the motifs that lie at a preferred gap and orientation from the best site of a primary motif. */

import { maskRepeats } from '../../core/discovery/repeat-masking';
import { joinSequences, splitText } from '../../core/discovery/text';
import { findBestSites, type SiteQuery } from '../../core/enrichment/best-sites';
import { createSignificance, MAX_SIGNIFICANT_E_VALUE, type MotifSpacing } from '../../core/enrichment/results';
import { testSpacings } from '../../core/enrichment/spacing-test';
import { createWindowLookup } from '../../core/enrichment/windows';
import { sum } from '../../core/information/uncertainty';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { reverseComplementRows } from '../../core/motif/reverse-complement';
import { type Bases, reverseComplement, UNKNOWN_BASE } from '../../core/sequence/bases';
import { Random } from '../../core/stats/random';
import { createSiteQuery, type SiteSearchOptions } from './queries';

export const DEFAULT_MAX_GAP = 150;
/** A motif is symmetric if its frequencies have at least this correlation with its reverse complement's. */
const MIN_SYMMETRY = 0.9;

export interface SpacingOptions extends SiteSearchOptions {
  /** The largest gap tested, in bases; 150 by default. */
  maxGap?: number;
}

function isSymmetric({ counts }: CountMatrix, { bothStrands }: SiteQuery): boolean {
  const rows = counts.map((row) => row.map((count) => count / sum(row) - 1 / 4));
  const multiplyRows = (others: number[][]): number =>
    sum(rows.map((row, position) => sum(row.map((value, base) => value * others[position][base]))));
  return bothStrands && multiplyRows(reverseComplementRows(rows)) >= MIN_SYMMETRY * multiplyRows(rows);
}

/** Returns `flankLength` bases on each side of the site, on its strand. The site and any overhang are unknown bases. */
function extractFlanks(bases: Bases, offset: number, strand: number, width: number, flankLength: number): Bases {
  const flanks = new Uint8Array(2 * flankLength + width).fill(UNKNOWN_BASE);
  const start = Math.max(0, offset - flankLength);
  flanks.set(bases.subarray(start, offset), flankLength - (offset - start));
  flanks.set(bases.subarray(offset + width, offset + width + flankLength), flankLength + width);
  return strand < 0 ? reverseComplement(flanks) : flanks;
}

/**
 * Returns the best gap and orientation of each of `motifs` and its other significant ones, the most significant first.
 * `primary` itself is skipped, and so is a motif that has no site near a primary site. Repeats are masked first, since
 * every pair of words in a repeat family has a fixed gap.
 */
export function findSpacings<Motif extends CountMatrix>(
  sequences: readonly { bases: Bases }[],
  primary: CountMatrix,
  motifs: readonly Motif[],
  options: SpacingOptions = {},
): MotifSpacing<Motif>[] {
  const random = Random.fromSeed(options.seed ?? 1);
  const indexes = [...motifs.keys()].filter((index) => motifs[index] !== primary);
  const queries = indexes.map((index) => createSiteQuery(motifs[index], options));
  const primaryQuery = createSiteQuery(primary, options);
  const maskedText = maskRepeats(joinSequences(sequences.map(({ bases }) => bases)));
  const targets = splitText(maskedText);
  const [[, { bits, offsets, strands }]] = findBestSites(maskedText, [primaryQuery], random);
  const order = [...targets.keys()].filter((i) => bits[i] >= 0).sort((a, b) => bits[b] - bits[a]);

  const maxLength = targets.reduce((max, { length }) => Math.max(max, length), 0);
  const maxGap = Math.min(options.maxGap ?? DEFAULT_MAX_GAP, maxLength);
  const primaryWidth = primary.counts.length;
  const flankLength = maxGap + queries.reduce((max, { weights }) => Math.max(max, weights.length), 0);
  const text = joinSequences(
    order.map((i) => extractFlanks(targets[i], offsets[i], strands[i], primaryWidth, flankLength)),
  );
  const isPrimarySymmetric = isSymmetric(primary, primaryQuery);
  const flanks = { bits: order.map((i) => bits[i]), flankLength, primaryWidth, isPrimarySymmetric, maxGap };
  const getWindows = createWindowLookup(text);

  const results: MotifSpacing<Motif>[] = [];
  for (const [queryIndex, sites] of findBestSites(text, queries, random)) {
    const [index, query] = [indexes[queryIndex], queries[queryIndex]];
    const [motif, width] = [motifs[index], query.weights.length];
    const secondary = {
      ...sites,
      windows: getWindows(width),
      width,
      bothStrands: query.bothStrands,
      isSymmetric: isSymmetric(motif, query),
    };
    for (const { logPValue, ...test } of testSpacings(flanks, secondary, MAX_SIGNIFICANT_E_VALUE / queries.length))
      results.push({ motif, index, ...test, ...createSignificance(logPValue, queries.length) });
  }
  return results.sort((a, b) => a.log10PValue - b.log10PValue || a.index - b.index);
}
