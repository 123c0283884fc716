import { ALPHABETS, classifySymbols } from '../../core/sequence/alphabet';
import { BLACK, type Colour, parseHexColour } from '../scene';

/** Returns the colour of a drawn character, or undefined to hide it. */
export type Colouring = (character: string) => Colour | undefined;

export interface ColourGroup {
  letters: string;
  colour: Colour | undefined;
  /** Name shown in the legend. */
  name?: string;
}

/** If a letter is in several groups, the last one wins. Letters in no group are black. */
export type Palette = readonly ColourGroup[];

type Groups = Record<string, [hex: string, name?: string]>;

const [GREEN, BLUE, AMBER, RED, PURPLE, BLACK_HEX] = ['#169a45', '#1f5fc4', '#f5a300', '#d9212b', '#8e3fb0', '#000000'];

const createChemistryGroups = (polar: string, amide: string, basic: string, acidic: string): Groups => ({
  CGSTY: [polar, 'polar'],
  NQ: [amide, 'amide'],
  HKR: [basic, 'basic'],
  DE: [acidic, 'acidic'],
  AFILMPVW: [BLACK_HEX, 'hydrophobic'],
});

const SCHEMES = {
  /** Delila's colours for bases; amino acids are grouped by chemistry. */
  standard: {
    bases: { A: [GREEN], C: [BLUE], G: [AMBER], TU: [RED] },
    aminoAcids: createChemistryGroups(GREEN, PURPLE, BLUE, RED),
    others: [PURPLE, '#0aa5b8', '#8c564b', '#e06fb4', GREEN, BLUE, AMBER, RED, '#6b7f2a', '#777777'],
  },
  /** The same groups in the palette of Okabe and Ito. */
  colorblind: {
    bases: { A: ['#009e73'], C: ['#0072b2'], G: ['#e69f00'], TU: ['#d55e00'] },
    aminoAcids: createChemistryGroups('#e69f00', '#56b4e9', '#0072b2', '#d55e00'),
    others: ['#cc79a7', '#56b4e9', BLACK_HEX, '#009e73', '#0072b2', '#e69f00', '#d55e00'],
  },
  'base-pairing': { bases: { ATU: [AMBER, 'weak'], CG: [BLUE, 'strong'] } },
  chemistry: { aminoAcids: createChemistryGroups(GREEN, PURPLE, BLUE, RED) },
  hydrophobicity: {
    aminoAcids: { DEKNQR: [BLUE, 'hydrophilic'], AGHPST: [GREEN, 'neutral'], CFILMVWY: [BLACK_HEX, 'hydrophobic'] },
  },
  charge: { aminoAcids: { HKR: [BLUE, 'positive'], DE: [RED, 'negative'], ACFGILMNPQSTVWY: [BLACK_HEX, 'uncharged'] } },
  black: { bases: {}, aminoAcids: {}, others: [BLACK_HEX] },
} satisfies Record<string, Scheme>;

interface Scheme {
  bases?: Groups;
  aminoAcids?: Groups;
  /** Colours assigned cyclically to the non-standard symbols of a custom alphabet. */
  others?: string[];
}

export type ColourScheme = keyof typeof SCHEMES;
export const COLOUR_SCHEMES = Object.keys(SCHEMES) as ColourScheme[];

const toPalette = (groups: Groups): Palette =>
  Object.entries(groups).map(([letters, [hex, name]]) => ({ letters, colour: parseHexColour(hex), name }));

/** Returns the palette of the scheme `name`, or undefined if it does not support the alphabet of `symbols`. */
export function createSchemePalette(name: ColourScheme, symbols: readonly string[]): Palette | undefined {
  const scheme: Scheme = SCHEMES[name];
  const { others } = scheme;
  const kind = classifySymbols(symbols);
  const groups = kind ? scheme[kind] : others && {};
  if (!groups) return undefined;
  const standardLetters = { bases: 'ACGTU', aminoAcids: `${ALPHABETS.protein.letters}BJOUXZ`, none: '' }[
    kind ?? 'none'
  ];
  const isStandard = (symbol: string): boolean =>
    standardLetters.includes(symbol) ||
    (standardLetters.includes(symbol.toUpperCase()) && !symbols.includes(symbol.toUpperCase()));
  const customSymbols = symbols.filter((symbol) => !isStandard(symbol));
  const customGroups = others
    ? customSymbols.map((letters, i) => ({ letters, colour: parseHexColour(others[i % others.length]) }))
    : [];
  return [...toPalette(groups), ...customGroups];
}

/** Returns the last group that contains `character`. The match is case-sensitive only if `symbols` has both cases. */
export function findColourGroup(
  palette: Palette,
  character: string,
  symbols: readonly string[],
): ColourGroup | undefined {
  const cases = [...new Set([character.toUpperCase(), character.toLowerCase()])];
  const spellings = cases.every((spelling) => symbols.includes(spelling)) ? [character] : cases;
  return palette.findLast(({ letters }) => spellings.some((spelling) => letters.includes(spelling)));
}

export function createPaletteColouring(palette: Palette, symbols: readonly string[] = []): Colouring {
  const cache = new Map<string, Pick<ColourGroup, 'colour'>>();
  return (character) => {
    if (!cache.has(character)) cache.set(character, findColourGroup(palette, character, symbols) ?? { colour: BLACK });
    return cache.get(character)?.colour;
  };
}

/**
 * Uses the base colours if `symbolCount` is 4, otherwise the amino acid colours. Returns undefined if the scheme lacks
 * them.
 */
export function createSchemeColouring(name: ColourScheme, symbolCount: number): Colouring | undefined {
  const scheme: Scheme = SCHEMES[name];
  const groups = symbolCount === 4 ? scheme.bases : scheme.aminoAcids;
  return groups && createPaletteColouring(toPalette(groups));
}

const toVisibleColour = (colour: Colour): Colour | undefined =>
  colour.some((component) => component < 0) ? undefined : colour;

/**
 * Looks up `colours` from a `colors` file: lowercase keys apply to bases (even if drawn in uppercase), uppercase keys
 * to amino acids.
 */
export function createFileColouring(
  colours: Map<string, Colour>,
  symbolCount: number,
  isUppercase: boolean,
): Colouring {
  return (character) => {
    const key = symbolCount === 4 && isUppercase ? character.toLowerCase() : character;
    return toVisibleColour((symbolCount !== 4 || /[a-z]/.test(key) ? colours.get(key) : undefined) ?? BLACK);
  };
}

/** Returns the palette of a `colors` file. A missing symbol falls back to its other case, and U and T to each other. */
export function createFilePalette(colours: Map<string, Colour>, symbols: readonly string[]): Palette {
  const areBases = classifySymbols(symbols) === 'bases';
  return symbols.flatMap((symbol) => {
    const equivalent = areBases ? ({ u: 't', t: 'u' }[symbol.toLowerCase()] ?? symbol) : symbol;
    const keys = [symbol, symbol.toLowerCase(), symbol.toUpperCase(), equivalent, equivalent.toUpperCase()];
    const colour = keys.map((key) => colours.get(key)).find(Boolean);
    return colour ? [{ letters: symbol, colour: toVisibleColour(colour) }] : [];
  });
}
