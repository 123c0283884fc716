import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readAnnotatedEntries } from '../../../src/analysis/genes/annotated-entries';
import { getFeatureName } from '../../../src/core/genes/names';
import { parseLocation } from '../../../src/formats/genbank/location';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { isAvailable } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const formatLocation = (location) =>
  location
    .map(({ entry, start, end, strand, isStartPartial, isEndPartial }) =>
      [entry && `${entry}:`, isStartPartial && '<', start, '..', isEndPartial && '>', end, strand < 0 && '-']
        .filter(Boolean)
        .join(''),
    )
    .join(' ');

const parseEntries = (content) => [...readAnnotatedEntries(TextReader.of(content, 'db'), { warn() {} })];
const parseFeatures = (content) =>
  parseEntries(content).flatMap(({ features }) =>
    features.map(({ type, parts, attributes }) => [
      type,
      formatLocation(parts),
      ...attributes.map((attribute) => attribute.join('=')),
    ]),
  );

test.each([
  ['7', '7..7'],
  ['7^8', '7..8'],
  ['complement(join(<1..5,8..>9))', '8..>9- <1..5-'],
  ['join(complement(8..>9), complement(<1..5))', '8..>9- <1..5-'],
  ['order(1..2,complement(join(4,6..7)),J00194.1:100..202)', '1..2 6..7- 4..4- J00194.1:100..202'],
  ['(3.5)..one-of(20,23)', '<3..>23'],
  ['complement(90..>10)', '1..>10- 90..100-'],
])('the location %s', (text, parts) => expect(formatLocation(parseLocation(text, 100))).toBe(parts));

const TABLE = `     CDS             join(1..3,
                     7..9)
                     /note="a ""quoted"" word, and
                     /not a qualifier;
                     exon 5..9"
                     /pseudo
                     /translation="MK
                     W"
     exon            complement(<4..6)
`;
const GENBANK = `LOCUS       X 9 bp DNA linear\n  ORGANISM  Homo sapiens\nFEATURES\n${TABLE}//\n`;
const FEATURES = [
  ['CDS', '1..3 7..9', 'note=a "quoted" word, and /not a qualifier; exon 5..9', 'pseudo=', 'translation=MKW'],
  ['exon', '<4..6-'],
];

test('GenBank and EMBL give the same features, with or without a sequence', async () => {
  expect(parseFeatures(GENBANK)).toEqual(FEATURES);
  expect(parseFeatures(`ID   X; SV 1; linear; DNA; 9 BP.\n${TABLE.replace(/^ {2}/gm, 'FT')}//\n`)).toEqual(FEATURES);
  expectSameForEncodings(GENBANK, parseFeatures);
  await expectToHandleMutations(GENBANK, parseFeatures);
});

test.each(['INSD', 'GB'])('%sSeq XML has features too', async (prefix) => {
  const formatElement = (name, content) => `<${prefix}${name}>${content}</${prefix}${name}>`;
  const gene = formatElement(
    'Qualifier',
    formatElement('Qualifier_name', 'gene') + formatElement('Qualifier_value', 'a&amp;b'),
  );
  const feature =
    formatElement('Feature_key', 'CDS') +
    formatElement('Feature_location', '&lt;1..4') +
    formatElement('Feature_quals', gene);
  const xml = formatElement(
    'Seq',
    formatElement('Seq_locus', 'X') + formatElement('Seq_feature-table', formatElement('Feature', feature)),
  );
  expect(parseFeatures(xml)).toEqual([['CDS', '<1..4', 'gene=a&b']]);
  await expectToHandleMutations(xml, parseFeatures);
});

/** Each of `rows` holds the GFF columns from `type` onward, separated by spaces. */
function formatGff(...rows: string[]) {
  const formatRow = (words: string[]) => ['c', 'x', ...words.slice(0, 6), words.slice(6).join(' ')].join('\t');
  return rows.map((row) => `${formatRow(row.split(' '))}\n`).join('');
}

const selectFeaturesByKey = (key, content) =>
  parseEntries(content)
    .flatMap(({ features }) => features.filter(({ type }) => type === key))
    .map((feature) => `${formatLocation(feature.parts)} gene=${getFeatureName(feature)}`);

test('GFF3 rows are joined by their ID or their parent', async () => {
  const text = formatGff(
    'gene 1 90 . - . ID=g;Name=abc',
    'mRNA 1 90 . - . ID=t;Parent=g',
    'exon 1 30 . - . Parent=t',
    'exon 61 90 . - . Parent=t',
    'CDS 11 30 . - 1 ID=c1;Parent=t',
    'CDS 61 80 . - 0 ID=c2;Parent=t',
    'operon 100 200 . + . ID=o',
    'CDS 100 129 . + 0 ID=p;Parent=o;partial=01',
    'CDS 140 200 . + 1 ID=q;Parent=o',
  );
  expect(selectFeaturesByKey('CDS', text)).toEqual([
    '61..80- 11..30- gene=abc',
    '100..>129 gene=p',
    '<140..200 gene=q',
  ]);
  expect(selectFeaturesByKey('mRNA', text)).toEqual(['61..90- 1..30- gene=abc']);
  await expectToHandleMutations(text, parseFeatures);
});

test('a GFF3 feature may span the origin of a circular sequence', () => {
  const text = formatGff('region 1 100 . + . ID=r;Is_circular=true', 'CDS 91 120 . - 0 ID=a');
  expect(selectFeaturesByKey('CDS', text)).toEqual(['1..20- 91..100- gene=a']);
});

test('a CDS of GTF gains its stop codon, and is partial without one', () => {
  const text = formatGff(
    'CDS 1 9 . + 0 transcript_id "t";',
    'CDS 21 29 . + 0 transcript_id "t";',
    'stop_codon 30 32 . + 0 transcript_id "t";',
    'CDS 41 49 . - 0 transcript_id "u";',
  );
  expect(selectFeaturesByKey('CDS', text)).toEqual(['1..9 21..32 gene=t', '<41..49- gene=u']);
});

test.each(['Transcript "t"', 'name "t";proteinId=1'])('rows of GFF 2 are joined by %s', (attributes) => {
  const text = formatGff(`CDS 1 9 . + 0 ${attributes}`, `CDS 21 29 . + 0 ${attributes}`);
  expect(selectFeaturesByKey('CDS', text)).toEqual(['1..9 21..29 gene=t']);
});

const PUBLIC_FILES = [
  '/usr/share/EMBOSS/test/genbank/gbbct1.seq',
  '/usr/share/EMBOSS/test/genbank/gbpri1.seq',
  '/usr/share/doc/python-biopython-doc/Tests/GenBank/NC_000932.gb.gz',
  '/usr/share/doc/python-biopython-doc/Tests/GenBank/one_of.gb.gz',
];

const BIOPYTHON = `import sys
from Bio import SeqIO
from Bio.SeqFeature import ExactPosition
def spelled(p):
    start, end = (int(p.start) + 1, int(p.end)) if len(p) else (int(p.start), int(p.end) + 1)
    low, high = ('' if type(at) is ExactPosition else mark for at, mark in ((p.start, '<'), (p.end, '>')))
    return f"{p.ref + ':' if p.ref else ''}{low}{start}..{high}{end}{'-' if p.strand < 0 else ''}"
for record in SeqIO.parse(sys.stdin, 'genbank'):
    for feature in record.features: print(feature.type, *map(spelled, feature.location.parts))`;

test.runIf(isAvailable(`ls ${PUBLIC_FILES.join(' ')} && /usr/bin/python3 -c "import Bio"`)).each(PUBLIC_FILES)(
  "the locations in %s are Biopython's",
  (path) => {
    const input = path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path);
    const expected = createWorkspace({ 'parse.py': BIOPYTHON }).run('/usr/bin/python3 parse.py', { input });
    expect(parseFeatures(input).map(([key, location]) => `${key} ${location}`)).toEqual(expected.trim().split('\n'));
  },
);
