/** Reads variants from a table with a header, such as MAF or ANNOVAR's output. */

import { EMPTY_ALLELE, type Variant } from '../../core/variants/variant';
import { isMissing } from '../../io/table/cells';
import { findHeaderColumn } from '../../io/table/layout';
import { Table } from '../../io/table/reader';
import { describeFound, type TextReader } from '../../io/text-reader';
import { isAlleleSequence, isNonSequenceAllele } from '../vcf/reader';

/** In order of preference. Case and punctuation are ignored. */
const REQUIRED_HEADERS = {
  sequence: ['chrom', 'chr', 'chromosome', 'sequence', 'seqnames', 'seqname', 'seqid', 'contig', 'chr_name'],
  position: ['pos', 'position', 'start_position', 'start', 'bp', 'base_pair_location'],
  ref: ['ref', 'reference_allele', 'ref_allele', 'reference'],
  alt: [
    'alt',
    'tumor_seq_allele2',
    'alt_allele',
    'alternate_allele',
    'alternative_allele',
    'alternate',
    'alternative',
    'variant_allele',
    'obs',
  ],
};
const ID_HEADERS = ['id', 'rsid', 'variant_id', 'dbsnp_rs', 'snp', 'name'];
const MAX_PREAMBLE_LINE_COUNT = 100;
const VCF_HEADER = /^\W*CHROM"?\s+"?POS"?\s+"?ID"?\s+"?REF"?\s+"?ALT\b/;

/** Whether `sample` has a header that names the required columns, other than that of VCF. */
export function isVariantTable(sample: string): boolean {
  const namesColumns = (line: string): boolean =>
    [/[\t,;]/, /\s+/].some((separator) => {
      const cells = line.split(separator);
      return Object.values(REQUIRED_HEADERS).every((names) => findHeaderColumn(cells, names) !== undefined);
    });
  if (/^\s*"?##fileformat=VCF/.test(sample)) return false;
  const header = sample.split('\n', MAX_PREAMBLE_LINE_COUNT).find(namesColumns);
  return header !== undefined && !VCF_HEADER.test(header);
}

/** Calls `onVariant` for each ALT allele. Positions count from 1. */
export function readVariantTable(reader: TextReader, onVariant: (variant: Variant) => void): void {
  const table = new Table(reader, { headerNames: Object.values(REQUIRED_HEADERS).flat() });
  const columns = Object.entries(REQUIRED_HEADERS).map(
    ([key, names]) =>
      table.findColumn(...names) ??
      reader.fail(`no column is named for the ${key}; expected one such as ${names[0]}`, 0),
  );
  const idColumn = table.findColumn(...ID_HEADERS);
  const endColumn = table.findColumn('end', 'end_position');
  const otherAltColumn = table.findColumn('tumor_seq_allele1');
  const isAllele = (text: string): boolean => text === EMPTY_ALLELE || isAlleleSequence(text);
  for (const row of table) {
    const getCell = (column: number | undefined): string => (column === undefined ? '' : (row[column] ?? ''));
    const [sequence, start, ref, altCell] = columns.map(getCell);
    if (!sequence) reader.fail('found an empty cell; expected a sequence name');
    let position = reader.integer(start.replace(/,(?=\d{3}\b)|\.0$/g, ''), 'the position');
    if (!isAllele(ref)) reader.fail(`${describeFound(ref)}; expected the bases of REF, or - for none`);
    // Ensembl gives an insertion the start after it and the end before it.
    if (ref === EMPTY_ALLELE && getCell(endColumn) === `${position - 1}`) position--;
    const id = isMissing(getCell(idColumn)) || getCell(idColumn) === 'novel' ? '.' : getCell(idColumn);
    const alts = new Set(altCell.split(','));
    if (isAllele(getCell(otherAltColumn))) alts.add(getCell(otherAltColumn));
    for (const alt of alts) {
      if (alt === ref || alt === '.' || alt === '*') continue;
      if (!isAllele(alt) && !isNonSequenceAllele(alt))
        reader.fail(`${describeFound(alt)}; expected the bases of ALT, or - for none`);
      onVariant({ sequence, position, id, ref, alt, lineNumber: reader.lineNumber });
    }
  }
}
