/** Types and functions shared by the linear, circular and text maps of a contig. */

import { splitAtOrigin } from '../../core/interval/circular';
import {
  getIntervalLength,
  type Interval,
  intersectIntervals,
  type StrandedInterval,
} from '../../core/interval/interval';
import { measureTextWidth } from '../fonts';
import { JOURNAL_WIDTHS } from '../geometry';
import { type Colour, createGrey, type FontName, WHITE } from '../scene';

/** For a feature that spans the origin of a circular contig, `end` exceeds the contig's length. */
export interface MapFeature extends StrandedInterval {
  label: string;
  colour: Colour;
  /** The exons of a spliced feature, in ascending order. */
  exons?: Interval[];
}

/** A group of features that are drawn together, sorted by start. */
export interface Band {
  name: string;
  features: MapFeature[];
}

/** A quantity along the contig, drawn as the area between its curve and a baseline. */
export interface Track {
  title: string;
  colour: Colour;
  /** Returns the value in each of `binCount` equal bins of the region. */
  computeValues(binCount: number): Float64Array;
  /**
   * The mean of a percentage track. Undefined for a depth track, whose baseline is 0 and whose axis all depth tracks
   * share.
   */
  baseline?: number;
  /** The axis label. */
  unit: string;
}

export interface ContigMap {
  name: string;
  length: number;
  /** The displayed region. */
  region: Interval;
  bands: Band[];
  tracks?: Track[];
  /** Displayed instead of `name`. */
  title?: string;
}

export interface MapTextStyle {
  font: FontName;
  size: number;
  showsPositions: boolean;
}

export const MAX_FEATURE_COUNT = 20_000;
export const DEFAULT_MAP_WIDTH = JOURNAL_WIDTHS.double;
export const DEFAULT_TEXT_STYLE: MapTextStyle = { font: 'Helvetica', size: 7, showsPositions: true };
export const SECONDARY_TEXT_COLOUR = createGrey(0.42);

export const formatThousands = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export function formatMapRegion({ length, region }: Pick<ContigMap, 'length' | 'region'>): string {
  const isFullContig = region.start === 1 && region.end === length;
  return `${isFullContig ? '' : `${formatThousands(region.start)}–${formatThousands(region.end)} of `}${formatThousands(length)} bp`;
}

/** Formats `position`, a multiple of `step`, in the largest unit (bp, kb, Mb) that needs at most one decimal. */
export function formatPosition(position: number, step: number): string {
  if (step >= 1e5) return `${position / 1e6} Mb`;
  return step >= 500 ? `${position / 1000} kb` : formatThousands(position);
}

/** The part of a feature that is visible in a window. */
export interface FeatureFragment extends Interval {
  feature: MapFeature;
  /** 1 if the arrowhead is at `end`, −1 if it is at `start`, and 0 if this fragment has none. */
  head: number;
  /** If the origin splits a feature, only the longer fragment has the label. */
  label: string;
}

export function clipFeatures(window: Interval, features: MapFeature[], contigLength: number): FeatureFragment[] {
  return features.flatMap((feature) => {
    const parts = splitAtOrigin(feature, contigLength);
    const visibleSpans = parts.flatMap((part) => intersectIntervals(part, window) ?? []);
    const maxLength = Math.max(...visibleSpans.map(getIntervalLength));
    const tip = feature.strand && (feature.strand > 0 ? parts.at(-1)?.end : feature.start);
    return visibleSpans.map((span) => ({
      ...span,
      feature,
      head: feature.strand === 1 ? Number(span.end === tip) : -Number(span.start === tip),
      label: getIntervalLength(span) === maxLength ? feature.label : '',
    }));
  });
}

/** Assigns each item to the first lane whose last item ends at least `gap` before it. */
export function assignLanes<T extends { left: number; right: number }>(items: T[], gap: number): T[][] {
  const lanes: T[][] = [];
  for (const item of items.toSorted((a, b) => a.left - b.left)) {
    const lane = lanes.find((others) => others[others.length - 1].right + gap <= item.left);
    if (lane) lane.push(item);
    else lanes.push([item]);
  }
  return lanes;
}

/**
 * First-fit lane assignment. Genes in an operon often overlap by a few bases, so arrows share a lane if their overlap
 * is at most `tolerance` and at most a third of the shorter arrow.
 */
export function assignArrowLanes<T extends { left: number; right: number }>(arrows: T[], tolerance: number): T[][] {
  const lanes: T[][] = [];
  const canFollow = (last: T, next: T): boolean =>
    last.right - next.left <= Math.min(tolerance, (last.right - last.left) / 3, (next.right - next.left) / 3);
  for (const arrow of arrows.toSorted((a, b) => a.left - b.left || b.right - a.right)) {
    const lane = lanes.find((others) => canFollow(others[others.length - 1], arrow));
    if (lane) lane.push(arrow);
    else lanes.push([arrow]);
  }
  return lanes;
}

/** Returns `text`, truncated with an ellipsis if it is wider than `width`. */
export function truncateToWidth(text: string, width: number, { font, size }: MapTextStyle): string {
  let [usedWidth, prefix] = [0, ''];
  const ellipsisWidth = measureTextWidth('...', font, size);
  for (const character of text) {
    usedWidth += measureTextWidth(character, font, size);
    if (usedWidth > width) return prefix && `${prefix.trimEnd()}...`;
    if (usedWidth + ellipsisWidth <= width) prefix += character;
  }
  return text;
}

/** Returns a dark or white text colour, depending on the luminance of the background. */
export const getContrastColour = ([red, green, blue]: Colour): Colour =>
  0.3 * red + 0.59 * green + 0.11 * blue > 0.55 ? createGrey(0.1) : WHITE;
