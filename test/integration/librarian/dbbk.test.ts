import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { formatOrganismName } from '../../../src/formats/delila/inst/names';
import { readEntries } from '../../../src/formats/sequence/database';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { ECOLI, formatGenbankEntry, maskDates } from '../../support/librarian/samples';
import { createWorkspace } from '../../support/workspace';

const ENTRIES = [
  ['A1.1', ECOLI.slice(0, 130), 'circular', 'Escherichia coli'],
  ['A2.1', 'acgtnnacgu', 'linear', 'Escherichia coli'],
  ['B1.2', ECOLI.slice(200, 260), 'linear', 'Bacillus subtilis <168> & co'],
];

const formatXmlEntry = ([name, letters, topology, organism]) => `<INSDSeq>
  <INSDSeq_locus>L</INSDSeq_locus>
  <INSDSeq_length>${letters.length}</INSDSeq_length>
  <INSDSeq_topology>${topology}</INSDSeq_topology>
  <INSDSeq_accession-version>${name}</INSDSeq_accession-version>
  <INSDSeq_organism>${organism.replace('&', '&amp;').replace('<', '&lt;').replace('>', '&#62;')}</INSDSeq_organism>
  <INSDSeq_feature-table><INSDFeature><INSDFeature_key>CDS</INSDFeature_key></INSDFeature></INSDSeq_feature-table>
  <INSDSeq_sequence>${letters}</INSDSeq_sequence>
</INSDSeq>
`;
const PROLOGUE = '<?xml version="1.0"?>\n<!DOCTYPE INSDSet PUBLIC "-//NCBI//INSD INSDSeq/EN" "INSD_INSDSeq.dtd">\n';

const GENBANK = ENTRIES.map((entry) => formatGenbankEntry(...entry)).join('');
const XML = `${PROLOGUE}<INSDSet>\n${ENTRIES.map(formatXmlEntry).join('')}</INSDSet>\n`;
const FASTA = ENTRIES.map(
  ([name, letters, topology, organism]) =>
    `>${name} ${organism}, complete [topology=${topology}]\n${letters.toUpperCase().replace(/.{1,70}/g, '$&\n')}`,
).join('');
const EMBL =
  'ID   X1; SV 1; circular; DNA\nOS   Escherichia coli\nSQ   Sequence 12 BP;\n     acgtacgtac gt     12\n//\n';

function parseEntries(content) {
  return Array.from(readEntries(TextReader.of(content, 'db')), (entry) => ({
    name: entry.name,
    organism: formatOrganismName(entry),
    circular: entry.circular,
    length: entry.length,
    lines: [...entry.lines].map((line) => line.toLowerCase()),
  }));
}

test('FASTA, XML and gzip give the book and the changes that GenBank gives', () => {
  const workspace = createWorkspace({ gb: GENBANK, fa: FASTA, xml: gzipSync(XML) });
  const [fromGenbank, ...others] = ['gb', 'fa', 'xml'].map((name) =>
    maskDates(workspace.run(`dbbk ${name} --changes c; cat c`)),
  );
  expect(others).toEqual([fromGenbank, fromGenbank]);
  expect(fromGenbank).toContain('* B.subtilis-<168>-&-co\n');
  expect(fromGenbank).toContain('*  acgtNNacgt\n');
  expect(fromGenbank).toContain('@ A2.1 5.0 +1 "unknown:5-6" ""\n');
});

test("XML may be NCBI's GBSeq, and all on one line", () => {
  expect(parseEntries(XML.replaceAll('INSD', 'GB').replaceAll('\n', ''))).toEqual(parseEntries(GENBANK));
});

test.each([
  ['>c1 Escherichia coli 536, complete genome', 'E.coli-536'],
  ['>c1 Homo sapiens chromosome 1, GRCh38', 'H.sapiens'],
  ['>c1 a contig [organism=Vibrio cholerae]', 'V.cholerae'],
  ['>c1 length=4 cov=3.1', undefined],
])('the organism of %s is %s', (header, organism) => {
  expect(parseEntries(`${header}\nacgt\n`)[0].organism).toBe(organism);
});

test('FASTA without an organism is read from a named file, or with --organism', () => {
  const workspace = createWorkspace({ db: '>c1\nacgt\n' });
  expect(workspace.run('dbbk db')).toContain('organism\n* unknown\n');
  expect(workspace.runExpectingError('dbbk')).toContain('--organism NAME');
  expect(workspace.run('dbbk --organism mine --topology circular; cat l1')).toMatch(/\* mine\n.*\* circular\n/s);
});

test('a circular entry that the original treats as linear is linear only in the classic form', () => {
  const workspace = createWorkspace({ db: EMBL });
  expect(workspace.run('dbbk db')).toContain('circular');
  const { stdout, stderr } = workspace.try('dbbk -q; cat l1');
  expect(stdout).not.toContain('circular');
  expect(stderr).toContain('db:1: entry X1 is written as linear');
});

describe('it rejects', () => {
  const entityDoctype = '<!DOCTYPE a [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>';
  test.each([
    ['an entry without a terminator', GENBANK.replace('//\n', ''), /db:10: entry A1.1 is cut off/],
    ['an entry without a sequence', GENBANK.replace(/ORIGIN.*?\/\//s, 'CONTIG join(X)\n//'), /has no sequence/],
    ['a sequence without an entry', GENBANK.replace('LOCUS', 'LOKUS'), /outside any entry/],
    ['a protein', '>p\nMKVLE\n', /db:1: entry p is a protein/],
    ['gaps', '>p\nac-gt\n', /without gaps/],
    ['an empty FASTA entry', '>p\n>q\nacgt\n', /entry p has no sequence/],
    ['truncated XML', XML.replace('</INSDSet>', ''), /the XML is cut off/],
    ['XML with a wrong length', XML.replace('>130<', '>131<'), /has 130 bases/],
    ['entities within an entry', XML.replace('<INSDSeq_locus>', `${entityDoctype}$&`), /DOCTYPE/],
    ['entities from the prologue', entityDoctype + formatXmlEntry(['X', '&b;', 'linear', 'A b']), /has "&"/],
    ['a web page', '<html><body>Not found</body></html>', /this is a web page/],
  ])('%s', (_, content, message) => {
    expect(() => parseEntries(content)).toThrow(message);
  });

  test.each([
    ['a short LOCUS line', GENBANK.replace(/ DNA.*/, ''), /entry A1.1 has a short LOCUS line/],
    ['a bad date', `DATE: 99/1/1\n${GENBANK}`, /db:1: .*expected a date line/],
  ])('%s, and leaves no book', (_, db, message) => {
    const workspace = createWorkspace({ db });
    expect(workspace.runExpectingError('dbbk')).toMatch(message);
    expect(workspace.list()).toEqual(['db']);
  });
});

describe.each(Object.entries({ GENBANK, EMBL, FASTA, XML }))('%s', (_, text) => {
  test('handles corrupt input', async () => await expectToHandleMutations(text, parseEntries));
  test('parses identically in every encoding and line ending', () => expectSameForEncodings(text, parseEntries));
});

test('warns when trailing spaces in an organism name become hyphens', () => {
  const { stdout, stderr } = createWorkspace().try(`sed '/ORGANISM/s/$/ /' "$DATA/lambda.gb" | dbbk -`);
  expect(stdout).toContain('* E.phage-lambda-\n');
  expect(stderr).toMatch(/warning: .* has blanks after its organism/);
});
