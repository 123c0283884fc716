/** Reads matrices whose values are used directly as letter heights: custom scores, log-odds, or `ribl` weights. */

import { quoteText } from '../../core/errors';
import { createEmptyColumn, type SymbolColumn } from '../../core/information/symbol-column';
import { convertLetters, toLogoSymbols } from '../../core/logo/alphabet';
import { recoverFrequencies } from '../../core/motif/log-odds';
import { looksLikeRibl, readRibls } from '../../formats/delila/ribl/ribl';
import { detectMatrixTableFormat } from '../../formats/motif/matrix-table';
import { detectMatrixFormat } from '../../formats/motif/reader';
import { getTablePositions, looksLikeSymbolTable, readSymbolTable } from '../../formats/motif/symbol-table';
import { readBlocks } from '../../formats/motif/tables/blocks';
import { listInterpretations } from '../../formats/motif/tables/layout';
import { detectTextFormat } from '../../io/known-formats';
import { describeFound, type TextReader } from '../../io/text-reader';
import type { LogoMotif } from './motif';

const MAX_HEIGHT = 1e15;

type ColumnPosition = Pick<SymbolColumn, 'position' | 'label'>;

/** Returns one motif per matrix. `alphabet` may convert between T and U. */
export function readHeights(reader: TextReader, alphabet: string | undefined): LogoMotif[] {
  const createColumns = (
    rows: readonly (readonly number[])[],
    letters: string,
    getPosition: (i: number) => ColumnPosition,
  ): SymbolColumn[] => {
    if (!rows.every((row) => row.every((height) => Math.abs(height) <= MAX_HEIGHT)))
      reader.fail('a height is beyond ±1e15; expected smaller numbers', 0);
    const symbols = toLogoSymbols(convertLetters(letters, alphabet));
    return rows.map((heights, i) => ({ ...createEmptyColumn(0, symbols), ...getPosition(i), heights }));
  };
  const sample = reader.sample();
  if (looksLikeRibl(sample)) {
    return Array.from(readRibls(reader), ({ name, weights, from, sequences }) => {
      const columns = createColumns(weights, 'ACGT', (i) => ({ position: from + i }));
      return { columns, name, title: name, sequences, unit: 'weight (bits)', hasZero: true };
    });
  }
  if (looksLikeSymbolTable(sample)) {
    const table = readSymbolTable(reader);
    const positions = getTablePositions(table);
    return [{ columns: createColumns(table.rows, table.symbols.join(''), (i) => positions[i]) }];
  }
  if (!detectMatrixTableFormat(sample)) {
    const format = detectTextFormat(sample) ?? detectMatrixFormat(sample);
    const description = format ? `this is ${format}` : describeFound(reader.skipBlankLines());
    reader.fail(`${description}; expected a table of numbers or a ribl, for --heights`, 0);
  }
  return [...readBlocks(reader)]
    .filter(({ rows }) => rows.length)
    .map((block, i) => {
      const { name, description, rows } = block;
      const interpretations = listInterpretations(block, reader);
      const consistent =
        interpretations.length > 1
          ? interpretations.filter(({ values }) => recoverFrequencies(values))
          : interpretations;
      if (consistent.length !== 1) {
        const message = `the rows of matrix ${quoteText(name || `matrix${i + 1}`)} may be letters or positions`;
        reader.fail(`${message}; expected the letters before the rows or above the columns`, rows[0].lineNumber);
      }
      const [{ values, letters }] = consistent;
      const columns = createColumns(values, letters, (index) => ({ position: index + 1 }));
      return { columns, name, description, title: `${name} ${description}`.trim() || undefined };
    });
}
