/**
 * Renders the best creature of a frame as SVG and HTML. Only numbers and the letters a, c, g and t are interpolated.
 */

import type { AnimationFrame } from '../../../core/evolution/animation';
import { Creature, type SharedState } from '../../../core/evolution/creature';
import { listGenomeFeatures } from '../../../core/evolution/features';
import type { Model } from '../../../core/evolution/model';
import { BASE_LETTERS, toLetters } from '../../../core/sequence/bases';

const BASE_WIDTH = 10;
const ROW_HEIGHT = 56;
const MARGIN = 38;
const SITE_NAMES = { found: 'site, found', missed: 'site, missed', false: 'false site' };

type SiteKind = keyof typeof SITE_NAMES;

/** The data of a creature that the page displays. */
export interface CreatureView {
  genome: string;
  weights: number[];
  threshold: number;
  scores: number[];
  starts: Record<SiteKind, number[]>;
}

interface Label {
  /** The label's CSS classes. */
  kind: string;
  start: number;
  length: number;
  value: number;
  description: string;
}

export function createCreatureView(sharedState: SharedState, { genome }: AnimationFrame): CreatureView {
  const creature = new Creature(sharedState, genome);
  const labels = listGenomeFeatures(sharedState, creature);
  const listStarts = (requestedKind: SiteKind): number[] =>
    labels.flatMap(({ kind, start }) => (kind === requestedKind ? start : []));
  return {
    genome: toLetters(genome),
    weights: [...creature.weights],
    threshold: creature.threshold,
    scores: [...creature.scores],
    starts: { found: listStarts('found'), missed: listStarts('missed'), false: listStarts('false') },
  };
}

export const formatSigned = (number: number | string): string => String(number).replace('-', '−');
const createSvg = (width: number, height: number, name: string, parts: string[]): string =>
  `<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${name}">${parts.join('')}</svg>`;

function createLabels(
  { width, basesPerInteger }: Model,
  { weights, threshold, scores, starts }: CreatureView,
): Label[] {
  const createIntegerLabel = (index: number, kind: string, value: number, description: string): Label => ({
    kind,
    start: index * basesPerInteger,
    length: basesPerInteger,
    value,
    description,
  });
  const windows = Object.entries(starts).flatMap(([kind, list]) =>
    list.map((start) => ({
      kind,
      start,
      length: width,
      value: scores[start],
      description: `${SITE_NAMES[kind as SiteKind]}; score`,
    })),
  );
  return [
    ...weights.map((value, i) =>
      createIntegerLabel(
        i,
        i & 4 ? 'weight odd' : 'weight',
        value,
        `weight of ${BASE_LETTERS[i & 3]} at position ${(i >> 2) + 1}:`,
      ),
    ),
    createIntegerLabel(weights.length, 'threshold', threshold, 'threshold:'),
    ...windows,
  ];
}

/**
 * Draws a box behind the label's bases with its value below, or a bar above them for a false site, in each row that it
 * spans.
 */
function drawLabel({ kind, start, length, value, description }: Label, rowLength: number): string {
  const parts = [`<title>bases ${start + 1} to ${start + length}, ${description} ${formatSigned(value)}</title>`];
  for (let from = start; from < start + length;) {
    const [row, column] = [Math.floor(from / rowLength), from % rowLength];
    const count = Math.min(start + length - from, rowLength - column);
    const [x, y, width] = [MARGIN + column * BASE_WIDTH, row * ROW_HEIGHT, count * BASE_WIDTH];
    const [top, height] = kind === 'false' ? [y + 6, 8] : [y + 17, 21];
    parts.push(`<rect x="${x + 0.75}" y="${top}" width="${width - 1.5}" height="${height}" rx="2"/>`);
    const containsMidpoint = from <= start + length / 2 && start + length / 2 < from + count;
    if (kind !== 'false' && containsMidpoint && length > 2) {
      parts.push(
        `<text class="number" x="${x + width / 2}" y="${y + 51}" text-anchor="middle">${formatSigned(value)}</text>`,
      );
    }
    from += count;
  }
  return `<g class="${kind}">${parts.join('')}</g>`;
}

export function drawGenome(model: Model, view: CreatureView, rowLength: number): string {
  const rows = view.genome.match(new RegExp(`.{1,${rowLength}}`, 'g')) ?? [];
  const letters = rows.map((bases, row) => {
    const xs = Array.from(bases, (_, column) => MARGIN + (column + 0.5) * BASE_WIDTH).join(' ');
    const y = row * ROW_HEIGHT + 32;
    return `<text class="number" x="${MARGIN - 6}" y="${y}" text-anchor="end">${row * rowLength + 1}</text>
      <text class="bases" x="${xs}" y="${y}">${bases}</text>`;
  });
  const labels = createLabels(model, view).map((label) => drawLabel(label, rowLength));
  return createSvg(MARGIN + rowLength * BASE_WIDTH + 8, rows.length * ROW_HEIGHT, 'The marked genome', [
    ...labels,
    ...letters,
  ]);
}

export function drawMatrix({ width, basesPerInteger }: Model, { weights }: CreatureView): string {
  const positions = Array.from({ length: width }, (_, l) => l);
  const formatCell = (weight: number): string => {
    const strength = (60 * Math.abs(weight)) / 2 ** (2 * basesPerInteger - 1);
    return `<td style="--hue: ${weight < 0 ? '#d55e00' : '#0072b2'}; --strength: ${strength}%">${formatSigned(weight)}</td>`;
  };
  const rows = [...BASE_LETTERS].map(
    (base, b) => `<tr><th>${base}</th>${positions.map((l) => formatCell(weights[4 * l + b])).join('')}</tr>`,
  );
  return `<table><thead><tr><th></th>${positions.map((l) => `<th>${l + 1}</th>`).join('')}</tr></thead>${rows.join('')}</table>`;
}

/**
 * Draws a stem plot of the window scores relative to the threshold. `scoreExtent` is the maximum distance above and
 * below it.
 */
export function drawScores(
  { scores, threshold, starts }: CreatureView,
  scoreExtent: { up: number; down: number },
): string {
  const [width, height, padding] = [380, 104, 4];
  const getX = (start: number): string =>
    (padding + ((width - 2 * padding) * (start + 0.5)) / scores.length).toFixed(1);
  const getY = (score: number): number =>
    padding + ((height - 2 * padding) * (scoreExtent.up + threshold - score)) / (scoreExtent.up + scoreExtent.down);
  const drawStems = (list: number[]): string =>
    `<path d="${list.map((start) => `M${getX(start)} ${getY(threshold)}V${getY(scores[start])}`).join('')}"/>`;
  const siteMarkers = Object.entries(starts).map(([kind, list]) => {
    const dots = list.map((start) => `<circle cx="${getX(start)}" cy="${getY(scores[start])}" r="2.5"/>`);
    return `<g class="${kind}">${drawStems(list)}${dots.join('')}</g>`;
  });
  return createSvg(width, height, 'The score of every window, against the threshold', [
    drawStems([...scores.keys()]),
    `<path class="threshold" d="M0 ${getY(threshold)}H${width}"/>`,
    ...siteMarkers,
    `<text class="number" x="0" y="${Math.max(10, getY(threshold) - 4)}">threshold ${formatSigned(threshold)}</text>`,
  ]);
}
