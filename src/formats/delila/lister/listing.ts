/** Writer of lister's `list`: sequence, translations and features as text, two columns per base. */

import { clipInterval, containsPosition } from '../../../core/interval/interval';
import { type Annotation, computeWalkerLetters } from '../../../core/listing/annotation';
import { formatExtent, type Line, type Listing, type ListingStyle, splitIntoLines } from '../../../core/listing/lines';
import { type Footprint, packAnnotations } from '../../../core/listing/packing';
import { getCoordinate, getStrandBase } from '../../../core/listing/piece-region';
import { formatResidue, type Residue, translateGene } from '../../../core/listing/translation';
import { BASE_LETTERS } from '../../../core/sequence/bases';
import type { Sink } from '../../../io/sink';
import { escapeLatexVerbatim } from '../../../io/sink';

export interface Paging {
  pageMarks: 'character' | 'latex' | 'none';
  /** In lines. */
  pageLength: number;
}

const MARGIN = "5' ".length;
const LETTERS = `${BASE_LETTERS}n`;

const PAGE_MARKS = {
  none: { opening: '', pageBreak: '', closing: '' },
  character: { opening: '', pageBreak: '\f\n', closing: '' },
  latex: {
    opening: '\\begin{verbatim}\n',
    pageBreak: '\\end{verbatim}\n\\newpage\n\\begin{verbatim}\n',
    closing: '\\end{verbatim}\n',
  },
};

const getColumn = (line: Line, index: number): number => MARGIN + 2 * (index - line.start);

/** Returns `row` with `text` written at `column`, padded with spaces if necessary. */
const overwriteText = (row: string, column: number, text: string): string =>
  row.slice(0, column).padEnd(column) + text + row.slice(column + text.length);

function formatRuler(line: Line): string {
  let row = '';
  for (let index = line.start; index <= line.end; index++) {
    const coordinate = getCoordinate(line.piece, index);
    const column = getColumn(line, index);
    if (coordinate % 5 || column < row.length) continue;
    row = row.padEnd(column) + (coordinate % 10 ? '*' : `*${coordinate}`);
  }
  return row;
}

function formatStrand({ piece, start, end }: Line, direction: number): string {
  let letters = '';
  for (let index = start; index <= end; index++) letters += `${LETTERS[getStrandBase(piece, index, direction)]} `;
  return direction > 0 ? `5' ${letters}3'` : `3' ${letters}5'`;
}

function overlayResidues(row: string, residues: Residue[], line: Line, length: number): string {
  return residues.reduce(
    (text, { index, letter }) =>
      overwriteText(text, getColumn(line, index) - (length >> 1), formatResidue(letter, length)),
    row,
  );
}

/** Returns a row that contains only the characters of `annotation`, at their columns. */
function formatAnnotation(annotation: Annotation, line: Line, style: ListingStyle): string {
  const visibleInterval = clipInterval(annotation, line);
  const createFilledRow = (filler: string): string =>
    ' '.repeat(getColumn(line, visibleInterval.start)) +
    filler.repeat(2 * (visibleInterval.end - visibleInterval.start) + 1);
  const overlaySymbols = (row: string, symbols: { index: number; character: string }[]): string =>
    symbols.reduce(
      (text, { index, character }) =>
        containsPosition(visibleInterval, index) ? overwriteText(text, getColumn(line, index), character) : text,
      row,
    );
  if (annotation.kind === 'walker') {
    const letters = computeWalkerLetters(annotation, line.piece, visibleInterval).map(({ index, base, bits }) => ({
      index,
      character: bits > 0 ? LETTERS[base].toUpperCase() : LETTERS[base],
    }));
    return overlayArrow(overlaySymbols(createFilledRow(' '), letters), annotation, line);
  }
  if (annotation.kind !== 'gene') return overlaySymbols(createFilledRow(annotation.filler), annotation.symbols);
  const residues = style.translatesGenes ? translateGene(annotation, line.piece, visibleInterval) : [];
  return overlayResidues(overlayArrow(createFilledRow('='), annotation, line), residues, line, style.residueLength);
}

/** Writes `[...>` or `<...]` in the columns just before the first base and after the last. */
function overlayArrow(row: string, { start, end, direction }: Annotation, line: Line): string {
  const [opening, closing] = direction > 0 ? '[>' : '<]';
  const opened = containsPosition(line, start) ? overwriteText(row, getColumn(line, start) - 1, opening) : row;
  return containsPosition(line, end) ? overwriteText(opened, getColumn(line, end) + 1, closing) : opened;
}

function formatFeatureRows(line: Line, style: ListingStyle): string[] {
  const { placements, height } = packAnnotations(line.annotations, (annotation): Footprint & { text: string } => {
    const isLabelled = annotation.kind !== 'gene' || containsPosition(line, annotation.labelledAt);
    const row = formatAnnotation(annotation, line, style) + (isLabelled ? ` ${annotation.label}` : '');
    const left = Math.min(getColumn(line, Math.max(annotation.start, line.start)), row.search(/\S|$/));
    return { left, right: row.length + 1, height: 1, text: row.slice(left) };
  });
  const rows = new Array<string>(height).fill('');
  for (const { block, depth } of placements) rows[depth] = overwriteText(rows[depth], block.left, block.text);
  return rows;
}

function formatRows(line: Line, style: ListingStyle): string[] {
  return [
    formatRuler(line),
    ...[1, -1].slice(0, style.strands).map((direction) => formatStrand(line, direction)),
    ...line.frames.map((residues) => overlayResidues('', residues, line, style.residueLength)),
    ...formatFeatureRows(line, style),
    '',
  ];
}

function formatListingHeader(listing: Listing): string[] {
  const { name, number, fullName } = listing.piece;
  const parts = [number === undefined ? name : `piece ${number}, ${name}`, fullName, formatExtent(listing)];
  return [parts.filter(Boolean).join(', '), ''];
}

/** Page breaks occur only between sequence lines, never within the rows of one line. */
export function writeListings(
  sink: Sink,
  title: string,
  listings: Iterable<Listing>,
  style: ListingStyle & Paging,
): void {
  const { opening, pageBreak, closing } = PAGE_MARKS[style.pageMarks];
  let pendingRows = title ? [title, ''] : [];
  let rowCount = 0;
  sink.write(opening);
  for (const listing of listings) {
    if (style.hasHeaders) pendingRows.push(...formatListingHeader(listing));
    for (const line of splitIntoLines(listing, style)) {
      const rows = [...pendingRows, ...formatRows(line, style)];
      pendingRows = [];
      if (rowCount && rowCount + rows.length > style.pageLength) {
        sink.write(pageBreak);
        rowCount = 0;
      }
      rowCount += rows.length;
      const text = rows.map((row) => `${row.trimEnd()}\n`).join('');
      sink.write(style.pageMarks === 'latex' ? escapeLatexVerbatim(text) : text);
    }
  }
  sink.write(closing);
}
