/**
 * Reads the `colors`, `marks` and `wave` files. In filter mode, a file in the working directory is ignored if it does
 * not match the data.
 */

import {
  type Decorations,
  findColourMismatch,
  findMarkMismatch,
  findWaveMismatch,
  hasColouredSymbol,
} from '../../analysis/logo/decorations';
import { getColumnRange } from '../../analysis/logo/drawn-columns';
import type { Input } from '../../cli/input';
import type { Warn } from '../../core/errors';
import type { SymbolColumn } from '../../core/information/symbol-column';
import { readColors } from '../../formats/delila/colors/reader';
import { readMarks } from '../../formats/delila/marks/logo-marks';
import { readWaves } from '../../formats/delila/wave/wave';
import { ignoreStaleInput } from '../shared/stale-inputs';
import type { Values } from './weblogo';

/** `columns` contains the columns of all logos, and is empty for the alphabet test. */
export function readDecorations(
  files: Record<'colors' | 'marks' | 'wave', Input>,
  columns: readonly SymbolColumn[],
  values: Values,
  warn: Warn,
): Decorations {
  const [symbols, extent] = [columns[0]?.symbols ?? [], getColumnRange(columns)];
  const colors = ignoreStaleInput(files.colors, warn, (reader) => findColourMismatch(readColors(reader), symbols));
  const marks = ignoreStaleInput(files.marks, warn, (reader) => findMarkMismatch(readMarks(reader), extent));
  const wave = ignoreStaleInput(files.wave, warn, (reader) => findWaveMismatch(readWaves(reader), extent));
  const hasColours = values.style === 'classic' ? colors.exists : !colors.isEmpty;
  const colours = hasColours ? readColors(colors.openText()) : undefined;
  if (colours?.size && symbols.length && !values.colorScheme && !hasColouredSymbol(colours, symbols, values))
    warn(
      `${colors.name} colours none of the letters ${symbols.join('')}; it names bases in lower case, and amino acids in uppercase letters`,
    );
  return { colours, marks: readMarks(marks.openText()), waves: readWaves(wave.openText()) };
}
