/** Checks whether colours, marks and waves match the data of a logo. */

import type { Range } from '../../core/interval/range';
import type { Mark } from '../../core/logo/marks';
import type { Wave } from '../../core/logo/wave';
import { classifySymbols } from '../../core/sequence/alphabet';
import { createFileColouring, createFilePalette } from '../../graphics/logo/colours';
import { BLACK, type Colour } from '../../graphics/scene';
import type { FileColours } from './layout';
import type { LogoOptions } from './options';

export interface Decorations {
  colours: FileColours;
  marks: Mark[];
  waves: Wave[];
}

/**
 * Returns the reason why `colours` does not match `symbols`, or false. Lowercase keys are bases; uppercase keys are
 * amino acids.
 */
export function findColourMismatch(colours: Map<string, Colour>, symbols: readonly string[]): string | false {
  const colouredLetters = [...colours.keys()].join('');
  const kind = classifySymbols(symbols);
  if (!colouredLetters) return false;
  if (kind === 'bases' && /[EFILPQ]/.test(colouredLetters) && !/[acgtu]/.test(colouredLetters))
    return 'it colours amino acids';
  if (
    kind === 'aminoAcids' &&
    (/^[acgtun]+$/.test(colouredLetters) || /^(?=.*A)(?=.*C)(?=.*G)[ACGTUN]{4,}$/.test(colouredLetters))
  )
    return 'it colours bases';
  return !createFilePalette(colours, symbols).length && 'it colours none of these letters';
}

const isOutside = (position: number, { from, to }: Range, tolerance: number): boolean =>
  position < from - tolerance || position > to + tolerance;

export function findMarkMismatch(marks: readonly Mark[], extent: Range): string | false {
  const endpoints = marks.flatMap((mark) => ('at' in mark ? [[mark.at, 'to' in mark ? mark.to : mark.at]] : []));
  const areOutside = endpoints.every((ends) => {
    const [left, right] = ends.map(({ position }) => position).sort((a, b) => a - b);
    return right < extent.from - 1 || left > extent.to + 1;
  });
  return endpoints.length > 0 && areOutside && `none of its marks lies between ${extent.from} and ${extent.to}`;
}

/**
 * Returns a mismatch reason if every wave's reference position is more than one wavelength outside `extent`; otherwise
 * false.
 */
export function findWaveMismatch(waves: readonly Wave[], extent: Range): string | false {
  const areOutside = waves.every(({ position, wavelength }) => isOutside(position, extent, wavelength));
  return waves.length > 0 && areOutside && `its waves are anchored far from positions ${extent.from} to ${extent.to}`;
}

export function hasColouredSymbol(
  colours: Map<string, Colour>,
  symbols: readonly string[],
  { style, capitals }: LogoOptions,
): boolean {
  if (style === 'modern') return createFilePalette(colours, symbols).length > 0;
  const getColour = createFileColouring(colours, symbols.length, capitals);
  return symbols.some((symbol) => getColour(capitals ? symbol.toUpperCase() : symbol) !== BLACK);
}
