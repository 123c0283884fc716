import type { SymbolColumn } from '../../core/information/symbol-column';
import type { LogoKind } from '../../core/logo/stack';
import { measureTextWidth } from '../fonts';
import { POINTS_PER_CM } from '../geometry';
import { BLACK, type Colour, type Item } from '../scene';
import {
  type Colouring,
  createPaletteColouring,
  createSchemeColouring,
  createSchemePalette,
  type Palette,
} from './colours';
import { computeLogoScale } from './scale';

/** Drawing options of a logo. Lengths are in points. */
export interface LogoLayout {
  /** `classic` reproduces Delila's output, including its quirks; `modern` has thin axes and horizontal numbers. */
  style: 'classic' | 'modern';
  kind: LogoKind;
  stackWidth: number;
  /** Length of the y axis; `bits` is the value at its top. */
  height: number;
  bits: number;
  /** Value at the bottom of the y axis: 0, or negative if letters extend below the baseline. */
  lowestBits: number;
  /** Whether the columns have explicit `heights`, which may be in any unit. */
  hasOwnHeights: boolean;
  /** Label of the y axis; defaults to its unit. */
  yLabel?: string;
  /** Whether to scale each stack's width by its column's `occupancy`. */
  narrowsStacks: boolean;
  stacksPerLine: number;
  linesPerPage: number;
  /** Distance between consecutive baselines. */
  linePitch: number;
  sideBars: 'both' | 'left' | 'right' | 'none';
  barThickness: number;
  /** The position that has a bar on its left. */
  extraBar?: number;
  /** Number of long and short tics per bit. */
  tics: { long: number; short: number };
  numbers: boolean;
  /** Interval between numbered positions; defaults to the smallest round interval that fits. */
  numberInterval?: number;
  /** Whether the columns' labels are rotated by 90°. */
  turnsLabels: boolean;
  /** Font size of the modern style; the classic style uses `stackWidth`. */
  textSize: number;
  endLabels: 'nucleic' | 'protein' | 'none';
  cells: 'plain' | 'boxed' | 'filled';
  hollow: boolean;
  capitals: boolean;
  /** Letter size as a fraction of its cell's width and height. */
  letterSize: number;
  /** Letters up to this height are drawn as blocks. */
  blockThreshold: number;
  colourOf: Colouring;
  errorBars: boolean;
  /** Fraction of an error bar's stems that is drawn. */
  stem: number;
  /** Colour of the lower half of an error bar, which overlaps solid letters. */
  lowerErrorColour: Colour;
  /** Whether to regenerate the letters on each pass over the figure instead of storing them, to limit memory. */
  isHuge: boolean;
}

/** Items drawn behind and in front of one line of stacks. The origin is the start of the line's baseline. */
export interface AxisDecorations {
  background: Item[];
  foreground: Item[];
}

export const DEFAULT_LAYOUT = {
  style: 'modern',
  kind: 'information',
  sideBars: 'left',
  barThickness: 0.025 * POINTS_PER_CM,
  tics: { long: 2, short: 2 },
  numbers: true,
  textSize: 8,
  endLabels: 'none',
  cells: 'plain',
  hollow: false,
  capitals: true,
  letterSize: 1,
  blockThreshold: 0,
  errorBars: false,
  stem: 1,
  lowerErrorColour: BLACK,
} as const satisfies Partial<LogoLayout>;

/** With the y axis, a line of this length spans a two-column journal page. */
const MAX_LINE_LENGTH = 16.5 * POINTS_PER_CM;
export const MAX_STACKS_PER_LINE = 50;
const MAX_CACHED_LETTERS = 150_000;
const MAX_STACK_WIDTH = 0.7 * POINTS_PER_CM;
const MIN_STACK_WIDTH = MAX_LINE_LENGTH / MAX_STACKS_PER_LINE;

/** Returns a stack count ≤ `maxPerLine` that balances the line lengths, rounded up to a multiple of 10 if possible. */
export function computeStacksPerLine(stackCount: number, maxPerLine = MAX_STACKS_PER_LINE): number {
  const lineCount = Math.ceil(stackCount / maxPerLine);
  const balanced = Math.ceil(stackCount / lineCount);
  const rounded = 10 * Math.ceil(balanced / 10);
  return lineCount === 1 || rounded > maxPerLine ? balanced : rounded;
}

/** In a mixed-case alphabet, case is significant and must be preserved. */
const hasMixedCase = (symbols: readonly string[]): boolean =>
  /[a-z]/.test(symbols.join('')) && /[A-Z]/.test(symbols.join(''));

/** Returns the maximum label width if any adjacent labels would overlap, otherwise 0. */
function measureOverlappingLabels(columns: readonly SymbolColumn[], stackWidth: number, textSize: number): number {
  const lengths = columns.map(({ label }) => (label ? measureTextWidth(label, 'Helvetica', textSize) : 0));
  let previousEnd = -Infinity;
  for (const [i, length] of lengths.entries()) {
    if (!length) continue;
    if (i * stackWidth - length / 2 < previousEnd) return lengths.reduce((a, b) => Math.max(a, b));
    previousEnd = i * stackWidth + length / 2 + textSize / 4;
  }
  return 0;
}

function createDefaultColouring(style: LogoLayout['style'], symbols: readonly string[]): Colouring {
  if (style === 'classic') return createSchemeColouring('standard', symbols.length) as Colouring;
  return createPaletteColouring(createSchemePalette('standard', symbols) as Palette, symbols);
}

/**
 * Returns `options` with defaults derived from the non-empty `columns`. For several logos, `stackCount` is the length
 * of the longest.
 */
export function completeLayout(
  columns: readonly SymbolColumn[],
  options: Partial<LogoLayout> = {},
  stackCount = columns.length,
): LogoLayout {
  const defined: Partial<LogoLayout> = Object.fromEntries(Object.entries(options).filter(([, v]) => v !== undefined));
  const resolved = { ...DEFAULT_LAYOUT, ...defined };
  const { symbols } = columns[0];
  const isModern = resolved.style === 'modern';
  const scale = computeLogoScale(columns, resolved.kind);
  const stacksPerLine = resolved.stacksPerLine ?? computeStacksPerLine(stackCount);
  const lineCount = Math.ceil(stackCount / stacksPerLine);
  const fittingWidth = MAX_LINE_LENGTH / Math.min(stacksPerLine, stackCount);
  const stackWidth = resolved.stackWidth ?? Math.min(Math.max(fittingWidth, MIN_STACK_WIDTH), MAX_STACK_WIDTH);
  const heightFactor = (symbols.length > 4 ? 1.15 : 1) * (scale.lowestBits ? 1.3 : 1);
  const height = resolved.height ?? (lineCount > 1 ? 2.2 : 3.2) * heightFactor * POINTS_PER_CM;
  const labelLength = measureOverlappingLabels(columns, stackWidth, resolved.textSize);
  return {
    ...scale,
    stacksPerLine,
    stackWidth,
    height,
    linesPerPage: lineCount,
    linePitch: height + (isModern ? 4 * resolved.textSize + labelLength : 4 * stackWidth),
    hasOwnHeights: columns.some(({ heights }) => heights),
    isHuge: columns.length * symbols.length > MAX_CACHED_LETTERS,
    narrowsStacks: isModern,
    turnsLabels: labelLength > 0,
    colourOf: createDefaultColouring(resolved.style, symbols),
    ...resolved,
    capitals: resolved.capitals && !(isModern && hasMixedCase(symbols)),
  };
}

/** Converts `value` to points above the bottom of the y axis. */
export function toLogoY(value: number, { height, bits, lowestBits }: LogoLayout): number {
  return ((value - lowestBits) * height) / (bits - lowestBits);
}

export const toDrawnCharacter = (symbol: string, { capitals }: LogoLayout): string =>
  capitals && /[a-z]/.test(symbol) ? symbol.toUpperCase() : symbol;

export const hasLeftBar = ({ sideBars }: LogoLayout): boolean => sideBars === 'both' || sideBars === 'left';
export const hasRightBar = ({ sideBars }: LogoLayout): boolean => sideBars === 'both' || sideBars === 'right';

export const END_LABELS = { nucleic: ['5', '3'], protein: ['N', 'C'], none: [] };
