/** Formats the Delila instructions that dbinst and exon write. */

import type { AnnotatedEntry } from '../../../core/genes/entry';
import type { Range } from '../../../core/interval/range';
import { type Strand, toStrandSign } from '../../../core/interval/strand';
import { formatSigned } from '../../../io/numbers';
import { quoteFeatureString } from '../features/writer';

/** With `fromZero`, each piece is numbered from its site, so the book can be aligned without the instructions. */
export function formatInstructionHeader(title: string, program: string, fromZero = false): string {
  const defaults = ['out-of-range reduce-range', 'numbering piece', ...(fromZero ? ['coordinate zero'] : [])];
  return `title ${quoteFeatureString(title)};\n(* ${program} *)\n${defaults.map((setting) => `default ${setting};\n`).join('')}`;
}

export const formatLineageLines = ({ organism, chromosome }: AnnotatedEntry, prefix = ''): string =>
  `${prefix}organism ${organism};\n${prefix}chromosome ${chromosome};\n`;

/** Formats e.g. `get from 336 -20 to same +13 direction +;`. Each end is a coordinate or `same`, and an offset. */
export function formatGetInstruction(from: [number, string], to: [number | 'same', string], direction: Strand): string {
  return `get from ${from.join(' ')} to ${to.join(' ')} direction ${toStrandSign(direction)};`;
}

/** Formats the range as signed coordinate offsets, negated on the minus strand. */
export const formatStrandOffsets = ({ from, to }: Range, direction: Strand): [string, string] => [
  formatSigned(direction * from),
  formatSigned(direction * to),
];
