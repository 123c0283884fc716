/** Draws the features, read depths and GC content of one contig in one figure. */

import { InputError, quoteText, type Warn } from '../../core/errors';
import type { Feature, SequenceFeature } from '../../core/genes/feature';
import { isGeneType } from '../../core/genes/gene';
import { selectFeatures, selectVisibleFeatures } from '../../core/genes/selection';
import { hasCircularOverlap } from '../../core/interval/circular';
import { getIntervalLength, type Interval } from '../../core/interval/interval';
import { roundStep } from '../../core/plot/round-numbers';
import type { Bases } from '../../core/sequence/bases';
import { computeGcPercent, computeGcProfile } from '../../core/sequence/gc-content';
import { resolveSequenceNames } from '../../core/sequence/name-resolver';
import type { CodingPiece } from '../../formats/sequence/coding-pieces';
import { SERIES_COLOURS } from '../../graphics/chart/series';
import { drawCircularMap } from '../../graphics/contig/circular-map';
import {
  type Band,
  DEFAULT_MAP_WIDTH,
  DEFAULT_TEXT_STYLE,
  formatThousands,
  MAX_FEATURE_COUNT,
  type Track,
} from '../../graphics/contig/features';
import { drawLinearMap } from '../../graphics/contig/linear-map';
import { createGrey, type Figure } from '../../graphics/scene';
import { formatFixed } from '../../io/numbers';
import { createGeneBand } from './gene-band';

/** Genes use the first three colours of the palette. */
const SITE_COLOUR = SERIES_COLOURS[3];
/** A narrower site would be hidden by its outline. */
const MIN_SITE_FRACTION = 1 / 150;

/** The features of a GFF or BED file. */
interface FeatureFile {
  name: string;
  features: SequenceFeature[];
}

export interface ContigFigureData {
  contig: { name: string; length: number; region: Interval };
  /** The sequence, with its own features. */
  piece?: CodingPiece;
  /** Replaces the features of `piece` if it has genes. Otherwise it is drawn beside the genes of `piece`. */
  featureFile?: FeatureFile;
  /** Drawn beside all other features. */
  siteFile?: FeatureFile;
  /** The features of an annotation database, which replace all others. */
  databaseBands?: Band[];
  depthTracks: Track[];
}

/** `width` and `fontSize` are in points, and `gcWindow` is in bases. */
export interface ContigFigureOptions {
  types?: string[];
  labels: boolean;
  gc: boolean;
  gcWindow?: number;
  title?: string;
  circular: boolean;
  fontSize: number;
  isPaged: boolean;
  width?: number;
  rows?: number;
  ymax?: number;
}

export function drawContigFigure(data: ContigFigureData, options: ContigFigureOptions, warn: Warn): Figure {
  const { contig, piece, depthTracks } = data;
  const tracks = [...depthTracks];
  const bands = selectVisibleBands(createBands(data, options.types, warn), contig, options);
  if (piece && options.gc) tracks.push(createGcTrack(piece.bases, contig.region, options.gcWindow));
  const map = { ...contig, bands, tracks, title: options.title };
  const textStyle = { ...DEFAULT_TEXT_STYLE, size: options.fontSize };
  const layout = {
    isPaged: options.isPaged,
    width: options.width ?? DEFAULT_MAP_WIDTH,
    rows: options.rows,
    ymax: options.ymax,
  };
  return options.circular ? drawCircularMap(map, textStyle, layout) : drawLinearMap(map, textStyle, 0, layout);
}

/** Returns the extent with which `site` is drawn: at least MIN_SITE_FRACTION of the region, around the same centre. */
function widenSite(site: Interval, { length, region }: ContigFigureData['contig']): Interval {
  const missingLength = MIN_SITE_FRACTION * getIntervalLength(region) - getIntervalLength(site);
  const padding = Math.max(0, Math.min(Math.floor(missingLength / 2), site.start - 1, length - site.end));
  return hasCircularOverlap(site, length, region) ? { start: site.start - padding, end: site.end + padding } : site;
}

function createBands(data: ContigFigureData, types: string[] | undefined, warn: Warn): Band[] {
  const { contig, piece, featureFile, siteFile, databaseBands } = data;
  const createBand = (features: Feature[], selectedTypes?: string[]): Band =>
    createGeneBand(selectVisibleFeatures(features, warn), contig.length, selectedTypes);
  const createSiteBand = (file: FeatureFile, selectedTypes?: string[]): Band => {
    const { features } = createBand(selectContigFeatures(contig, file, warn), selectedTypes);
    return {
      name: 'sites',
      features: features.map((feature) => ({ ...feature, ...widenSite(feature, contig), colour: SITE_COLOUR })),
    };
  };
  const ownFeatures = selectFeatures(piece?.features ?? [], types ? 'all' : 'genes');
  const hasGenes = (features: Feature[]): boolean => features.some(({ type }) => isGeneType(type));
  const siteBands = siteFile ? [createSiteBand(siteFile)] : [];
  if (databaseBands) return [...databaseBands, ...siteBands];
  if (!featureFile) return [createBand(ownFeatures, types), ...siteBands];
  if (hasGenes(ownFeatures) && !hasGenes(featureFile.features))
    return [createBand(ownFeatures, types), createSiteBand(featureFile, types), ...siteBands];
  return [createBand(selectContigFeatures(contig, featureFile, warn), types), ...siteBands];
}

function selectContigFeatures(contig: { name: string }, { name, features }: FeatureFile, warn: Warn): Feature[] {
  const sequenceNames = new Set(features.map(({ sequence }) => sequence));
  const getContigName = resolveSequenceNames(sequenceNames.has(contig.name) ? [] : sequenceNames, [contig.name], warn);
  const contigFeatures = features.filter(({ sequence }) => getContigName(sequence) === contig.name);
  if (features.length && !contigFeatures.length)
    warn(
      `${name} has no features on ${quoteText(contig.name)}; its first feature is on ${quoteText(features[0].sequence)}`,
    );
  return contigFeatures;
}

function selectVisibleBands(
  bands: Band[],
  { length, region }: { length: number; region: Interval },
  { labels }: ContigFigureOptions,
): Band[] {
  const visibleBands = bands.map(({ name, features }) => ({
    name,
    features: features
      .filter((feature) => hasCircularOverlap(feature, length, region))
      .map((feature) => (labels ? feature : { ...feature, label: '' })),
  }));
  const featureCount = visibleBands.reduce((sum, { features }) => sum + features.length, 0);
  if (featureCount > MAX_FEATURE_COUNT)
    throw new InputError(
      `there are ${featureCount} features to draw; expected at most ${MAX_FEATURE_COUNT}, as -r or -p gives`,
    );
  return visibleBands.filter(({ features }) => features.length);
}

/** Returns the GC window in bases, rounded: `length` / 60 clamped to 50–5,000, but at least `length` / 1000. */
const computeGcWindow = (length: number): number => roundStep(Math.max(50, Math.min(length / 60, 5000), length / 1000));

/** The baseline is the mean GC content of the entire contig. */
function createGcTrack(bases: Bases, region: Interval, requestedWindow?: number): Track {
  const window = requestedWindow ?? computeGcWindow(getIntervalLength(region));
  const baseline = computeGcPercent(bases) || 0;
  return {
    title: `GC: mean ${formatFixed(baseline, 0, 1)}%, in windows of ${formatThousands(window)} bp`,
    unit: '% GC',
    colour: createGrey(0.3),
    baseline,
    computeValues: (binCount) => computeGcProfile(bases, region, binCount, window),
  };
}
