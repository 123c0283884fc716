/** Instructions that fetch every piece of a set of libraries. */

import { toStrandSign } from '../../../core/interval/strand';
import { formatFixed } from '../../../io/numbers';
import type { LibraryObject } from '../library/records';
import { formatMapColumn, formatPieceColumns, formatReferenceColumns, formatSystemColumns, VERSION } from './columns';

export interface CatinStyle {
  comments: boolean;
  fromTo: boolean;
}

/** Escapes the comment closer, so that text from a book cannot terminate the enclosing comment. */
const escapeComment = (text: string): string => text.replaceAll('*)', '* )');

export function formatCatinHeader(date: string, parentLines: string[]): string {
  const parents = parentLines.length ? `(* parent library: \n${escapeComment(parentLines.join('\n'))}\n *)\n` : '';
  return `title "Delila instructions for library ${date}";\n(* ${VERSION} *)\n${parents}`;
}

export function formatCatinLines(object: LibraryObject, { comments, fromTo }: CatinStyle): string {
  // delila rejects marker statements, so they are commented out.
  const statement =
    object.kind === 'marker' ? `(* marker ${escapeComment(object.name)}; *)` : `${object.kind} ${object.name};`;
  const isReference = 'pieceName' in object;
  const lines = `${comments ? '\n' : ''}${statement}\n${comments || isReference ? `(* ${describeObject(object)} *)\n` : ''}`;
  if (object.kind !== 'piece') return lines;
  const request = fromTo
    ? `from ${object.first} to same ${toStrandSign(object.direction)}${object.length - 1}`
    : 'all piece';
  return `${lines}get ${request};\n`;
}

function describeObject(object: LibraryObject): string {
  switch (object.kind) {
    case 'organism':
      return `genetic map units are: ${escapeComment(object.mapUnits)}`;
    case 'chromosome':
      return `genetic map range is: ${formatMapColumn(object.mapBeginning)} to ${formatMapColumn(object.mapEnd)}`;
    case 'piece':
      return `coordinates: ${formatFixed(object.mapBeginning, 8, 1)} genetic map beginning
${formatSystemColumns(object)}: coordinate config, dir, beg, end
${formatPieceColumns(object)}: piece config, dir, beg, end *)
(* total length: ${object.length} bp`;
    default:
      return `${formatMapColumn(object.mapBeginning)}   ${formatReferenceColumns(object)}`;
  }
}
