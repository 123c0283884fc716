/** Extracts the exons and introns from an entry's features, and names them as exon does. */

import { getFivePrimeEnd, getThreePrimeEnd } from '../interval/interval';
import type { AnnotatedEntry } from './entry';
import {
  type Feature,
  type FeaturePart,
  type Flanks,
  isFivePrimePartial,
  isPseudogene,
  isThreePrimePartial,
  isTranscriptType,
} from './feature';
import { getFeatureName } from './names';
import { getValidParts, SpliceEvidence } from './splice-evidence';
import {
  classifyJunctions,
  createExonFilter,
  type ExonOrIntron,
  findExonSites,
  findIntronSites,
  isSplicedBetween,
  sortExonsAndIntrons,
} from './splice-sites';

export interface ExonRules {
  key: 'CDS' | 'mRNA';
  /** Whether to include the first and last parts of a `key` feature. */
  endExons: boolean;
  exonFeatures: boolean;
  intronFeatures: boolean;
  alternatives: boolean;
  notes: boolean;
}

/**
 * `getParts` returns no parts for a feature to skip. An unknown strand is read as the plus strand. Outside the classic
 * form the parts of every transcript count as exon features, as they do in GFF.
 */
export function extractExonsAndIntrons(
  entry: AnnotatedEntry,
  rules: ExonRules,
  getParts: (feature: Feature) => readonly FeaturePart[],
  skipFeature: (feature: Feature, reason: string) => void,
): ExonOrIntron[] {
  const { isClassic } = entry;
  const isUsed: Record<string, boolean> = { [rules.key]: true, exon: rules.exonFeatures, intron: rules.intronFeatures };
  const exonParents = new Set(entry.features.map(({ flanks, parent }) => flanks && parent));
  const providesExons = (feature: Feature): boolean =>
    rules.exonFeatures &&
    !isClassic &&
    isTranscriptType(feature.type) &&
    !exonParents.has(feature) &&
    (feature.type === 'mRNA' || getValidParts(feature).length > 1);
  const isKept = createExonFilter(rules.alternatives, !isClassic);
  const intervals: ExonOrIntron[] = [];
  let evidence: SpliceEvidence | undefined;
  let featureNumber = 0;
  for (const feature of entry.features) {
    if (isUsed[feature.type] !== true && !providesExons(feature)) continue;
    if (feature.type === rules.key) featureNumber++;
    const parts = getParts(feature);
    if (!parts.length) continue;
    const isSegment = feature.type === 'exon' || feature.type === 'intron';
    let outer = feature.flanks ?? { before: isSegment, after: isSegment };
    if (isSegment && !isClassic && !feature.flanks) {
      evidence ??= new SpliceEvidence(entry);
      if (evidence.isOnOppositeStrand(parts[0])) {
        skipFeature(feature, 'lies on the opposite strand to its gene');
        continue;
      }
      outer = evidence.findFlanks(parts);
    }
    const candidates = createCandidates(feature, parts, outer, rules, entry);
    if (!isClassic && candidates.some(({ donor, acceptor }) => donor ?? acceptor) && isPseudogene(feature)) {
      skipFeature(feature, 'belongs to a pseudogene');
      continue;
    }
    const kept = candidates.filter(isKept);
    for (const interval of kept) {
      const label = formatExonLabel(interval, interval === candidates.at(-1) ? feature : undefined, rules, entry);
      const note = rules.notes && interval === kept.at(-1) ? joinNotes(feature) : '';
      interval.name = `${entry.piece}${label}${note && `.${note}`}`;
      interval.featureNumber = featureNumber;
      intervals.push(interval);
    }
  }
  return sortExonsAndIntrons(intervals);
}

/** Returns unnamed and unnumbered intervals, in the order of the location's text. `outer` applies to the outer ends. */
function createCandidates(
  feature: Feature,
  parts: readonly FeaturePart[],
  outer: Flanks,
  rules: ExonRules,
  { circularLength, isClassic }: AnnotatedEntry,
): ExonOrIntron[] {
  const isTranscript = feature.type !== 'exon' && feature.type !== 'intron';
  if (!isTranscript && isFivePrimePartial(parts[0]) && isThreePrimePartial(parts[parts.length - 1])) return [];
  const junctions = isClassic
    ? parts.slice(1).map((part, i) => isSplicedBetween(parts[i], part, circularLength, 1))
    : classifyJunctions(feature, parts, circularLength);
  const kind = feature.type === 'intron' ? 'intron' : 'exon';
  const candidates = parts.map((part, i) => {
    const { start, end, strand = 1, sourceIndex = i } = part;
    const flanks = { before: junctions[i - 1] ?? outer.before, after: junctions[i] ?? outer.after };
    const { donor, acceptor } =
      kind === 'intron'
        ? findIntronSites(part, { before: junctions[i - 1] !== false, after: junctions[i] !== false })
        : findExonSites(part, flanks, circularLength);
    const interval: ExonOrIntron = { kind, name: '', featureNumber: 0, start, end, strand, donor, acceptor };
    return { interval, sourceIndex };
  });
  const selected = isTranscript && !rules.endExons ? candidates.slice(1, -1) : candidates;
  return selected.sort((a, b) => a.sourceIndex - b.sourceIndex).map(({ interval }) => interval);
}

/** `feature` is passed only for the interval that takes its name and its `number` attribute. */
function formatExonLabel(
  interval: ExonOrIntron,
  feature: Feature | undefined,
  rules: ExonRules,
  { isClassic }: AnnotatedEntry,
): string {
  const source = rules.exonFeatures ? feature : undefined;
  const gene = source && rules.key === 'CDS' && (isClassic ? source.getAttribute('gene') : getFeatureName(source));
  const number = source?.getAttribute('number');
  const location = `${getFivePrimeEnd(interval)}-${getThreePrimeEnd(interval)}`;
  if (!gene && !number) return `.${rules.key}:${location}`;
  const fields = [gene, number && `#${number}`, gene === 'unknown' && location];
  return `.${fields.filter(Boolean).join('.')}`.replaceAll('"', '');
}

function joinNotes({ attributes }: Feature): string {
  const notes = attributes.map(([key, value]) => (key === 'note' ? value : ''));
  return notes.join('').replaceAll('"', '');
}

/** Returns the first of `keywords` that occurs in the entry's header or features, excluding `note` attributes. */
export function findKeyword(
  { commentLines, features }: AnnotatedEntry,
  keywords: readonly string[],
): string | undefined {
  const hasKeyword = (keyword: string, { type, attributes }: Feature): boolean =>
    type.includes(keyword) || attributes.some(([key, value]) => key !== 'note' && `${key}=${value}`.includes(keyword));
  return keywords.find(
    (keyword) =>
      commentLines.some((line) => line.includes(keyword)) || features.some((feature) => hasKeyword(keyword, feature)),
  );
}
