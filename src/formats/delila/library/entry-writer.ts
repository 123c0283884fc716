/** Formats the records that enclose a database entry's bases in dbbk's book. */

import { formatDataLines, formatExtentLines } from '../book/writer';
import type { EntryKey } from './entry-key';

export const PIECE_END = 'dna\npiece\n';
export const ORGANISM_END = 'chromosome\norganism\n';

export function formatOrganismStart({ organism, length }: EntryKey): string {
  return `organism\n${formatDataLines(organism, '', 'bases')}chromosome\n${formatDataLines(organism, '', 1, length)}`;
}

export function formatPieceStart({ name, circular, length }: EntryKey, number: number): string {
  const extent = formatExtentLines(circular, 1, 1, length);
  return `piece\n${formatDataLines(name, '')}note\n* #${number}\nnote\n* 1\n${extent}${extent}dna\n`;
}
