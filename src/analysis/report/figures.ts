/** The figures of a study's report. */

import { clipInterval } from '../../core/interval/interval';
import type { Listing } from '../../core/listing/lines';
import { type CountMatrix, getFactorName } from '../../core/motif/count-matrix';
import { computeWeightMatrix } from '../../core/motif/weight-matrix';
import type { Figure } from '../../graphics/scene';
import { drawSiteDensityFigure, drawSpacingFigure } from '../enrichment/figures';
import { createSiteWalker, drawWalkerListings } from '../listing/walker-figure';
import { buildLogo } from '../logo/build-logo';
import { createLogoMotif } from '../logo/information';
import { drawMatchFigure } from '../motifs/match-figure';
import type { StudySequence } from '../study/sequence';
import { hasSignificantEValue, type ReportedMotif, type StudyReport } from './analyze-study';

export const MAX_OTHER_KNOWN_COUNT = 5;
const MAX_DRAWN_MATCH_COUNT = 3;
const WALKER_COUNT = 3;
const WALKER_FLANK_LENGTH = 8;
const CHART_SIZE = { width: 10.5, height: 5 };

export type MotifFigureKind = 'logo' | 'matches' | 'positions' | 'spacing' | 'walkers';

/** `index` is the 0-based index in `StudyReport.motifs`. */
export const formatMotifFigureName = (index: number, kind: MotifFigureKind): string => `motif-${index + 1}-${kind}`;
/** `index` is the 0-based index in `StudyReport.otherKnown`. */
export const formatKnownFigureName = (index: number): string => `known-${index + 1}-logo`;
export const KNOWN_POSITIONS_FIGURE = 'known-positions';

function drawLogo(matrix: CountMatrix): Figure {
  const motif = { ...createLogoMotif(matrix, { correction: true }), sequences: undefined };
  const size = { height: 2, stackWidth: 0.5, stacksPerLine: 200, origin: { x: 0, y: 0 } };
  const figure = buildLogo([motif], { style: 'modern', errorBars: false, requiresZero: false, ...size }).drawFigure();
  return { ...figure, title: `Logo of ${getFactorName(matrix)}` };
}

/** Draws the sites with the highest Ri in their sequences. */
function drawStrongestSites({ motif, sites }: ReportedMotif, sequences: readonly StudySequence[]): Figure {
  const matrix = computeWeightMatrix(motif);
  const strongestIndexes = [...sites.keys()].sort((a, b) => sites[b].bits - sites[a].bits).slice(0, WALKER_COUNT);
  const listings = strongestIndexes.map((siteIndex): Listing => {
    const { sequence, start, strand } = motif.sites[siteIndex];
    const source = sequences[sequence];
    const index = start + 1 + (strand > 0 ? -matrix.from : matrix.to);
    const walker = createSiteWalker('site', matrix, { index, strand, bits: sites[siteIndex].bits });
    const flanked = { start: walker.start - WALKER_FLANK_LENGTH, end: walker.end + WALKER_FLANK_LENGTH };
    return {
      piece: { ...source, name: source.regionName ?? source.name, fullName: source.regionName ? source.name : '' },
      ...clipInterval(flanked, { start: 1, end: source.bases.length }),
      annotations: [walker],
      marks: [],
    };
  });
  const basesPerLine = motif.counts.length + 2 * WALKER_FLANK_LENGTH;
  return {
    ...drawWalkerListings(listings, { basesPerLine, hasHeaders: true }),
    title: `The strongest sites of ${motif.name}`,
  };
}

/** Returns the figures by their names, which are safe as file names. A figure with nothing to show is absent. */
export function drawReportFigures({ study, motifs, otherKnown }: StudyReport): Map<string, Figure> {
  const figures = new Map<string, Figure>();
  for (const [index, reported] of motifs.entries()) {
    const { motif, enrichment, spacings } = reported;
    const addFigure = (kind: MotifFigureKind, figure: Figure) =>
      figures.set(formatMotifFigureName(index, kind), figure);
    const matches = reported.matches.filter(hasSignificantEValue).slice(0, MAX_DRAWN_MATCH_COUNT);
    addFigure('logo', drawLogo(motif));
    if (matches.length)
      addFigure('matches', { ...drawMatchFigure([{ query: motif, matches }]), title: `Matches of ${motif.name}` });
    // The legend marks a high E-value, and the discovery's is the valid one.
    const curve = { ...enrichment, eValue: 10 ** motif.log10EValue };
    addFigure('positions', drawSiteDensityFigure([curve], { size: CHART_SIZE }));
    if (spacings.length) addFigure('spacing', drawSpacingFigure(spacings[0], { size: CHART_SIZE }));
    addFigure('walkers', drawStrongestSites(reported, study.sequences));
  }
  const drawnKnown = otherKnown.slice(0, MAX_OTHER_KNOWN_COUNT);
  for (const [index, { motif }] of drawnKnown.entries()) figures.set(formatKnownFigureName(index), drawLogo(motif));
  if (drawnKnown.length) figures.set(KNOWN_POSITIONS_FIGURE, drawSiteDensityFigure(drawnKnown, { size: CHART_SIZE }));
  return figures;
}
