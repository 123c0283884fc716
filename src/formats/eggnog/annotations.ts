/**
 * Reads eggNOG-mapper's `.emapper.annotations` table. Columns differ between versions, so they are located by header.
 */

import { parseReal } from '../../io/numbers';
import type { TextReader } from '../../io/text-reader';
import { requireFieldCount, splitTabFields, validateEvalueField } from '../farao/fields';
import { formatGffAttributes } from '../gff/writer';

export interface Orthologue {
  protein: string;
  /** The seed orthologue. */
  name: string;
  description: string | undefined;
  evalue: string;
  bitScore: number | undefined;
  /** The remaining columns, keyed by header, in the syntax of GFF column 9. */
  attributes: string;
}

const HEADER_LINE = /^[ "#]*query(_name)?[ "]*\t[ "]*seed_/i;
const DESCRIPTION_HEADER = /^(Description|eggNOG_annot|eggNOG_free_text_desc\.?|best_og_desc)$/i;
/** Version 2.0 appends these columns without declaring them in the header. */
const UNDECLARED_COLUMNS = ['tax_scope', 'eggNOG_OGs', 'best_OG', 'COG_category', 'Description'];
/** The protein, the seed orthologue, its E-value and its score. */
const FIXED_COLUMN_COUNT = 4;

export function* readEggnog(reader: TextReader): Generator<Orthologue> {
  let headers: string[] | undefined;
  for (const line of reader) {
    if (HEADER_LINE.test(line)) {
      headers = splitTabFields(line).map((header) => header.replaceAll(' ', '_'));
      if (headers.at(-1) === 'BiGG_Reaction') headers.push(...UNDECLARED_COLUMNS);
    } else if (line[0] !== '#' && line.trim()) {
      if (!headers)
        reader.fail("found a row before the header; expected eggNOG-mapper's line #query, seed_ortholog...");
      yield parseOrthologue(reader, headers, splitTabFields(line));
    }
  }
}

function parseOrthologue(reader: TextReader, headers: string[], row: string[]): Orthologue {
  requireFieldCount(reader, row, FIXED_COLUMN_COUNT, 'the columns of the header, separated by tabs');
  const lists: Record<string, string[]> = Object.create(null);
  let description: string | undefined;
  for (let index = FIXED_COLUMN_COUNT; index < Math.min(row.length, headers.length); index++) {
    if (row[index] === '-' || !row[index]) continue;
    if (DESCRIPTION_HEADER.test(headers[index])) description = row[index];
    else
      lists[headers[index]] =
        headers[index] === 'COG_category' && /^[A-Z]+$/.test(row[index]) ? [...row[index]] : row[index].split(',');
  }
  const attributes = Object.keys(lists).length ? formatGffAttributes(lists) : '';
  return {
    protein: row[0],
    name: row[1],
    description,
    evalue: validateEvalueField(reader, row[2]),
    bitScore: parseReal(row[3]),
    attributes,
  };
}
