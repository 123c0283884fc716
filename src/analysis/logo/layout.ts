/** Converts `LogoOptions` (in cm) to a `LogoLayout` (in points). */

import { InputError } from '../../core/errors';
import { classifySymbols } from '../../core/sequence/alphabet';
import { POINTS_PER_CM } from '../../graphics/geometry';
import {
  type Colouring,
  createFileColouring,
  createFilePalette,
  createPaletteColouring,
  createSchemeColouring,
  createSchemePalette,
  findColourGroup,
  type Palette,
} from '../../graphics/logo/colours';
import type { LogoLayout } from '../../graphics/logo/layout';
import { computeSharedLayout } from '../../graphics/logo/sizing';
import { type Colour, createGrey } from '../../graphics/scene';
import type { DrawnColumns } from './drawn-columns';
import type { LogoOptions } from './options';

/** Entries of a `colors` file; undefined if none is used. */
export type FileColours = Map<string, Colour> | undefined;

const toPoints = (cm: number | undefined): number | undefined => (cm === undefined ? undefined : cm * POINTS_PER_CM);

function rejectScheme({ colorScheme }: LogoOptions, symbolCount: number): never {
  throw new InputError(
    `--color-scheme ${colorScheme} is not for ${symbolCount} letters; expected one for this alphabet`,
  );
}

/**
 * Returns the modern style's palette: `colorScheme`, else `fileColours`, else the standard scheme; `--color` groups
 * override it.
 */
export function resolvePalette(options: LogoOptions, fileColours: FileColours, symbols: readonly string[]): Palette {
  const { colorScheme, color = [] } = options;
  const base =
    fileColours && !colorScheme
      ? createFilePalette(fileColours, symbols)
      : createSchemePalette(colorScheme ?? 'standard', symbols);
  return [...(base ?? rejectScheme(options, symbols.length)), ...color];
}

export function resolveColouring(
  options: LogoOptions,
  fileColours: FileColours,
  symbols: readonly string[],
): Colouring {
  const { style, colorScheme, capitals, color = [] } = options;
  if (style === 'modern') return createPaletteColouring(resolvePalette(options, fileColours, symbols), symbols);
  const base =
    fileColours && !colorScheme
      ? createFileColouring(fileColours, symbols.length, capitals)
      : (createSchemeColouring(colorScheme ?? 'standard', symbols.length) ?? rejectScheme(options, symbols.length));
  return (character) => findColourGroup(color, character, symbols)?.colour ?? base(character);
}

function resolveEndLabels({ showEnds, endLabels }: LogoOptions, symbols: readonly string[]): LogoLayout['endLabels'] {
  if (showEnds === undefined) return endLabels;
  const kind = showEnds ? classifySymbols(symbols) : undefined;
  return kind ? ({ bases: 'nucleic', aminoAcids: 'protein' } as const)[kind] : 'none';
}

/** Returns one layout for all `sets`, coloured for the alphabet of the first. */
export function createLogoLayout(
  options: LogoOptions,
  sets: readonly DrawnColumns[],
  fileColours: FileColours,
): LogoLayout {
  const { style, kind, sideBars, extraBar, tics, numbers, hollow, capitals, blockThreshold, stem } = options;
  const {
    cells,
    bits,
    linesPerPage,
    lineSpacing,
    letterSize,
    yLabel,
    numberInterval,
    width,
    panelsPerRow = 1,
  } = options;
  const { symbols, heights } = sets[0].drawn[0];
  const isBlack = options.colorScheme ? options.colorScheme === 'black' : fileColours?.size === 0;
  const maxStackCount = sets.reduce((max, { from, to, drawn }) => Math.max(max, to - from + 1, drawn.length), 0);
  const layoutOptions: Partial<LogoLayout> = {
    ...{
      style,
      kind,
      sideBars,
      extraBar,
      tics,
      numbers,
      hollow,
      capitals,
      blockThreshold,
      stem,
      yLabel,
      numberInterval,
    },
    stackWidth: toPoints(options.stackWidth),
    height: toPoints(options.height),
    barThickness: toPoints(options.barThickness),
    textSize: options.fontSize,
    bits: bits && Math.abs(bits),
    lowestBits: heights ? options.lowestBits : undefined,
    stacksPerLine: linesPerPage === 1 ? maxStackCount : options.stacksPerLine,
    linesPerPage,
    endLabels: resolveEndLabels(options, symbols),
    cells: cells === 'shrinkable' ? 'plain' : cells,
    letterSize: letterSize > 0 ? letterSize : 1,
    narrowsStacks: options.narrowStacks,
    colourOf: resolveColouring(options, fileColours, symbols),
    errorBars: options.errorBars ?? (style === 'classic' && (bits ?? 1) > 0),
    lowerErrorColour: isBlack ? createGrey(0.75) : undefined,
    ...options.layout,
  };
  const columns = sets.map(({ drawn }) => drawn);
  const layout = computeSharedLayout(columns, layoutOptions, {
    width,
    panelsPerRow: Math.min(panelsPerRow, sets.length),
  });
  return lineSpacing ? { ...layout, linePitch: lineSpacing * layout.height } : layout;
}
