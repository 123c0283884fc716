/** Table input and common flags for the plotting programs. */

import type { Input } from '../../cli/input';
import { optionalFlag } from '../../cli/program';
import { text } from '../../formats/delila/parameters/types';
import { rejectOtherFormats, type TextFormat } from '../../io/known-formats';
import type { Layout } from '../../io/table/layout';
import { Table } from '../../io/table/reader';

/** Formats with plottable columns, and formats that a numeric table may be misdetected as. */
const TABULAR_FORMATS: TextFormat[] = [
  'BED',
  'GFF',
  'VCF',
  'a BLAST table',
  "rseq's rsdata",
  'PHYLIP',
  'TRANSFAC',
  'a table of motifs',
];

/**
 * Opens a table. It is parsed by the originals' rules if `isStrict` returns true, unless its separator is a comma or
 * semicolon.
 */
export function openTable(input: Input, isStrict: (layout: Layout) => boolean): Table {
  const reader = input.openText({ reusesBuffer: true });
  rejectOtherFormats(reader, 'a table of numbers', TABULAR_FORMATS);
  return new Table(reader, {
    isPlain: (layout) => !',;'.includes(layout.separator) && isStrict(layout),
  });
}

/** Whether any of `keys` was set by a flag. */
export function hasFlag<Key extends string>(origin: Record<Key, string>, keys: readonly NoInfer<Key>[]): boolean {
  return keys.some((key) => origin[key] === 'flag');
}

export const titleOption = { title: optionalFlag(text(), 'a title for the image') };
