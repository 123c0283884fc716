import { formatFixed } from '../../../io/numbers';
import type { DefinedFeature, Feature, GenericNumbers, Shape, SiteNumbers } from './record';

/** The format has no escapes, so double quotes become single quotes, and tabs and line breaks become spaces. */
export const quoteFeatureString = (text: string): string => `"${text.replaceAll('"', "'").replace(/[\t\r\n]/g, ' ')}"`;

/** Formats e.g. `define "ir" " w" "  " "  " -1.0 3.0`, with a newline. Pass `decimals` 0 for integer offsets. */
export function formatDefinitionLine({ name, background, minus, plus, offsets }: Shape, decimals = 1): string {
  const strings = [name, background, minus, plus].map(quoteFeatureString);
  return `define ${strings.join(' ')} ${offsets.map((offset) => formatFixed(offset, 0, decimals)).join(' ')}\n`;
}

function formatNumberFields(numbers: SiteNumbers | GenericNumbers, width = 0): string {
  const formatValues = (...values: number[]): string => values.map((value) => formatFixed(value, width, 6)).join(' ');
  if ('bits' in numbers) return formatValues(numbers.bits, numbers.z, numbers.probability);
  return `${numbers.type} ${formatValues(numbers.a, numbers.b, numbers.c, numbers.d)}`;
}

const formatLeadingFields = ({ piece, coordinate, orientation, name, text }: Feature): string =>
  `@ ${piece} ${formatFixed(coordinate, 0, 1)} ${orientation > 0 ? '+1' : '-1'} ${quoteFeatureString(name)} ${quoteFeatureString(text)}`;

/** Formats e.g. `@ X1.1 61.0 +1 "name" "text"`, then `numbers`, `serial` and `parts` if present, and a newline. */
export function formatFeatureLine(feature: Feature): string {
  const { numbers, relative = 0, serial, parts } = feature;
  let line = formatLeadingFields(feature);
  if (numbers) line += ` ${formatNumberFields(numbers)} ${formatFixed(relative, 0, 1)}`;
  if (serial !== undefined) line += ` #${serial}`;
  if (parts) line += ` > ${parts.map((part) => `[${part}]`).join(', ')}`;
  return `${line}\n`;
}

/** Formats a feature as localbest does: numbers of width 10, with no further fields and no newline. */
export const formatLegacyFeatureLine = (feature: DefinedFeature): string =>
  `${formatLeadingFields(feature)} ${formatNumberFields(feature.numbers, 10)}`;
