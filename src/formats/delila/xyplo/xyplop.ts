/** The value types and sections specific to xyplop. */

import { quoteText } from '../../../core/errors';
import type { Limits } from '../../../core/interval/range';
import type { LineStyle, PlotSymbol, StraightLine } from '../../../core/plot/model';
import { Cursor } from '../parameters/cursor';
import { appendLineComment } from '../parameters/file';
import { integer, orAuto, real, record, refine, type ValueType } from '../parameters/types';
import { variantRecord } from '../parameters/variant-record';
import { limits } from './shared-types';

export const XYPLO_VERSION = '9.50';
export const DIVIDER_INDENT = ' '.repeat(10);
export const LAST_DIVIDER = 'more parameters';

/** The default text appended to a file that lacks the last section. */
export const LAST_SECTION = `${formatDividerLine(LAST_DIVIDER)}
p 1.50 0.50 1.50 1.00  margins: of the bounding box, cm (left, right, low, high)
${XYPLO_VERSION}                   version: of this file
`;

export function formatDividerLine(title: string): string {
  return `${DIVIDER_INDENT}**** ${title}`;
}

function readDivider(cursor: Cursor): true {
  return cursor.accept('*') || cursor.expected('a divider, which is a line that starts with *');
}

export const createDividerType = (title: string): ValueType<true> => ({
  placeholder: '',
  read: readDivider,
  write: () => formatDividerLine(title),
});

/** A line such as `x 0 50`. Any other first character selects an automatic range. */
export const createAxisRangeType = (letter: 'x' | 'y'): ValueType<Limits | undefined> => ({
  ...orAuto(limits),
  spelling: `${letter} MIN MAX, or auto`,
  read: (cursor) => (cursor.character() === letter ? limits.read(cursor) : undefined),
  write: (range) => (range ? `${letter} ${limits.write(range)}` : 'auto'),
});

const intervalCount = integer({ min: 1, max: 999 });
const optionalCount: ValueType<number> = {
  ...intervalCount,
  read: (cursor) => (/^\s*[+-]?\d/.test(cursor.peekLine()) ? intervalCount.read(cursor) : 1),
};
export const axisIntervals = record({ x: intervalCount, y: intervalCount, xSub: optionalCount, ySub: optionalCount });

export interface ColourColumns {
  model: 'hsb' | 'rgb';
  /** Empty, or three 1-based column numbers. */
  columns: number[];
}

export const colourColumns: ValueType<ColourColumns> = {
  placeholder: '[h|r,]A,B,C',
  spelling: 'h for hue, saturation, brightness or r for red, green, blue, then three columns',
  read(cursor) {
    if (!/^([rh\s\d]|$)/.test(cursor.peekLine())) cursor.expected('h or r, or a column number');
    const letter = /^[rh]/.test(cursor.peekLine()) ? cursor.character() : 'h';
    const columns = [cursor.integer(), cursor.integer(), cursor.integer()].filter((column) => column > 0);
    if (columns.length % 3) cursor.fail('only some colour columns are given; expected all three or none');
    return { model: letter === 'r' ? 'rgb' : 'hsb', columns };
  },
  write: ({ model, columns }) => `${model[0]} ${columns.join(' ') || '0 0 0'}`,
};

const spacing = { SPACING: real({ above: 0 }) };
const STYLE_LETTERS = { solid: 'l', dashed: '-', dotted: '.', hidden: 'i' };
const styleLine = variantRecord({
  solid: { letter: STYLE_LETTERS.solid },
  dashed: { letter: STYLE_LETTERS.dashed, values: spacing },
  dotted: { letter: STYLE_LETTERS.dotted, values: spacing },
  hidden: { letter: STYLE_LETTERS.hidden },
  none: { letter: 'n' },
});

function readStyle(cursor: Cursor): LineStyle | undefined {
  const { kind, values } = styleLine.read(cursor);
  return kind === 'none' ? undefined : { kind, spacing: values[0] ?? 0 };
}

/** `leadingValues` are written between the style letter and the spacing. */
function formatLineStyle(style: LineStyle | undefined, ...leadingValues: number[]): string {
  return style
    ? [STYLE_LETTERS[style.kind], ...leadingValues, ...(style.spacing ? [style.spacing] : [])].join(' ')
    : 'n';
}

const symbolSize = refine(real(), (size) => size === 0 && 'a size is 0; expected cm, or -1 to use the size column');

function readSymbol(cursor: Cursor): PlotSymbol {
  const finishLine = <T>(value: T): T => {
    cursor.endLine();
    return value;
  };
  return {
    shape: finishLine(cursor.character()),
    flag: finishLine(
      /^\S/.test(cursor.peekLine()) ? cursor.word() : cursor.expected("the symbol's flag, from the first column"),
    ),
    width: finishLine(symbolSize.read(cursor)),
    height: finishLine(symbolSize.read(cursor)),
    connection: finishLine(cursor.character() === 'c' ? readStyle(cursor) : undefined),
    regression: finishLine(cursor.peekLine().trim() ? readStyle(cursor) : undefined),
  };
}

function formatSymbolLines({ shape, flag, width, height, connection, regression }: PlotSymbol): string[] {
  return [
    shape,
    flag,
    `${width}`,
    `${height}`,
    connection ? `c${formatLineStyle(connection)}` : 'n',
    formatLineStyle(regression),
  ];
}

export const CIRCLE: PlotSymbol = { shape: 'c', flag: 'a', width: 0.2, height: 0.2 };

const SYMBOL_COMMENTS = [
  'shape: c C circle, b B box, p d dot, x + cross, I error bar, r R rectangle, s bar, f F g G text, m M mark, L pen',
  'flag: chooses this symbol, if there is a flag column',
  'width: cm; negative takes it from the size column',
  'height: likewise',
  'connection: cl solid, c- SPACING dashed, c. SPACING dotted, n none',
  'regression: l solid, - SPACING dashed, . SPACING dotted, i only reported, n none',
];

export const symbolSection: ValueType<PlotSymbol[]> = {
  placeholder: 'SHAPE[,FLAG,WIDTH,HEIGHT,CONNECTION,REGRESSION]',
  read(cursor) {
    const symbols: PlotSymbol[] = [];
    for (;;) {
      readDivider(cursor);
      cursor.endLine();
      if (symbols.length && cursor.peekLine().startsWith('.')) return symbols;
      symbols.push(readSymbol(cursor));
    }
  },
  write(symbols) {
    const formatCommentedSymbol = (symbol: PlotSymbol): string[] =>
      formatSymbolLines(symbol).map((text, i) => appendLineComment(text, SYMBOL_COMMENTS[i]));
    return [
      formatDividerLine(''),
      ...symbols.flatMap((symbol) => [...formatCommentedSymbol(symbol), formatDividerLine('end of a symbol')]),
      '.',
    ].join('\n');
  },
  parse(text) {
    const parts = text.split(',');
    const cursor = new Cursor(
      `${formatSymbolLines(CIRCLE)
        .map((defaultText, i) => parts[i] || defaultText)
        .join('\n')}\n`,
    );
    if (parts.length > 6 || parts[0].length !== 1)
      cursor.fail(`found ${quoteText(text)}; expected ${symbolSection.placeholder}`);
    return [readSymbol(cursor)];
  },
  show: (symbols) => symbols.map((symbol) => formatSymbolLines(symbol).join(',')).join(' '),
};

function readUserLine(cursor: Cursor): StraightLine {
  const letter = cursor.character();
  const kinds = Object.keys(STYLE_LETTERS) as LineStyle['kind'][];
  const kind =
    kinds.find((known) => STYLE_LETTERS[known] === (letter === 'n' ? 'i' : letter)) ??
    cursor.fail(`found ${quoteText(letter)}; expected l, -, ., i or n, then a slope and an intercept`);
  const [slope, intercept] = [cursor.real(), cursor.real()];
  const hasSpacing = kind === 'dashed' || kind === 'dotted';
  return { style: { kind, spacing: hasSpacing ? spacing.SPACING.read(cursor) : 0 }, slope, intercept };
}

const formatUserLine = ({ style, slope, intercept }: StraightLine): string => formatLineStyle(style, slope, intercept);

/** Reading leaves the cursor at the start of the indented line that ends the section. */
export const lineSection: ValueType<StraightLine[]> = {
  placeholder: 'l|-|.|i,SLOPE,INTERCEPT[,SPACING]',
  spelling: 'a line each: l solid, - dashed or . dotted, slope, intercept, and spacing if not solid',
  read(cursor) {
    const lines: StraightLine[] = [];
    readDivider(cursor);
    for (cursor.endLine(); !cursor.atEnd && !/^\s+\S/.test(cursor.peekLine()); cursor.endLine()) {
      if (/^[^*\s]/.test(cursor.peekLine())) lines.push(readUserLine(cursor));
    }
    return lines;
  },
  write: (lines) => [formatDividerLine(''), ...lines.map(formatUserLine), ''].join('\n'),
  parse(text) {
    const cursor = new Cursor(text.replaceAll(',', ' '));
    const line = readUserLine(cursor);
    return cursor.atEnd ? [line] : cursor.expected('nothing more');
  },
  show: (lines) => lines.map(formatUserLine).join('; '),
};
