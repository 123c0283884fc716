/** Converts features (coordinates and orientations) to annotations (indexes into a piece region). */

import { isSitePart, lacksStartCodon } from '../../core/genes/feature';
import { getDisplayType } from '../../core/genes/selection';
import { sum } from '../../core/information/uncertainty';
import {
  clipInterval,
  createOrderedInterval,
  getEnclosingInterval,
  hasOverlap,
  type Interval,
} from '../../core/interval/interval';
import type { Strand } from '../../core/interval/strand';
import { type Annotation, type Bar, computeWalkerLetters, type Gene, type Walker } from '../../core/listing/annotation';
import type { PieceRegion } from '../../core/listing/piece-region';
import { createGeneticCode } from '../../core/sequence/genetic-code';
import { type Piece, toLinearIndex } from '../../core/sequence/piece';
import type { Colour } from '../../core/util/colour';
import { convertHsbToRgb } from '../../core/util/colour';
import { type DefinedFeature, getFeatureRole, needsMatrix, type Petal } from '../../formats/delila/features/record';
import { formatFixed, parseInteger, roundHalfUp } from '../../io/numbers';
import { type FeatureIndex, getFeatureBits, type LocatedFeature } from './feature-index';

/** Maps an offset in bases from a feature's coordinate, along its orientation, to an index. */
type OffsetToIndex = (offset: number) => number;

/** Maximum rounding difference between the sum of a walker's weights and the Ri declared in the feature file. */
const RI_TOLERANCE_BITS = 0.06;

export function annotateRegion(
  region: PieceRegion,
  featureIndex: FeatureIndex,
  onRiMismatch: (feature: DefinedFeature) => void,
): Annotation[] {
  const { piece } = region;
  const annotations: Annotation[] = [];
  for (const { located, wrapOffset } of featureIndex.findCandidates(region)) {
    const annotation = createAnnotation(located, region, wrapOffset);
    if (!hasOverlap(annotation, region)) continue;
    if (annotation.kind === 'walker' && !hasConsistentRi(annotation, piece, located.feature))
      onRiMismatch(located.feature);
    annotations.push(annotation);
  }
  return annotations;
}

/** Returns the scored sites that overlap `region`. Each interval covers all parts of its site. */
export function findScoredSites(region: PieceRegion, featureIndex: FeatureIndex): (Interval & { bits: number })[] {
  const sites = new Map<DefinedFeature, Interval & { bits: number }>();
  for (const { located, wrapOffset } of featureIndex.findCandidates(region)) {
    const site = located.site ?? located.feature;
    const extent = createOrderedInterval(
      coordinateToIndex(region, located.start, wrapOffset),
      coordinateToIndex(region, located.end, wrapOffset),
    );
    if (
      !Number.isFinite(getFeatureBits(site)) ||
      (site.source && isSitePart(site.source.feature)) ||
      !hasOverlap(extent, region)
    )
      continue;
    const previousExtent = sites.get(site) ?? extent;
    // On a circular piece, a site that spans the origin is found at both ends.
    if (Math.abs(extent.start - previousExtent.start) < region.piece.bases.length / 2)
      sites.set(site, { ...getEnclosingInterval(previousExtent, extent), bits: getFeatureBits(site) });
  }
  return [...sites.values()];
}

const coordinateToIndex = ({ piece }: PieceRegion, coordinate: number, wrapOffset: number): number =>
  toLinearIndex(piece, roundHalfUp(coordinate) + wrapOffset);

function createAnnotation(located: LocatedFeature, region: PieceRegion, wrapOffset: number): Annotation {
  const { feature, site, family, frameLengths } = located;
  const { coordinate, orientation, definition } = feature;
  const toIndex = (position: number): number => coordinateToIndex(region, position, wrapOffset);
  const offsetToIndex: OffsetToIndex = (offset) => toIndex(coordinate + orientation * offset);
  const direction = (orientation * region.piece.direction) as Strand;
  const extent = createOrderedInterval(toIndex(located.start), toIndex(located.end));
  const { start, end } = clipInterval(extent, region);
  const petal = convertPetalColours(definition.petal ?? located.startPetal);
  const common = { ...extent, direction, site, petal, labelledAt: Math.floor((start + end) / 2) };
  if (frameLengths) {
    const starts = frameLengths.map((codonCount) => offsetToIndex(3 - 3 * codonCount));
    return {
      ...common,
      kind: 'gene',
      label: `orf ${frameLengths.join(', ')} codons`,
      starts,
      labelledAt: direction > 0 ? start : end,
    };
  }
  const label = formatFeatureLabel(feature);
  const { source } = feature;
  if (source?.part.strand && getDisplayType(source.feature) === 'CDS') {
    const { phase } = source.part;
    const lacksStart = !source.isFirstPart || lacksStartCodon(source.part);
    const table = parseInteger(source.feature.getAttribute('transl_table') ?? '');
    const code = table === undefined || region.piece.isCodeForced ? undefined : createGeneticCode(table);
    const labelledAt = direction > 0 ? start : end;
    return { ...common, kind: 'gene', label, labelledAt, starts: [], phase, lacksStart, code };
  }
  if (definition.ribl && needsMatrix(definition)) {
    return {
      ...common,
      kind: 'walker',
      label,
      matrix: definition.ribl,
      zero: offsetToIndex(0),
      passes: isWithinCutoffs(feature),
    };
  }
  return { ...common, ...createBarSymbols(feature, direction, offsetToIndex), label, family };
}

/** The `plus` and `minus` symbol strings are both in display order, left to right. */
function createBarSymbols(
  feature: DefinedFeature,
  direction: Strand,
  offsetToIndex: OffsetToIndex,
): Pick<Bar, 'kind' | 'filler' | 'symbols' | 'isDirected'> {
  const { background, minus, plus, offsets } = feature.definition;
  const kind = feature.parts ? 'link' : 'box';
  const characters = direction > 0 ? plus.split('') : (kind === 'link' ? plus : minus).split('').reverse();
  const symbols = characters.map((character, i) => ({ character, index: offsetToIndex(offsets[i]) }));
  return { kind, filler: background[0], symbols, isDirected: minus !== plus };
}

/** Removes the coordinate from the names of gaps and totals, where it serves only to make them unique. */
function formatFeatureLabel({ name, text, parts, numbers }: DefinedFeature): string {
  const note = text.trim() || ('bits' in numbers ? `${formatFixed(numbers.bits, 0, 1)} bits` : '');
  if (!parts) return `${name} ${note}`.trim();
  if (getFeatureRole(name) === 'gap') return `gap of ${/\((\d+)\)/.exec(name)?.[1] ?? '?'}, cost ${note}`;
  return `${name.replace(/ .* total /, ' total ')} ${note}`;
}

/** Uses the cut-offs of the `boundary` line if present; otherwise the matrix bounds, and Ri must also exceed 0 bits. */
function isWithinCutoffs({ numbers, definition: { boundary, ribl } }: DefinedFeature): boolean {
  if (!('bits' in numbers) || !ribl) return true;
  const { bits, z, probability } = numbers;
  if (boundary) return bits >= boundary.bits && Math.abs(z) <= boundary.z && probability >= boundary.probability;
  return bits > 0 && bits >= ribl.bounds.ri && Math.abs(z) <= ribl.bounds.z && probability <= ribl.bounds.probability;
}

/**
 * Whether the weights sum to the declared Ri. True for a site that extends beyond the piece, which cannot be checked.
 */
function hasConsistentRi(walker: Walker, piece: Piece, { numbers }: DefinedFeature): boolean {
  const letters = computeWalkerLetters(walker, piece, walker);
  if (!('bits' in numbers) || letters.length <= walker.end - walker.start) return true;
  return Math.abs(sum(letters.map(({ bits }) => bits)) - numbers.bits) <= RI_TOLERANCE_BITS;
}

function convertPetalColours(petal: Petal | undefined): Gene['petal'] {
  const toColour = ([a, b, c]: number[]): Colour =>
    petal?.colorModel === 'hsb' ? convertHsbToRgb(a, b, c) : [Math.max(a, 0), Math.max(b, 0), Math.max(c, 0)];
  return petal && { edge: toColour(petal.edge), fill: toColour(petal.fill) };
}
