/** Splits a file into numeric tables, each with the names parsed from its preceding text lines. */

import type { TextReader } from '../../../io/text-reader';
import { parseFastaHeader } from '../../fasta/syntax';
import { type ColumnHeader, isConsensusRow, isLetterRow, parseLine, type Row } from './lines';

export interface NumberedMatrixRow extends Row {
  lineNumber: number;
  followsGap: boolean;
}

export interface Block {
  name: string;
  description: string;
  /** True if the block starts with a `>` line; it then ends only at the next `>` line. */
  hasHeader: boolean;
  /** The consensus sequence from a HOMER header. */
  consensus?: string;
  columnHeader?: ColumnHeader;
  /** The number of default column names, such as `V1 V2`, above the rows. */
  namedColumnCount?: number;
  rows: NumberedMatrixRow[];
  /** The first line that is neither a valid row nor text. */
  brokenLine?: { text: string; lineNumber: number };
}

/** `>CONSENSUS`, the motif's name and HOMER's threshold. */
export const HOMER_HEADER = /^\s*>([ACGTURYKMSWBDHVN]+)[ \t]+(\S[^\t\n]*?)[ \t]+-?\d+\.?\d*(?:\s|$)/;
/** Titles of the non-frequency tables that UniPROBE includes with each motif. */
const OTHER_TABLE = /^\s*(enrichment score|energy|reverse complement) matrix/i;
/** CIS-BP and UniPROBE metadata lines that contain no motif name. */
const OTHER_TEXT = /^\s*(probability matrix|(TF|Family|Species)\s|\d+\s+[ACGT.]+\s|XX|\/\/)/i;
/** Lines that cannot be a title: a comment, or a row of several cells. */
const NO_TITLE = /^\s*#|[,;]\s*[^\s,;]+[,;]|^\W*1\W+2\W/;

function parseBlockNames(lines: string[]): Pick<Block, 'name' | 'description' | 'consensus' | 'hasHeader'> {
  // A spreadsheet pads a header with the separators of its empty cells.
  const header = lines.findLast((line) => /^\s*"?>/.test(line))?.replace(/^\s*"|"?([,;]{2,})?\s*$/g, '');
  const [, consensus, homerName] = HOMER_HEADER.exec(header ?? '') ?? [];
  if (consensus) return { name: homerName.replaceAll(' ', '_'), description: consensus, consensus, hasHeader: true };
  if (header) return { ...parseFastaHeader(header), hasHeader: true };
  const text = lines.join('\n');
  const findField = (key: string) => new RegExp(String.raw`^[# \t]*(?:${key})[ \t]+(\S+)`, 'm').exec(text)?.[1];
  const name = findField('Protein:|Gene:') ?? findField('Motif:?|DE') ?? findField('Gene');
  if (name) return { name, description: findField('TF Name') ?? '', hasHeader: false };
  const title = lines.findLast((line) => !NO_TITLE.test(line) && !OTHER_TEXT.test(line));
  return { ...parseFastaHeader(`>${title?.replace(/"|[,;]+\s*$/g, '') ?? ''}`), hasHeader: false };
}

/** Whether the values are consecutive position numbers, as in a header row `1 2 3` or `base 1 2 3`. */
const isPositionRow = ({ values }: Row): boolean => values.every((value, i) => value === values[0] + i);

export function* readBlocks(reader: TextReader): Generator<Block> {
  let precedingLines: string[] = [];
  let columnHeader: ColumnHeader | undefined;
  let rows: NumberedMatrixRow[] = [];
  let namedColumnCount: number | undefined;
  let brokenLine: Block['brokenLine'];
  let [followsGap, isOtherTable] = [false, false];
  function* endBlock(): Generator<Block> {
    if (!isOtherTable) {
      yield { ...parseBlockNames(precedingLines), columnHeader, namedColumnCount, rows, brokenLine };
      precedingLines = [];
    }
    [columnHeader, rows, isOtherTable] = [undefined, [], false];
    [namedColumnCount, brokenLine] = [undefined, undefined];
  }
  for (const text of reader) {
    const line = parseLine(text);
    if (line.kind === 'broken') brokenLine ??= { text: text.trim(), lineNumber: reader.lineNumber };
    else if (line.kind === 'row') {
      // Skip the per-position entropy row that one zinc finger predictor writes.
      if (line.label === 'Ent=') continue;
      if (!columnHeader && line.label && !isLetterRow(line) && isPositionRow(line)) {
        if (rows.length) yield* endBlock();
        continue;
      }
      if (isLetterRow(line) && rows.length === 1 && !isLetterRow(rows[0]) && isPositionRow(rows[0])) rows = [];
      const repeatsLetter = isLetterRow(line) && !columnHeader && rows.some(({ label }) => label === line.label);
      if (repeatsLetter && !(isConsensusRow(line) && isConsensusRow(rows[0]) && isConsensusRow(rows[rows.length - 1])))
        yield* endBlock();
      rows.push({ ...line, lineNumber: reader.lineNumber, followsGap });
    } else if (line.kind === 'gap') {
      if (/^#\s*Motif:/.test(text) && rows.length) yield* endBlock();
      if (/^#\s*Motif:/.test(text)) precedingLines = [text];
    } else {
      const endsEmptyBlock =
        line.kind === 'header' && precedingLines.some((previous) => parseLine(previous).kind === 'header');
      if (rows.length || brokenLine || endsEmptyBlock || (columnHeader && line.kind === 'heading')) yield* endBlock();
      if (line.kind === 'heading') columnHeader = line;
      else if (line.kind === 'columnNames') namedColumnCount = line.count;
      else if (OTHER_TABLE.test(text)) isOtherTable = true;
      else precedingLines.push(text);
    }
    followsGap = line.kind === 'gap';
  }
  if (rows.length || brokenLine || columnHeader || parseBlockNames(precedingLines).hasHeader) yield* endBlock();
}
