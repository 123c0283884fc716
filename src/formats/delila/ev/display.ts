/** evd's `display`: a genome in rows, with its features below each row. Overlapping features go on additional lines. */

import type { Creature } from '../../../core/evolution/creature';
import type { GenomeFeature } from '../../../core/evolution/features';
import type { Snapshot } from '../../../core/evolution/population';
import { computeThermodynamicInformation, countGenomeBases } from '../../../core/evolution/site-information';
import { computeUncertainty } from '../../../core/information/uncertainty';
import { BASE_LETTERS } from '../../../core/sequence/bases';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { describeRun } from './summary';

const ROW_LENGTH = 60;
const MARGIN = 8;

const LEGEND = [
  'a---- c---- g---- t----  weights, for one position after another',
  'TTTTT                    threshold',
  '(++++)                   site that is recognised',
  '(----)                   site that is missed',
  '[xxxx]                   window that is recognised but is no site (if asked for)',
  'The number under a mark is the weight, the threshold or the score.',
];

export function formatDisplayHeader(snapshot: Snapshot): string[] {
  return [`evd: generation ${snapshot.generation}`, ...describeRun(snapshot), '', ...LEGEND];
}

export function formatCreatureDetails(creature: Creature, features: GenomeFeature[]): string[] {
  const { weights, threshold, genome } = creature;
  const countFeatures = (requestedKind: GenomeFeature['kind']): number =>
    features.filter(({ kind }) => kind === requestedKind).length;
  const formatTableRow = (cells: (string | number)[]): string => cells.map((cell) => `${cell}`.padStart(9)).join('');
  return [
    `sites missed: ${countFeatures('missed')}; other windows recognised: ${countFeatures('false')}`,
    `genomic uncertainty: ${formatFixed(computeUncertainty(countGenomeBases(genome)), 0, 5)} bits per base`,
    `thermodynamic information of the weights (experimental): ${formatFixed(computeThermodynamicInformation(creature), 0, 5)} bits`,
    '',
    formatTableRow(['position', ...BASE_LETTERS]),
    ...Array.from({ length: weights.length / 4 }, (_, l) =>
      formatTableRow([l + 1, ...weights.subarray(4 * l, 4 * l + 4)]),
    ),
    formatTableRow(['threshold', threshold]),
  ];
}

const SITE_SYMBOLS = { found: '(+)', missed: '(-)', false: '[x]' };

/** Returns one character per base of the feature. */
export function drawFeature({ kind, length, matrixCell }: GenomeFeature): string {
  if (kind === 'weight') return (matrixCell?.letter ?? '').padEnd(length, '-');
  if (kind === 'threshold') return 'T'.repeat(length);
  const [left, fill, right] = SITE_SYMBOLS[kind];
  return length < 3 ? fill.repeat(length) : left + fill.repeat(length - 2) + right;
}

/** The segment of a feature in one row. Only the first segment has a `number`. */
interface FeatureSegment {
  column: number;
  drawing: string;
  number: string;
}

function splitFeaturesByRow(features: GenomeFeature[], rowCount: number): FeatureSegment[][] {
  const rows = Array.from({ length: rowCount }, (): FeatureSegment[] => []);
  for (const feature of features) {
    const drawing = drawFeature(feature);
    for (let offset = 0; offset < feature.length;) {
      const column = (feature.start + offset) % ROW_LENGTH;
      const segment = {
        column,
        drawing: drawing.slice(offset, offset + ROW_LENGTH - column),
        number: offset ? '' : `${feature.value}`,
      };
      rows[Math.floor((feature.start + offset) / ROW_LENGTH)].push(segment);
      offset += segment.drawing.length;
    }
  }
  return rows;
}

function formatLanes(segments: FeatureSegment[]): string[] {
  const lanes: { drawings: string; numbers: string }[] = [];
  for (const { column, drawing, number } of segments.toSorted((a, b) => a.column - b.column)) {
    let lane = lanes.find(({ drawings, numbers }) => drawings.length <= column && numbers.length < column);
    if (!lane) {
      lane = { drawings: '', numbers: '' };
      lanes.push(lane);
    }
    lane.drawings = lane.drawings.padEnd(column) + drawing;
    if (number) lane.numbers = lane.numbers.padEnd(column) + number;
  }
  return lanes.flatMap(({ drawings, numbers }) => (numbers ? [drawings, numbers] : [drawings]));
}

export function* formatAnnotatedGenome(letters: string, features: GenomeFeature[]): Generator<string> {
  for (const [row, segments] of splitFeaturesByRow(features, Math.ceil(letters.length / ROW_LENGTH)).entries()) {
    const start = row * ROW_LENGTH;
    yield '';
    yield `${formatInteger(start + 1, MARGIN - 1)} ${letters.slice(start, start + ROW_LENGTH)}`;
    for (const line of formatLanes(segments)) yield ' '.repeat(MARGIN) + line;
  }
}
