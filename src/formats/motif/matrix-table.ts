/**
 * Reads motifs stored as tables of counts, frequencies or log-odds. JASPAR and UniPROBE have one row per letter; HOMER,
 * HOCOMOCO, CIS-BP and ENCODE have one row per position; spreadsheets may use either orientation.
 */

import { quoteText } from '../../core/errors';
import type { CountMatrix } from '../../core/motif/count-matrix';
import { recoverFrequencies } from '../../core/motif/log-odds';
import { detectTextFormat, type TextFormat } from '../../io/known-formats';
import { describeFound, type TextReader } from '../../io/text-reader';
import { type InvalidMatrix, isInvalidMatrix, tryParseMatrix } from './invalid-matrix';
import { normalizeCountMatrix } from './record';
import { type Block, HOMER_HEADER, readBlocks } from './tables/blocks';
import {
  hasPositionsAsCounts,
  type Layout,
  listInterpretations,
  selectByTotals,
  type TableInterpretation,
} from './tables/layout';
import { isConsensusRow, isLetterRow, type Line, parseLine } from './tables/lines';
import { removeNumbering } from './tables/numbering';

/** The first numeric row must occur within this many non-comment lines. */
const SAMPLE_LINE_COUNT = 16;
/** The results of generic format detection that do not rule out a matrix table. */
const COMPATIBLE_FORMATS: (TextFormat | undefined)[] = [
  undefined,
  'JASPAR',
  'a table of motifs',
  'FASTA',
  'BED',
  'a BLAST table',
];

export function detectMatrixTableFormat(sample: string): string | undefined {
  if (!COMPATIBLE_FORMATS.includes(detectTextFormat(sample))) return undefined;
  const texts = (sample.match(/^[ \t]*[^\s#].*/gm) ?? []).slice(0, SAMPLE_LINE_COUNT);
  const lines = texts.map(parseLine);
  const isNumericRow = (line?: Line): boolean =>
    line?.kind === 'row' && (line.label === undefined || isLetterRow(line));
  const first = lines.findIndex(
    (line, i) =>
      line.kind === 'heading' ||
      (line.kind === 'row' && isNumericRow(line) && (line.values.length > 3 || isNumericRow(lines[i + 1]))),
  );
  if (first < 0) return undefined;
  const [text, line] = [texts[first], lines[first]];
  if (line.kind === 'heading' && first + 1 < lines.length && lines[first + 1].kind === 'heading') return undefined;
  if (HOMER_HEADER.test(texts[0]) && !isLetterRow(line)) return 'HOMER';
  if (/^\s*A:/.test(text)) return 'UniPROBE';
  if (/^Pos\s/.test(text)) return 'CIS-BP';
  if (/[,;]/.test(text)) return 'CSV';
  return line.kind === 'heading' ||
    isConsensusRow(line) ||
    (line.kind === 'row' && !line.label && line.values.length === 4)
    ? 'tabular'
    : 'JASPAR';
}

/** Splits a block of unlabelled rows at empty lines, if they separate matrices of four rows each. */
function splitAtGaps(block: Block, reader: TextReader): Block[] {
  const { rows } = block;
  const starts = rows.flatMap((row, i) => (!i || row.followsGap ? [i] : []));
  const isSingleMatrix = starts.length === 1 || starts.length === rows.length || rows.length === 4;
  if (!rows.length || block.brokenLine || isSingleMatrix || block.hasHeader || block.columnHeader || rows[0].label)
    return [block];
  if (rows.length === 4 * starts.length && starts.every((start, i) => start === 4 * i))
    return starts.map((start) => ({ ...block, rows: rows.slice(start, start + 4) }));
  return reader.fail(
    'the rows continue after an empty line; expected none within a matrix, and >NAME above each',
    rows[starts[1]].lineNumber,
  );
}

/**
 * Selects one of the two interpretations of a four-row table. `defaultLayout` is the layout of the file's unambiguous
 * matrices.
 */
function resolveInterpretation(
  block: Block,
  interpretations: TableInterpretation[],
  defaultLayout: Layout | undefined,
): TableInterpretation | undefined {
  const findByLayout = (layout?: Layout) => interpretations.find((interpretation) => interpretation.layout === layout);
  const weightInterpretations = interpretations.filter(({ values }) => recoverFrequencies(values));
  const areSame =
    interpretations[0].letters === interpretations[1].letters &&
    String(interpretations[0].values) === String(interpretations[1].values);
  return (
    (areSame ? interpretations[0] : selectByTotals(interpretations)) ??
    (weightInterpretations.length === 1
      ? weightInterpretations[0]
      : findByLayout(block.consensus?.length === 4 ? 'position' : defaultLayout))
  );
}

interface Table {
  block: Block;
  interpretations: TableInterpretation[];
}

function parseTable(block: Block, reader: TextReader): Table {
  const { brokenLine, rows, name } = block;
  if (brokenLine) reader.fail(`${describeFound(brokenLine.text)}; expected a row of numbers`, brokenLine.lineNumber);
  if (!rows.length) reader.fail(`matrix ${quoteText(name)} has no positions; expected at least one`, 0);
  return { block, interpretations: listInterpretations(removeNumbering(block, reader), reader) };
}

function toCountMatrix(
  { block, interpretations }: Table,
  defaultLayout: Layout | undefined,
  reader: TextReader,
): CountMatrix {
  const { name } = block;
  // Make error messages report the first line of this matrix.
  reader.lineNumber = block.rows[0].lineNumber;
  const interpretation =
    (interpretations.length === 1
      ? interpretations[0]
      : resolveInterpretation(block, interpretations, defaultLayout)) ??
    reader.fail(
      `the rows of matrix ${quoteText(name)} may be bases or positions; expected A, C, G and T before the rows or above the columns`,
    );
  if (hasPositionsAsCounts(interpretation))
    reader.fail(`matrix ${quoteText(name)} has three columns after the positions' numbers; expected one for each base`);
  const { layout, letters, values } = interpretation;
  const weights = values.some((row) => row.some((value) => value < 0))
    ? (recoverFrequencies(values) ??
      reader.fail(
        `matrix ${quoteText(name)} has weights or log-odds whose frequencies cannot be recovered; expected counts or frequencies`,
      ))
    : undefined;
  const interpretationNote =
    weights?.remark ?? (interpretations.length > 1 ? `a table with a row for each ${layout}` : undefined);
  return normalizeCountMatrix(reader, {
    name,
    description: block.description,
    letters,
    counts: weights?.frequencies ?? values,
    remark: interpretationNote,
  });
}

export function readMatrixTables(reader: TextReader): (CountMatrix | InvalidMatrix)[] {
  const blocks = [...readBlocks(reader)]
    // CIS-BP writes a header without rows for each motif that it cannot redistribute.
    .filter(({ rows, columnHeader, brokenLine }) => rows.length || brokenLine || !columnHeader)
    .flatMap((block) => splitAtGaps(block, reader));
  const tables = blocks
    .map((block, i) => ({ ...block, name: block.name || `matrix${i + 1}` }))
    .map((block) => tryParseMatrix(block, () => parseTable(block, reader)));
  const layouts = new Set(
    tables.flatMap((table) =>
      !isInvalidMatrix(table) && table.interpretations.length === 1 ? table.interpretations[0].layout : [],
    ),
  );
  const defaultLayout = layouts.size === 1 ? [...layouts][0] : undefined;
  const matrices = tables.map((table) =>
    isInvalidMatrix(table) ? table : tryParseMatrix(table.block, () => toCountMatrix(table, defaultLayout, reader)),
  );
  // Unless each matrix has a title of the same kind, the rows of an invalid one may have been assigned to its neighbour.
  const invalid = matrices.find(isInvalidMatrix);
  const areDelimited = blocks.every(({ name, hasHeader }) => name && hasHeader === blocks[0].hasHeader);
  if (invalid && !areDelimited) throw invalid.error;
  return matrices;
}
