import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ANNOTATION_PARSERS } from '../../../src/annotation/annotations/parsers';
import { READ_PARSERS } from '../../../src/annotation/coverage/parsers';
import { addFastaContigs, ContigFinder } from '../../../src/annotation/store/contig-finder';
import { ContigTable } from '../../../src/annotation/store/contig-table';
import { toStrandSign } from '../../../src/core/interval/strand';
import { readFeatureList } from '../../../src/formats/farao/feature-list';
import { readDescriptions, readIdList, readParserOutput } from '../../../src/formats/farao/records';
import { readSam } from '../../../src/formats/sam/text';
import { TextReader } from '../../../src/io/text-reader';
import {
  buildPileups,
  createAccumulator,
  createContigTable,
  createSampleWorkspace,
  formatTable,
  readSample,
} from '../../support/annotation/support';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { testWith } from '../../support/requirements';
import { createWorkspace, ROOT } from '../../support/workspace';

const readSampleText = (name) => readSample(name).toString();
const LENGTHS = { head: 7300, immunity: 4700, lysis: 3602 };
const silentReporter = { log() {}, warn() {} };
const createContext = (option) => ({
  ...silentReporter,
  finder: new ContigFinder(createContigTable(LENGTHS), false),
  option,
  openText: (name) => TextReader.of(readSample(name)),
});

function parseRecords(format, bytes, option) {
  return Array.from(ANNOTATION_PARSERS[format].parse(TextReader.of(bytes, 'in'), createContext(option)), (record) => {
    const { contig, start, end, strand, name, description, identity, evalue } = record;
    return [contig, start, end, toStrandSign(strand), name, description, identity, evalue].join('|');
  });
}

async function expectRobustParser(valid, parse) {
  expectSameForEncodings(valid, parse);
  await expectToHandleMutations(valid, parse, 100);
}

const formatHit = (query, from, to, rest = '1|9') => `${query}|s|99.5|9|0|0|${from}|${to}|${rest}|1e-9|50`;

describe('annotations', () => {
  test.each([
    ['blastx', readSampleText('blastx.tsv'), undefined, 'immunity|1530|2240|-|gpcI||100|5.79e-155'],
    ['blastn', formatTable('# remark', formatHit('head', 5, 13, '9|1')), undefined, 'head|5|13|-|s||99.5|1e-9'],
    ['blastp', formatTable(formatHit('head_2', 2, 3)), undefined, 'head|5|10|+|s||99.5|1e-9'],
    ['blastp-prodigal', readSampleText('blastp.tsv'), 'proteins.faa', 'lysis|593|1066|+|gpR'],
    ['blastxml', readSampleText('blastx.xml'), undefined, 'lysis|593|1066|+|gpR|endolysin|100|1.27'],
    [
      'hmmsearch-prodigal',
      readSampleText('hmmsearch.txt'),
      'description',
      'immunity|2001|2213|-|HTH|helix-turn-helix||4.2e-53',
    ],
    ['hmmsearch-prodigal', readSampleText('hmmsearch.domtbl'), undefined, 'immunity|2001|2213|-|HTH|||4.2e-53'],
    ['hmmsearch', readSampleText('hmmsearch.domtbl'), undefined, 'immunity|2001|2213|-|HTH|||4.2e-53'],
    [
      'hmmsearch',
      readSampleText('hmmsearch.domtbl').replace(/ # \d.*/g, ' -'),
      undefined,
      'immunity|30|242|+|HTH|||4.2e-53',
    ],
    [
      'blastp',
      formatTable('# Query: head_2 # 101 # 400 # -1 # ID=1_2', formatHit('head_2', 2, 3)),
      undefined,
      'head|392|397|-|s',
    ],
    [
      'blastx',
      formatTable('head|s|0.97145|200|5|0|1|600|1|200|1E-9|50', 'head|*|-1|-1|-1|-1|-1|-1|-1|-1|-1|-1'),
      undefined,
      '|97.145|1E-9',
    ],
    ['blastx', formatTable('head|s|0.5|200|199|0|1|600|1|200|1|5'), undefined, '|0.5|1'],
    [
      'blastx',
      formatTable('query|target|tstart|tend|qstart|qend|fident|theader', 'head|s|1|3|9|1|1.000|s holin'),
      undefined,
      'head|1|9|-|s|holin|100|',
    ],
    ['gff', formatTable('head|miniprot|mRNA|1|9|50|+|.|ID=MP1;Identity=0.9750'), undefined, '|MP1||97.5|'],
    ['gff', formatTable('head flag=1|GeneMark.hmm|CDS|1|9|-5.1|+|0|gene_id=7, length=9'), undefined, '|1|9|+|7|||'],
    ['paf', formatTable('q|90|0|90|-|lysis|3602|10|100|81|90|60'), undefined, 'lysis|11|100|-|q||90|'],
    ['paf', formatTable('lysis|3602|10|100|+|t|90|0|90|40|90|60|dv:f:0.02'), undefined, 'lysis|11|100|+|t||98|'],
    ['prodigal', readSampleText('proteins.faa'), undefined, 'immunity|1527|2240|-|immunity_3|Predicted gene||'],
    ['gff', readSampleText('genes.gff'), 'CDS', 'immunity|1527|2240|-|2_3|||'],
    [
      'gff',
      formatTable('head|x|exon|1|9|.|?|.|gene_id "a;b"; Note=1%2C%C2%B5%;Note=no'),
      undefined,
      'head|1|9|.|a;b|1,µ%||',
    ],
    [
      'rast',
      formatTable('contig_id|a|b|c|d|e|f', 'head|peg.1|peg|x|90|10|-|Portal'),
      undefined,
      'head|10|90|-|peg.1|Portal||',
    ],
    ['text', formatTable('head|30..10|a note'), undefined, 'head|10|30|-|a note|||'],
    ['text', formatTable('"head"|"1-9"|"a ""b"" c"'), undefined, 'head|1|9|+|a "b" c|||'],
    ['text', formatTable('head|1-9|"quoted"'), undefined, 'head|1|9|+|"quoted"|||'],
    ['fasta', '>head x\nACG\nT\n', undefined, 'head|1|4|+|head|ACGT||'],
    [
      'features',
      'define "sd" "-" "<]" "[>" -2 5\n@ head 50 -1 "sd" "4.1 bits"\n',
      undefined,
      'head|45|52|-|sd|sd 4.1 bits||',
    ],
  ])('%s (%#)', async (format, valid, option, expected) => {
    expect(parseRecords(format, valid, option).join('\n')).toContain(expected);
    await expectRobustParser(valid, (bytes) => parseRecords(format, bytes, option));
  });

  test("transeq's reverse frames keep the codon boundaries of the forward ones", () => {
    // lysis has 3602 bases, so the last complete codons of frames 1, 2 and 3 end at 3600, 3601 and 3602.
    const firstCodons = parseRecords(
      'blastp',
      formatTable(...[4, 5, 6].map((frame) => formatHit(`lysis_${frame}`, 1, 1))),
    );
    expect(firstCodons.map((row) => row.slice(6, 17))).toEqual(['3598|3600|-', '3599|3601|-', '3600|3602|-']);
  });

  test('BLAST XML may be on one line, and its entities are decoded', () => {
    const xml = readSampleText('blastx.xml')
      .replace('endolysin', '&lt;R&gt; &amp;amp; &#39;x&apos;')
      .replaceAll(/\n */g, '');
    expect(parseRecords('blastxml', xml).join()).toContain("|gpR|<R> &amp; 'x'|");
    expect(parseRecords('blastxml', xml + xml)).toHaveLength(
      2 * parseRecords('blastxml', readSampleText('blastx.xml')).length,
    );
  });

  test.each([
    [
      'blastn',
      formatTable('qseqid|sseqid|pident|a|b|c|d|e|f|g|h|i'),
      /in:1: found "pident"; expected a percent identity/,
    ],
    ['blastn', '# Fields: query id, subject id, evalue\n', /in:1: the table lacks qstart, qend/],
    [
      'blastn',
      formatTable('qseqid|sseqid|qstart|qend|sstart|send|qlen', 'head|s|1|9|1|9|7000'),
      /in:2: "head" has 7000 bases here/,
    ],
    [
      'blastxml',
      readSampleText('blastx.xml').replaceAll('len>3602', 'len>3600'),
      /"lysis" has 3600 bases here and 3602/,
    ],
    ['gff', readSampleText('genes.gff').replace('seqlen=4700', 'seqlen=4800'), /"immunity" has 4800 bases here/],
    ['paf', formatTable('q|90|0|90|-|lysis|3600|10|100|81|90|60'), /in:1: "lysis" has 3600 bases here/],
    ['blastn', formatTable(formatHit('head', 1, 9).replace('99.5', '99,5')), /in:1: found "99,5"/],
    ['blastp', formatTable(formatHit('head_7', 1, 9)), /in:1: "head_7" names no frame/],
    ['blastxml', readSampleText('blastx.xml').replace('</BlastOutput>', ''), /does not end with <\/BlastOutput>/],
    ['blastxml', readSampleText('blastx.xml').replace('</Hit>', ''), /a Hit is not closed/],
    ['blastxml', readSampleText('blastx.xml').replace('<Hit>', '<Hit><!DOCTYPE a [<!ENTITY b "c">]>'), /malformed/],
    [
      'hmmsearch',
      readSampleText('hmmsearch.txt').replace(/\/\/\n\[ok\]\n$/, ''),
      /expected the \/\/ that ends the query Lysozyme/,
    ],
    [
      'hmmsearch',
      readSampleText('hmmsearch.txt').replace('# hmmsearch', '# hmmscan'),
      /in:1: this is the output of hmmscan/,
    ],
    ['prodigal', readSampleText('contigs.fa'), /in:1: "head" has no coordinates/],
    ['gff', formatTable('head|x|CDS|9|1|.|+|.|'), /in:1: the range 9-1 runs backwards/],
  ])('%s rejects invalid input (%#)', (format, input, message) => {
    expect(() => parseRecords(format, input)).toThrow(message);
  });
});

describe('reads', () => {
  function summariseLysisReads(format, bytes, option) {
    const accumulator = createAccumulator(LENGTHS, { minIdentity: 90, minLength: 5 });
    if (format === 'sam') readSam(TextReader.of(bytes), accumulator);
    else READ_PARSERS[format].parse([Buffer.from(bytes)].values(), 'in', { accumulator, option, ...silentReporter });
    const { readCount, depthSum } = buildPileups(accumulator)[2].summary;
    return [readCount, depthSum];
  }
  const blast = formatTable(
    'r|lysis|99|9|0|0|1|9|20|11|1e-9|50',
    'r|lysis|99|9|0|0|1|9|1|30|1e-9|50',
    'lysis|q|99|9|0|0|1|5|1|9|0|9',
  );

  test.each([
    ['blastn', blast, undefined, [2, 15]],
    ['blat', blast, 'all', [3, 45]],
    [
      'razers3',
      formatTable('a|0|10|F|lysis|0|10|100', 'b|1|10|R|lysis|1|10|95', 'c|0|10|F|lysis|0|10|80'),
      undefined,
      [2, 20],
    ],
    [
      'blastn',
      formatTable(
        ...[
          [101, 110],
          [300, 291],
          [3001, 3010],
        ].map((at) => `r|lysis|99|9|0|0|1|10|${at.join('|')}|0|50`),
      ),
      undefined,
      [2, 20],
    ],
    [
      'blastn',
      formatTable(
        'a|lysis|99|9|0|0|1|10|1|10|0|50',
        'b|head|99|9|0|0|1|10|1|10|0|50',
        'a|lysis|99|9|0|0|1|10|90|81|0|40',
        'b|lysis|99|9|0|0|1|10|1|10|0|40',
      ),
      undefined,
      [3, 30],
    ],
    [
      'blastn',
      formatTable(
        '# Query: r 1',
        'r|lysis|99|9|0|0|1|10|1|10|0|50',
        '# Query: r 2',
        'r|lysis|99|9|0|0|1|10|3001|3010|0|50',
      ),
      undefined,
      [2, 20],
    ],
    [
      'blastn',
      formatTable('r/1|lysis|99|9|0|0|1|10|1|10|0|50', 'r/1|lysis|99|9|0|0|1|10|90|81|0|50'),
      undefined,
      [1, 10],
    ],
    [
      'paf',
      formatTable(
        'split|60|0|40|+|lysis|3602|0|42|40|42|60|tp:A:P|cg:Z:20M2D20M',
        'split|60|40|60|+|lysis|3602|900|920|20|20|60|tp:A:P',
        'split|60|0|40|+|lysis|3602|500|540|40|40|0|tp:A:S',
        'pair|10|0|10|+|lysis|3602|0|10|10|10|60',
        'pair|10|0|10|-|lysis|3602|90|100|10|10|60',
        'none|10|0|0|*|*|0|0|0|0|0|0',
      ),
      undefined,
      [3, 80],
    ],
    ['vmatch', '# args=-q reads\n 10 2 0 D 10 7 0 0 1e-3 20 100.00\n', undefined, [1, 10]],
    ['text', formatTable('lysis|a|3601-3700|99', 'lysis|a|4-1|99'), undefined, [1, 2]],
    [
      'sam',
      formatTable('@HD|VN:1.6', 'a|0|lysis|1|9|2S10=1D10=|*|0|0|*|*', 'b|2048|lysis|1|9|5M|*|0|0|*|*|NM:i:0'),
      undefined,
      [1, 25],
    ],
  ])('%s', async (format, valid, option, expected) => {
    expect(summariseLysisReads(format, valid, option)).toEqual(expected);
    await expectRobustParser(valid, (bytes) => summariseLysisReads(format, bytes, option));
  });

  test('mutated SAM is parsed or rejected without a crash', async () => {
    const head = gunzipSync(readSample('late.sam.gz')).toString().split('\n').slice(0, 8).join('\n');
    await expectRobustParser(`${head}\n`, (bytes) => summariseLysisReads('sam', bytes));
  });
});

test.each([
  [
    'mapping file',
    formatTable('a|first|more', 'b', 'a|second'),
    (reader) => [...readDescriptions(reader)],
    [['a', 'first']],
  ],
  ['ID list', '>a first\n\n  b\n', readIdList, ['a', 'b']],
  [
    'parser output',
    formatTable('c|<>9-1::n::d::::98.4::1e-45<>'),
    (reader) => [...readParserOutput(reader)],
    [{ strand: -1, identity: 98.4 }],
  ],
  [
    'feature list',
    formatTable('End|Query|Start|Accession', '9|c|2|x', 'End|Query|Start|Accession'),
    (reader) => readFeatureList(reader, 'Accession').features,
    [{ start: 2, end: 9 }],
  ],
])('%s', async (_, valid, parse, expected) => {
  expect(parse(TextReader.of(valid))).toMatchObject(expected);
  await expectRobustParser(valid, (bytes) => parse(TextReader.of(bytes)));
});

function parseContigs(...chunks) {
  const contigs = new ContigTable();
  addFastaContigs(contigs, chunks.map((chunk) => Buffer.from(chunk)).values(), 'in', () => {});
  return [...contigs];
}

test('contig length and GC content are computed for any line length', async () => {
  const valid = '>a x\nGCNN\nat*\n>µ\nggg g\n';
  expect(parseContigs(valid)).toMatchObject([
    { name: 'a', length: 6, gc: 50 },
    { name: 'µ', length: 4, gc: 100 },
  ]);
  await expectRobustParser('>a x\nGCNN\nat\n', parseContigs);
  const longLine = Array(40).fill('ACGTA'.repeat(10_000));
  expect(parseContigs('>a\n', ...longLine)).toMatchObject([{ length: 2_000_000, gc: 40 }]);
  expect(() => parseContigs('>a\n', ...longLine, '\n>a\nA')).toThrow(/^in:3: the ID "a" occurs twice/);
  expect(() => parseContigs('LOCUS a 4 bp\n')).toThrow(/this is GenBank/);
});

describe('custom parsers', () => {
  testWith('python3', 'perl')('the examples in shell, Python and Perl work', () => {
    const workspace = createSampleWorkspace({
      bed: formatTable('head|0|10|one|0|-'),
      csv: 'name;contig;start;end;description\ntwo;head;20;30;"a; b"\n',
      paf: formatTable('r|50|0|50|+|lysis|3602|10|60|49|50|60|tp:A:P', 'r|50|0|50|+|head|7300|10|60|49|50|0|tp:A:S'),
    });
    const output = workspace.run(
      `setup_annotation_db db contigs.fa; cp db reads
      add_annotation -a db -f bed -i - -t T < bed; add_annotation -a db -f csv -p ';' -i csv -t T
      add_mapped_reads -a reads -f paf -i paf -t L -c 98
      get_annotations -i db -a start,end,strand,desc; get_coverage -i reads -o table; add_mapped_reads --formats`,
      { env: { FARAO_PARSERS: `${ROOT}/docs/parsers` } },
    );
    expect(output).toContain(formatTable('1|10|-|one', '20|30|+|a; b', 'Contig|L', 'lysis|1'));
    expect(output).toMatch(/^paf +PAF, as minimap2/m);
  });

  test('a parser that fails or prints invalid output imports nothing', () => {
    const validScript = "#!/bin/sh\nprintf 'c\\t<>1-2::n::::::::<>\\n'\n";
    const workspace = createWorkspace({
      'c.fa': '>c\nACGT\n',
      'add_annotation_parsers/parse_annotations_gff': `${validScript}exit 3`,
      'add_annotation_parsers/parse_annotations_odd': `${validScript}echo what`,
    });
    workspace.run('chmod +x */*; setup_annotation_db db c.fa');
    const importWithError = (format) =>
      workspace.runExpectingError(`FARAO_PARSERS=. add_annotation -a db -f ${format} -i c.fa -t T`);
    expect(importWithError('gff')).toMatch(/parse_annotations_gff: the parser ended with status 3/);
    expect(importWithError('odd')).toMatch(/parse_annotations_odd:2: found "what"/);
    expect(importWithError('../odd')).toMatch(/-f: found "..\/odd"/);
    expect(workspace.run('get_annotations -i db -o ids')).toBe('');
  });
});
