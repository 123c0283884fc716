/** Writes `stats`: goodness-of-fit tests of the counts against the synthesis and wild-type models. */

import type { Analysis } from '../../../core/doping/analysis';
import {
  BASES,
  type Column,
  computeDopedFrequencies,
  normalizeCounts,
  sumByBase,
  ZERO_PER_BASE,
} from '../../../core/doping/frequencies';
import {
  computeGoodnessOfFit,
  findZeroProbabilityBase,
  type Model,
  sumBottleCounts,
} from '../../../core/doping/models';
import { sum } from '../../../core/information/uncertainty';
import { formatFixed, formatInteger } from '../../../io/numbers';
import {
  formatBaseTable,
  formatCountCells,
  formatDashes,
  formatExperimentHeader,
  isDuplicateOfPrevious,
} from './blocks';

/** The counts of a, c, g, t in natural sites. */
export type WildType = (coordinate: number) => number[];

const BOTTLES_HEADER = 'significance for completely proportional model, bottles';

export function* formatStatsLines(analysis: Analysis, wildType: WildType, isClassic: boolean): Generator<string> {
  yield* formatExperimentHeader(analysis);
  yield* ['', '     |   |    experimental     |       wildtype      |'];
  yield* ['   l | b |    A    C    G    T |    A    C    G    T |', formatDashes(54)];
  for (const { coordinate, canonical, isRandom, counts } of analysis.columns) {
    const base = isRandom ? canonical : canonical.toUpperCase();
    yield `${formatInteger(coordinate, 4)} | ${base} | ${formatCountCells(counts, ' ')} | ${formatCountCells(wildType(coordinate), ' ')} |`;
  }
  yield* [
    '',
    `number of duplicate sequences: ${analysis.clonesBySequence.filter(isDuplicateOfPrevious).length} sequences`,
    '',
  ];
  for (const section of formatSections(analysis.columns, wildType, isClassic)) {
    yield* ['', `Experiment ${analysis.number}${formatDashes(33)}`, ...section];
  }
  yield* ['', formatDashes(45)];
}

const formatByBase = (values: (string | number)[]): string =>
  values.map((value, b) => `${BASES[b]} = ${value}`).join(' ');

function formatSections(columns: Column[], wildType: WildType, isClassic: boolean): string[][] {
  const random = columns.filter(({ isRandom }) => isRandom);
  const totalCounts = sumByBase(random.map(({ counts }) => counts));
  const bottles = BASES.map((base) => sumBottleCounts(random, base));
  const getBottleFrequencies = ({ canonical }: Column): number[] =>
    normalizeCounts(bottles[BASES.indexOf(canonical)] ?? ZERO_PER_BASE);
  const getCanonicalFrequency = (column: Column): number =>
    getBottleFrequencies(column)[BASES.indexOf(column.canonical)] ?? 0;

  const formatModelTest = (model: Model, parameterCount: number): string[] => [
    ...formatFitLines(random, model, parameterCount),
    ...formatBaseTable(columns, model),
  ];
  const formatBottleModelTest = (model: Model, parameterCount: number): string[] =>
    bottles.flat().includes(0)
      ? ['A bottle lacks a base, so this model is not tested.', ...formatBaseTable(columns, model)]
      : formatModelTest(model, parameterCount);
  return [
    ['significance for completely saturated model', ...formatModelTest(({ input }) => input, 0)],
    [
      'significance for completely proportional model',
      ` base proportions in random region:  ${formatByBase(totalCounts)}`,
      ...formatModelTest(
        restrictToRandomRegion(() => normalizeCounts(totalCounts)),
        3,
      ),
    ],
    [
      BOTTLES_HEADER,
      ' base proportions in random region',
      ...bottles.flatMap(formatBottleLines),
      ...formatBottleModelTest(restrictToRandomRegion(getBottleFrequencies), 12),
    ],
    [
      BOTTLES_HEADER,
      'canonical base, equally likely for other bases',
      ...formatBottleModelTest(
        restrictToRandomRegion((column) => computeDopedFrequencies(column.canonical, getCanonicalFrequency(column))),
        4,
      ),
    ],
    formatCanonicalEstimate(sum(bottles.map((counts, b) => counts[b])), sum(totalCounts)),
    [
      'significance for wild-type sequences model',
      ...formatModelTest(
        ({ isRandom, coordinate }) => (isRandom ? normalizeCounts(wildType(coordinate)) : ZERO_PER_BASE),
        // The wild-type model is not fitted to these clones, but the original subtracts its frequencies as parameters.
        isClassic ? 4 * random.length : 0,
      ),
    ],
  ];
}

/** Wraps `model` so that only the canonical base is expected outside the random region. */
const restrictToRandomRegion =
  (model: Model): Model =>
  (column) =>
    column.isRandom ? model(column) : computeDopedFrequencies(column.canonical, 1);

function formatFitLines(random: Column[], model: Model, parameterCount: number): string[] {
  const impossible = findZeroProbabilityBase(random, model);
  if (impossible) return [`fi(${impossible.base},${impossible.coordinate}) = 0, so this model is not tested.`];
  const { degreesOfFreedom, likelihoodRatio, pearson } = computeGoodnessOfFit(random, model, parameterCount);
  return [
    `  ${degreesOfFreedom} degrees of freedom`,
    `  G-squared = ${formatFixed(likelihoodRatio, 6, 2)}`,
    `  X-squared = ${formatFixed(pearson, 6, 2)}`,
    '',
  ];
}

function formatBottleLines(counts: number[], bottle: number): string[] {
  const prefix = ` for bottle ${BASES[bottle]}:  `;
  return [
    prefix +
      formatByBase(counts.map((count) => formatInteger(count, 5))) +
      (counts.includes(0) ? ' <= MISSING BASE(s)' : ''),
    prefix + formatByBase(normalizeCounts(counts).map((frequency) => formatFixed(frequency, 5, 2))),
  ];
}

function formatCanonicalEstimate(canonicalCount: number, sequencedCount: number): string[] {
  const fraction = formatFixed(sequencedCount && canonicalCount / sequencedCount, 5, 3);
  return [
    'the canonical fraction, estimated from the random region',
    `number of canonical bases: ${formatInteger(canonicalCount, 5)}`,
    `number of bases sequenced: ${formatInteger(sequencedCount, 5)}`,
    `maximum likelihood estimate of canonical: (${canonicalCount}/${sequencedCount})=${fraction}`,
  ];
}
