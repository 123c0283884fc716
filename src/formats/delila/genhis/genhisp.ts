/** genhis's parameter file: one command per line, in any order. */

import { quoteText } from '../../../core/errors';
import type { Curve } from '../../../core/plot/histogram';
import type { ColumnSelector } from '../../../io/table/reader';
import type { Cursor } from '../parameters/cursor';
import { appendLineComment } from '../parameters/file';
import { choice, integer, real, record, type ValueType } from '../parameters/types';
import { MAX_DECIMALS, MAX_NUMBER_WIDTH } from '../xyplo/shared-types';

export interface Commands {
  column: ColumnSelector;
  /** If `start` > `stop`, the range is derived from the values. */
  range: { start: number; stop: number };
  bins: number;
  /** The bin width; overrides `bins`. */
  step?: number;
  curve: Curve;
  curveColumn: boolean;
  /**
   * `copy` is the number of leading lines to copy (negative: all `*` lines); `skip` is the number to discard after
   * them.
   */
  header: { copy: number; skip: number };
  width: number;
  decimals: number;
  countWidth: number;
  frequencies: 'none' | 'plain' | 'cumulative';
  frequencyFormat: { width: number; decimals: number };
}

export const DEFAULT_COMMANDS: Commands = {
  column: 1,
  range: { start: 1, stop: 0 },
  bins: 100,
  curve: 'none',
  curveColumn: false,
  header: { copy: 0, skip: 0 },
  width: 12,
  decimals: 8,
  countWidth: 12,
  frequencies: 'none',
  frequencyFormat: { width: 12, decimals: 8 },
};

export const positiveInteger = integer({ min: 1 });
export const fieldWidth = integer({ min: 1, max: MAX_NUMBER_WIDTH });
export const fieldDecimals = integer({ min: 0, max: MAX_DECIMALS });
export const binStep = real({ above: 0 });
export const valueRange = record({ start: real(), stop: real() });
export const headerLines = record({ copy: integer(), skip: integer() });
export const curveKind = choice<Curve>({ none: 'n', gaussian: 'g', poisson: 'p' });

function readLetter(cursor: Cursor): string {
  cursor.skipBlanks();
  return cursor.character();
}

function readIntervals(cursor: Cursor): Partial<Commands> {
  const letter = readLetter(cursor);
  if (letter === 'n') return { bins: positiveInteger.read(cursor), step: undefined };
  return letter === 's'
    ? { step: binStep.read(cursor) }
    : cursor.fail(`found ${quoteText(letter)}; expected n or s after x`);
}

function readCurve(cursor: Cursor): Partial<Commands> {
  const letter = readLetter(cursor);
  if (!'ngpGP'.includes(letter)) cursor.fail(`found ${quoteText(letter)}; expected n, g, p, G or P after p`);
  return { curve: curveKind.parse?.(letter.toLowerCase()), curveColumn: 'GP'.includes(letter) };
}

function readFrequencies(cursor: Cursor, isCumulative: boolean): Partial<Commands> {
  const readOptional = (type: ValueType<number>): number | undefined =>
    /^\s*[+-]?\d/.test(cursor.peekLine()) ? type.read(cursor) : undefined;
  const defaultFormat = DEFAULT_COMMANDS.frequencyFormat;
  const frequencyFormat = {
    width: readOptional(fieldWidth) ?? defaultFormat.width,
    decimals: readOptional(fieldDecimals) ?? defaultFormat.decimals,
  };
  return { frequencies: isCumulative ? 'cumulative' : 'plain', frequencyFormat };
}

const READERS: Record<string, (cursor: Cursor, previous: Commands) => Partial<Commands>> = {
  c: (cursor) => ({ column: positiveInteger.read(cursor) }),
  r: (cursor) => ({ range: valueRange.read(cursor) }),
  x: readIntervals,
  p: readCurve,
  h: (cursor) => ({ header: headerLines.read(cursor) }),
  w: (cursor) => ({ width: fieldWidth.read(cursor) }),
  d: (cursor) => ({ decimals: fieldDecimals.read(cursor) }),
  n: (cursor) => ({ countWidth: fieldWidth.read(cursor) }),
  f: (cursor, previous) => readFrequencies(cursor, previous.frequencies === 'cumulative'),
  F: (cursor) => readFrequencies(cursor, true),
};

function readCommands(cursor: Cursor): Commands {
  const commands = { ...DEFAULT_COMMANDS };
  for (; !cursor.atEnd; cursor.endLine()) {
    if (!cursor.peekLine().trim()) continue;
    const letter = readLetter(cursor);
    const readCommand =
      READERS[letter] ??
      cursor.fail(`found ${quoteText(letter)}; expected a command: ${Object.keys(READERS).join(', ')}`);
    Object.assign(commands, readCommand(cursor, commands));
  }
  return commands;
}

function writeCommands(commands: Commands): string {
  const { column, range, bins, step, header, frequencies, frequencyFormat } = commands;
  const curve = curveKind.write(commands.curve);
  const lines = [
    [`c ${column}`, 'the column of values'],
    [`r ${valueRange.write(range)}`, 'the range to count; a start above the stop takes it from the values'],
    [step ? `x s ${step}` : `x n ${bins}`, 'x n and the number of intervals, or x s and their width'],
    [
      `p ${commands.curveColumn ? curve.toUpperCase() : curve}`,
      'the curve: n none, g Gaussian, p Poisson; G and P print it',
    ],
    [`h ${headerLines.write(header)}`, 'header lines to copy (negative for the * lines), and then to drop'],
    [`w ${commands.width}`, 'the width of most numbers'],
    [`d ${commands.decimals}`, 'their decimals'],
    [`n ${commands.countWidth}`, 'the width of the counts; a line f adds frequencies, and F cumulative ones'],
  ];
  if (frequencies !== 'none')
    lines.push([`${frequencies === 'plain' ? 'f' : 'F'} ${frequencyFormat.width} ${frequencyFormat.decimals}`, '']);
  return lines.map(([text, comment]) => appendLineComment(text, comment)).join('\n');
}

/** The entire file as a single parameter. */
export const commandLines: ValueType<Commands> = { placeholder: 'COMMANDS', read: readCommands, write: writeCommands };
