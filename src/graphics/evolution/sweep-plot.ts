/** Plots the Rsequence of each run of a sweep against the swept parameter. */

import { sum } from '../../core/information/uncertainty';
import { computeLimits } from '../../core/interval/range';
import { type Axis, createRoundAxis } from '../chart/axis';
import { drawChart } from '../chart/chart';
import { createPlotBox } from '../chart/frame';
import { createDistinctColours, type Series } from '../chart/series';
import { createGrey, type Figure } from '../scene';

export interface SweepPoint {
  rfrequency: number;
  rsequence: number;
  /** Whether the run ever had a creature without mistakes. */
  wasPerfect: boolean;
  /** The run's parameters, keyed by display name. */
  settings: Record<string, string>;
}

/** The two parameters that determine Rfrequency, and the seed, which only replicates a run. */
const [GENOME, SITES, SEED] = ['potential sites', 'sites', 'seed'];
const RFREQUENCY = 'Rfrequency (bits)';
const GUIDE_COLOUR = createGrey(0.45);
/** A larger ratio of maximum to minimum selects a logarithmic axis. */
const MAX_LINEAR_RATIO = 10;
const MAX_TICK_COUNT = 10;

const removeDuplicates = <T>(items: T[]): T[] => [...new Set(items)];

interface Layout {
  axis: Axis;
  getX(point: SweepPoint): number;
  /** The swept parameters that are encoded by colour instead of the x axis. */
  groupParameters: string[];
  /** Whether the x axis is a numeric parameter, in which case a line connects the means of each colour. */
  isNumeric: boolean;
  /** The total horizontal offset between colour groups at one value, which prevents overplotting. */
  dodgeWidth: number;
}

/**
 * Assigns Rfrequency to the x axis if it varies, otherwise the parameter with the most values. Other parameters map to
 * colours.
 */
function computeLayout(points: SweepPoint[]): Layout {
  const listValues = (name: string): string[] => removeDuplicates(points.map(({ settings }) => settings[name]));
  const swept = Object.keys(points[0]?.settings ?? {}).filter((name) => listValues(name).length > 1);
  const varied = swept.filter((name) => name !== SEED);
  if (!swept.length || removeDuplicates(points.map(({ rfrequency }) => rfrequency)).length > 1) {
    const { min, max } = computeLimits(points.flatMap(({ rfrequency, rsequence }) => [0, rfrequency, rsequence]));
    const groupParameters = varied.filter((name) => name !== (varied.includes(GENOME) ? GENOME : SITES));
    const axis = createRoundAxis({ min, max: max * 1.02 }, RFREQUENCY);
    return { axis, getX: ({ rfrequency }) => rfrequency, groupParameters, isNumeric: false, dodgeWidth: 0 };
  }
  const [name = SEED, ...groupParameters] = varied.toSorted((a, b) => listValues(b).length - listValues(a).length);
  const values = listValues(name);
  const isNumeric = name !== SEED && values.every((value) => Number.isFinite(Number(value)));
  const { min: minValue, max: maxValue } = computeLimits(values.map(Number));
  const isLog = isNumeric && minValue > 0 && maxValue > MAX_LINEAR_RATIO * minValue;
  const positions = new Map(
    values.map((value, i) => [value, isLog ? Math.log(Number(value)) : isNumeric ? Number(value) : i]),
  );
  const { min, max } = computeLimits([...positions.values()]);
  const margin = isNumeric ? 0.06 * (max - min) : 0.5;
  const ticks = [...positions]
    .map(([text, value]) => ({ value, text }))
    .sort((a, b) => a.value - b.value)
    .filter((_, i) => i % Math.ceil(values.length / MAX_TICK_COUNT) === 0);
  const axis = { min: min - margin, max: max + margin, label: name, ticks };
  return {
    axis,
    getX: ({ settings }) => positions.get(settings[name]) as number,
    groupParameters,
    isNumeric,
    dodgeWidth: 0.6 * margin,
  };
}

function createMeanSeries(points: SweepPoint[], getX: Layout['getX']): Series {
  const x = removeDuplicates(points.map(getX)).sort((a, b) => a - b);
  const getRsequencesAt = (position: number): number[] =>
    points.flatMap((point) => (getX(point) === position ? point.rsequence : []));
  return { x, y: x.map(getRsequencesAt).map((runs) => sum(runs) / runs.length) };
}

export function drawSweepPlot(points: SweepPoint[], title?: string): Figure {
  const { axis: x, getX, groupParameters, isNumeric, dodgeWidth } = computeLayout(points);
  const getGroupName = ({ settings }: SweepPoint): string =>
    groupParameters.map((name) => `${name} ${settings[name]}`).join(', ');
  const groups = removeDuplicates(points.map(getGroupName));
  const colours = createDistinctColours(groups.length);
  const runs = groups.flatMap((name, i): Series[] => {
    const members = points.filter((point) => getGroupName(point) === name);
    const shift = groups.length > 1 ? dodgeWidth * (i / (groups.length - 1) - 0.5) : 0;
    const getShiftedX = (point: SweepPoint): number => getX(point) + shift;
    const createPointSeries = (wasPerfect: boolean): Series => {
      const selected = members.filter((point) => point.wasPerfect === wasPerfect);
      const style = wasPerfect ? 'points' : 'rings';
      return { x: selected.map(getShiftedX), y: selected.map(({ rsequence }) => rsequence), colour: colours[i], style };
    };
    const means = isNumeric ? [{ ...createMeanSeries(members, getShiftedX), colour: colours[i] }] : [];
    return [...means, { ...createPointSeries(true), name }, createPointSeries(false)];
  });
  const isDiagonal = x.label === RFREQUENCY;
  const ends = [x.min, x.max];
  const reference: Series = isDiagonal
    ? { name: 'Rsequence = Rfrequency', x: ends, y: ends }
    : { name: 'Rfrequency', x: ends, y: ends.map(() => points[0].rfrequency) };
  const legendEntries = [
    { name: 'reached no mistakes', style: 'points', isShown: points.some(({ wasPerfect }) => wasPerfect) },
    { name: 'always made mistakes', style: 'rings', isShown: points.some(({ wasPerfect }) => !wasPerfect) },
  ] as const;
  const keyColour = groups.length > 1 ? GUIDE_COLOUR : colours[0];
  const series: Series[] = [
    { ...reference, style: 'dashed', colour: GUIDE_COLOUR },
    ...legendEntries.filter(({ isShown }) => isShown).map((key) => ({ ...key, x: [], y: [], colour: keyColour })),
    ...runs,
  ];
  const { min, max } = computeLimits(points.flatMap(({ rfrequency, rsequence }) => [0, rfrequency, rsequence]));
  const y = createRoundAxis({ min, max: max * 1.02 }, 'Rsequence (bits)');
  const box = createPlotBox({ width: 12, height: isDiagonal ? 12 : 8 });
  return { title: title ?? `Rsequence against ${x.label}`, pages: [drawChart({ box, x, y, series, title })] };
}
