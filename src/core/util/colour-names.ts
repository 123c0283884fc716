import type { Colour } from './colour';

const HEX_BY_NAME: Record<string, string> = {
  black: '#000000',
  grey: '#8c8c8c',
  white: '#ffffff',
  red: '#d62728',
  green: '#2ca02c',
  blue: '#1f5fbf',
  yellow: '#e6c700',
  orange: '#ff7f0e',
  violet: '#8e44ad',
  purple: '#8e44ad',
  magenta: '#d02fb0',
  pink: '#e377c2',
  brown: '#8c564b',
  moss: '#6b7f2a',
  cyan: '#17becf',
};

export const COLOUR_NAMES = Object.keys(HEX_BY_NAME);

/** Parses a colour name or hex code (`#0072b2`, `#f00`); returns undefined for any other text. */
export function parseColour(text: string): Colour | undefined {
  const name = text.trim().toLowerCase().replace('gray', 'grey');
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/.exec(Object.hasOwn(HEX_BY_NAME, name) ? HEX_BY_NAME[name] : name)?.[1];
  if (!hex) return undefined;
  const digits = hex.length === 3 ? hex.replace(/./g, '$&$&') : hex;
  const parseChannel = (offset: number): number => Number.parseInt(digits.slice(offset, offset + 2), 16) / 255;
  return [parseChannel(0), parseChannel(2), parseChannel(4)];
}
