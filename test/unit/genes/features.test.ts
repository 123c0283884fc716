import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAnnotatedEntries } from '../../../src/analysis/genes/annotated-entries';
import { extractExonsAndIntrons } from '../../../src/core/genes/exons';
import { getFeatureLabel, getFeatureName } from '../../../src/core/genes/names';
import { findAttribute, listAttributes } from '../../../src/formats/gff/attributes';
import { readGffFeatures } from '../../../src/formats/gff/features';
import { readRegions } from '../../../src/formats/regions/reader';
import { TextReader } from '../../../src/io/text-reader';

/** Each of `rows` holds the GFF columns from `type` onward, separated by spaces. */
function formatGff(...rows) {
  const formatRow = (words) => ['c', 'x', ...words.slice(0, 6), words.slice(6).join(' ')].join('\t');
  return rows.map((row) => `${formatRow(row.split(' '))}\n`).join('');
}

const formatGenbank = (location, ...qualifiers) =>
  `LOCUS       c 99 bp DNA linear\n  ORGANISM  Homo sapiens\nFEATURES\n     CDS             ${location}\n${qualifiers
    .map((qualifier) => `${' '.repeat(21)}/${qualifier}\n`)
    .join('')}//\n`;

const readEntry = (text, isClassic = false) =>
  [...readAnnotatedEntries(TextReader.of(text), { isClassic, warn() {} })][0];
const readCds = (text) => readEntry(text).features.find(({ type }) => type === 'CDS');
const formatParts = ({ parts }) => parts.map(({ start, end, strand, phase }) => `${start}..${end} ${strand} ${phase}`);

test.each([
  ['GenBank', formatGenbank('complement(join(11..30,61..70))', 'locus_tag="b1"', 'gene="lacZ"')],
  [
    'GFF3',
    formatGff(
      'gene 11 70 . - . ID=g;Name=lacZ',
      'mRNA 11 70 . - . ID=t;Parent=g',
      'CDS 11 30 . - 2 ID=c;Parent=t',
      'CDS 61 70 . - 0 ID=c;Parent=t',
    ),
  ],
  [
    'GTF',
    formatGff(
      ...['stop_codon 11 13 . - 0', 'CDS 14 30 . - 2', 'CDS 61 70 . - 0'].map(
        (row) => `${row} gene_id "g"; transcript_id "t"; gene_name "lacZ";`,
      ),
    ),
  ],
])('%s gives the same spliced CDS', (_, text) => {
  const cds = readCds(text);
  expect([getFeatureName(cds), getFeatureLabel(cds), cds.strand]).toEqual(['lacZ', 'lacZ', -1]);
  expect(formatParts(cds)).toEqual(['61..70 -1 0', '11..30 -1 2']);
});

test.each([
  [['CDS 1 9 . + 0 Name=NP_1;gene=lacZ'], 'lacZ'],
  [['CDS 1 9 . + 0 ID=c;Name=holin;locus_tag=A_1'], 'A_1'],
  [['CDS 1 9 . + 0 ID=c;Name=holin'], 'holin'],
  [['CDS 1 9 . + 0 gene_id "g"; transcript_id "t";'], 'g'],
  [['gene 1 9 . + . ID=g;Name=abc', 'CDS 1 9 . + 0 ID=c;Parent=g'], 'abc'],
])('%j has one name as a feature and as a region', (rows, name) => {
  const text = formatGff(...rows);
  expect(getFeatureName(readCds(text))).toBe(name);
  expect([...readRegions(TextReader.of(text))].at(-1).name).toBe(name);
});

test('only the classic form of exon ignores /locus_tag', () => {
  const rules = { key: 'CDS', endExons: true, exonFeatures: true };
  const getNames = (isClassic) =>
    extractExonsAndIntrons(
      readEntry(formatGenbank('1..9', 'locus_tag="b1"'), isClassic),
      rules,
      ({ parts }) => parts,
      () => {},
    ).map(({ name }) => name);
  expect([getNames(true), getNames(false)]).toEqual([['c.CDS:1-9'], ['c.b1']]);
});

test('overlapping CDS rows of GTF stay separate at a frameshift', () => {
  const text = formatGff('CDS 1 9 . + 0 transcript_id "t";', 'CDS 9 20 . + 0 transcript_id "t";');
  expect(formatParts(readCds(text))).toEqual(['1..9 1 0', '9..20 1 0']);
});

test('sites of concatenated files stay separate although they share an ID', () => {
  const text = formatGff(
    ...[1, 21].map((start) => `motif ${start} ${start + 5} 4 + . ID=site1;Name=m;coordinate=${start}`),
  );
  expect(readGffFeatures(TextReader.of(text)).map(({ summit }) => summit)).toEqual([1, 21]);
});

test('findAttribute returns the first value that listAttributes lists', async () => {
  const token = fc.constantFrom('a', 'ab', 'a=', 'a "', '=', ';', '; ', ' ', '"', '";', '%3B', 'Note=');
  const property = fc.property(fc.array(token, { maxLength: 10 }), (tokens) => {
    const column = tokens.join('');
    expect(findAttribute(column, 'a')).toBe(listAttributes(column).find(([key]) => key === 'a')?.[1]);
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});
