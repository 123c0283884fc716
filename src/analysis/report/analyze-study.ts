/** The complete motif study: discovery, matching, enrichment, spacing and target genes. */

import type { Discovery } from '../../core/discovery/find-motifs';
import { type DiscoveredMotif, isSignificant } from '../../core/discovery/motif';
import {
  createSignificance,
  MAX_SIGNIFICANT_E_VALUE,
  type MotifEnrichment,
  type MotifSpacing,
} from '../../core/enrichment/results';
import { InputError, type Warn } from '../../core/errors';
import type { SiteGenes } from '../../core/genes/gene-index';
import type { MotifMatch } from '../../core/matching/results';
import { type CountMatrix, getFactorName } from '../../core/motif/count-matrix';
import { type Bases, UNKNOWN_BASE } from '../../core/sequence/bases';
import type { MotifSiteRow } from '../../formats/bed/motif-site-writer';
import { discoverMotifs } from '../discovery/discover-motifs';
import { locateMotifSites } from '../discovery/motif-sites';
import { type EnrichmentOptions, enrichMotifs } from '../enrichment/enrich-motifs';
import { findSpacings } from '../enrichment/find-spacings';
import type { SiteSearchOptions } from '../enrichment/queries';
import type { GeneAnnotation } from '../genes/gene-annotation';
import { computeRfrequency } from '../information/rfrequency';
import { clusterMotifs } from '../motifs/cluster-motifs';
import { matchMotifs } from '../motifs/match-motifs';
import type { Study } from '../study/load-study';

export const DEFAULT_MAX_MOTIF_COUNT = 5;
/** Limits the time, since each motif's spacing test searches for every known motif. */
const MAX_SPACING_SEQUENCE_COUNT = 5000;

export interface StudyOptions {
  knownMotifs?: readonly CountMatrix[];
  /** Requires sequences that have the genome's names and coordinates. */
  genes?: GeneAnnotation;
  /** Discovery stops after this many motifs, or at the first that is not significant; 5 by default. */
  maxMotifCount?: number;
  /** By default both, or one for RNA. */
  strands?: 'one' | 'both';
  threadCount?: number;
  onProgress?(message: string): void;
  warn?: Warn;
}

export interface ReportedSite extends MotifSiteRow {
  genes?: SiteGenes;
}

/** The most significant discovered motif of one cluster. */
export interface ReportedMotif {
  motif: DiscoveredMotif;
  /** The other discovered motifs of the cluster. */
  similarMotifs: DiscoveredMotif[];
  /** The best known motifs, significant or not. */
  matches: MotifMatch[];
  /** Its p-value is too low, since the motif was fitted to these sequences. `motif.log10EValue` allows for that. */
  enrichment: MotifEnrichment;
  /** The significant spacings, from the known and the other reported motifs. */
  spacings: MotifSpacing[];
  /** In the order of `motif.sites`. */
  sites: ReportedSite[];
  /** In bits: the information needed to locate the sites in the sequences, and in the genome if one was read. */
  rfrequency: { sequences: number; genome?: number };
}

export interface StudyReport {
  study: Study;
  /** Has only the significant motifs, named by their cluster: `1-TGACTCA`, `1.2-TGACTCAT`, `2-CACGTG`. */
  discovery: Discovery;
  motifs: ReportedMotif[];
  /** One result for each known motif, the most significant first. */
  known: MotifEnrichment[];
  /** The best of each significant cluster of `known` that the discovered motifs' sites do not explain. */
  otherKnown: MotifEnrichment[];
  bothStrands: boolean;
  hasGenes: boolean;
}

export const hasSignificantEValue = ({ eValue }: { eValue: number }): boolean => eValue <= MAX_SIGNIFICANT_E_VALUE;

/** Returns the best match if it is significant. */
export const getBestMatch = ({ matches }: ReportedMotif): MotifMatch | undefined => matches.find(hasSignificantEValue);

function validateGenes({ sequences }: Study, genes: GeneAnnotation): void {
  if (sequences.some(({ name }) => genes.getIndex(name))) return;
  const hint = sequences[0].regionName === undefined ? ', as regions with --genome have' : '';
  throw new InputError(`${genes.describeMismatch(sequences[0].name)}${hint}`);
}

function maskSites({ sequences }: Study, motifs: readonly DiscoveredMotif[]): { bases: Bases }[] {
  const masked = sequences.map(({ bases }) => ({ bases: Uint8Array.from(bases) }));
  for (const { sequence, start, bases } of motifs.flatMap(({ sites }) => sites))
    masked[sequence].bases.fill(UNKNOWN_BASE, start, start + bases.length);
  return masked;
}

/**
 * Returns the significant spacings from `primary`. The sites of the other `found` motifs are masked for the `known`
 * motifs, since any known motif that fits a part of a spaced site would be spaced too.
 */
function findPartnerSpacings(
  study: Study,
  primary: DiscoveredMotif,
  found: readonly DiscoveredMotif[],
  known: readonly CountMatrix[],
  options: SiteSearchOptions,
): MotifSpacing[] {
  const { sites } = primary;
  const length = Math.min(sites.length, MAX_SPACING_SEQUENCE_COUNT);
  const testPartners = (sequences: { bases: Bases }[], partners: readonly CountMatrix[]): MotifSpacing[] => {
    const sample =
      sequences.length > MAX_SPACING_SEQUENCE_COUNT
        ? Array.from({ length }, (_, i) => sequences[sites[Math.floor((i * sites.length) / length)].sequence])
        : sequences;
    return partners.length ? findSpacings(sample, primary, partners, options) : [];
  };
  return [...testPartners(study.sequences, found), ...testPartners(maskSites(study, found), known)]
    .map((spacing) => ({
      ...spacing,
      ...createSignificance(spacing.log10PValue * Math.LN10, found.length + known.length),
    }))
    .filter(hasSignificantEValue)
    .sort((a, b) => a.log10PValue - b.log10PValue);
}

/** Returns the best member of each significant cluster in which no motif is one of the significant `matches`. */
function selectUnmatchedKnown(known: MotifEnrichment[], matches: MotifMatch[]): MotifEnrichment[] {
  const matched = new Set(matches.filter(hasSignificantEValue).map(({ target }) => target));
  return [...Map.groupBy(known.filter(hasSignificantEValue), ({ cluster }) => cluster).values()]
    .filter((members) => !members.some(({ motif }) => matched.has(motif)))
    .map(([best]) => best);
}

/** Omits the `candidates` whose enrichment is not significant, among `knownCount` tests, without the sites of `found`. */
function selectIndependentKnown(
  study: Study,
  candidates: MotifEnrichment[],
  found: readonly DiscoveredMotif[],
  knownCount: number,
  options: EnrichmentOptions,
): MotifEnrichment[] {
  if (!candidates.length || !found.length) return candidates;
  const motifs = candidates.map(({ motif }) => motif);
  const significantIndexes = enrichMotifs(maskSites(study, found), motifs, options)
    .filter(({ pValue }) => pValue * knownCount <= MAX_SIGNIFICANT_E_VALUE)
    .map(({ index }) => index);
  return candidates.filter((_, index) => significantIndexes.includes(index));
}

/** The result is deterministic for a given `study.seed`. */
export function analyzeStudy(study: Study, options: StudyOptions = {}): StudyReport {
  const { knownMotifs = [], genes, maxMotifCount = DEFAULT_MAX_MOTIF_COUNT, onProgress, warn } = options;
  const { sequences, isRna, seed, genomeLength } = study;
  if (genes) validateGenes(study, genes);
  const control = study.control.sequences;
  const strands = options.strands ?? (isRna ? 'one' : undefined);
  const bothStrands = strands !== 'one';
  const searchOptions = { strands, seed };

  const search = discoverMotifs(
    sequences.map(({ bases }) => bases),
    {
      motifs: 'auto',
      maxMotifCount,
      isRna,
      bothStrands,
      control,
      seed,
      onProgress: (rank, start) => onProgress?.(`finding motif ${rank}, start ${start}`),
    },
    options.threadCount,
  );
  const significant = search.motifs.filter(isSignificant).sort((a, b) => a.log10EValue - b.log10EValue);
  const clusters = clusterMotifs(significant, { strands }).map(({ members }, index) =>
    members.map(({ motif }, rank) => ({
      ...motif,
      name: `${index + 1}${rank ? `.${rank + 1}` : ''}-${motif.consensus}`,
    })),
  );
  const discovery = { ...search, motifs: clusters.flat() };
  const leaders = clusters.map(([best]) => best);

  const testEnrichment = (motifs: readonly CountMatrix[], noun: string): MotifEnrichment[] => {
    const showFraction = (fraction: number) => onProgress?.(`testing ${noun}, ${Math.floor(100 * fraction)}%`);
    return motifs.length
      ? enrichMotifs(sequences, motifs, { ...searchOptions, control, onProgress: showFraction })
      : [];
  };
  const enrichments = testEnrichment(leaders, 'the found motifs').sort((a, b) => a.index - b.index);
  const known = testEnrichment(knownMotifs, 'the known motifs');
  const matches = knownMotifs.length
    ? matchMotifs(leaders, knownMotifs, { strands, warn }).map((result) => result.matches)
    : [];

  const namedLeaders = leaders.map((motif, index) => {
    const match = matches[index]?.find(hasSignificantEValue);
    return { ...motif, description: `motif ${index + 1}${match ? `, like ${getFactorName(match.target)}` : ''}` };
  });

  const motifs = clusters.map(([motif, ...similarMotifs], index): ReportedMotif => {
    onProgress?.(`testing the spacings of motif ${index + 1} of ${clusters.length}`);
    const others = namedLeaders.toSpliced(index, 1);
    // A symmetric site is on both strands, which doubles the sites as well as the positions.
    const isDoubled = bothStrands && !motif.isSymmetric;
    const computeBits = (length: number) =>
      computeRfrequency(length, motif.sites.length, { bothStrands: isDoubled }).bits;
    return {
      motif,
      similarMotifs,
      matches: matches[index] ?? [],
      enrichment: enrichments[index],
      spacings: findPartnerSpacings(study, motif, others, knownMotifs, searchOptions),
      sites: Array.from(locateMotifSites([motif], sequences), (site) =>
        Object.assign(site, { genes: genes?.findSiteGenes(site.sequenceName, site) }),
      ),
      rfrequency: { sequences: computeBits(discovery.knownBases), genome: genomeLength && computeBits(genomeLength) },
    };
  });
  const unmatched = selectUnmatchedKnown(
    known,
    motifs.flatMap((reported) => reported.matches),
  );
  const otherKnown = selectIndependentKnown(study, unmatched, discovery.motifs, known.length, {
    ...searchOptions,
    control,
  });
  return { study, discovery, motifs, known, otherKnown, bothStrands, hasGenes: genes !== undefined };
}
