import { describe, expect, test } from 'vitest';
import { readMotifs } from '../../../src/analysis/logo/read-motifs';
import { readAlignment } from '../../../src/formats/msa/reader';
import { TextReader } from '../../../src/io/text-reader';
import { ALIGNMENTS } from '../../support/logo/samples';

const parseAlignment = (text, options, name) => readAlignment(TextReader.of(text, name), options);

/** Returns the sorted letters of each column, with a space between columns. */
function formatColumns(text, options, name) {
  const { letterCounts } = parseAlignment(text, options, name);
  const letters = options?.symbols ?? 'ACDEFGHIKLMNPQRSTVWY';
  return letterCounts
    .getColumnCounts(letters)
    .map((counts) => counts.map((count, i) => letters[i].repeat(count)).join(''))
    .join(' ');
}

test.each(Object.entries(ALIGNMENTS))('makelogo detects %s as an alignment, not a matrix or a symvec', (_, text) => {
  const silent = { log() {}, warn() {} };
  const [motif] = readMotifs(TextReader.of(text), () => TextReader.of(''), { correction: true }, silent);
  expect([motif.sequences, motif.columns.map(({ samples }) => samples)]).toEqual([3, [3, 2, 2, 3]]);
});

test.each([
  ['PHYLIP with names of ten characters', '2 4\nH. sapiensACGT\nM. mulattaAC GA\n', 'AA CC GG AT'],
  ['PHYLIP with long names', '2 4\nHomo_sapiens_1  ACGT\nMacaca_mulatta ACGA\n', 'AA CC GG AT'],
  ['sequential PHYLIP over several lines', '2 4\none\nAC\nGT\ntwo\nACG\nA\n', 'AA CC GG AT'],
  ['PHYLIP with names in every block', '2 4\none AC\ntwo AC\n\none GT\ntwo GA\n', 'AA CC GG AT'],
  ['PHYLIP with dots for matches', '2 4\none ACGT\ntwo ...A\n', 'AA CC GG AT'],
  [
    'PHYLIP with weights and a tree',
    '2 4 W U\nWeights   0101\none       ACGT\ntwo       ACGA\n1\n(one,two);\n',
    'AA CC GG AT',
  ],
  ['MSF whose last sequence ends early', 'PileUp\n Name: a Len: 3\n Name: b Len: 2\n//\na ACG\nb AC\n', 'AA CC G'],
  [
    'Nexus with matches, several states and its own gap',
    '#NEXUS\nbegin taxa; dimensions ntax=2; end;\nbegin characters; dimensions nchar=4; format matchchar=. gap=x;\nmatrix\na AC\nGT\nb ..{AG}x;\nend;',
    'AA CC G T',
  ],
  ['FASTQ whose qualities start with @', '@a\nAC\nG\n+a\n@I\nI\n@b\nACT\n+\n+II\n', 'AA CC GT'],
  ['A3M with the predictions of HH-suite', '>ss_pred\nCCH\n>ss_conf\n987\n>q\nMKV\n>b\nMdeK-\n', 'MM KK V'],
  ['A2M, whose insertions have columns', '>q\nM..K\n>b\nMdeK\n', 'MM D E KK'],
  ['masked FASTA', '>a\nacGT\n>b\nACgt\n', 'AA CC GG TT'],
  ['windows padded with _', '__MK\nRRAK\n', 'R R AM KK'],
  ['a header as long as the peptides', 'peptide\nMKVLAAG\nMKVLAAG\n', 'MM KK VV LL AA AA GG'],
  ['a table with a class', 'ACGT\tpos\nACGA\tneg\n', 'AA CC GG AT'],
  ['a table with gene names', 'ACTB,SPKRT\nGAPD,SPKRS\n', 'SS PP KK RR ST'],
  ['a table with names that look like bases', 'Rat MAYP\nCat MAYF\n', 'MM AA YY FP'],
  ["R's write.csv", '"","x"\n"1","ACGT"\n"2","ACGA"\n', 'AA CC GG AT'],
  ['BED with sequences', 'chr1\t0\t4\tACGT\nchr1\t9\t13\tACGA\n', 'AA CC GG AT'],
])('%s is read', (_, text, columns) => expect(formatColumns(text)).toBe(columns));

test('a file named .a3m has no columns for insertions, even if its lengths agree', () => {
  expect(formatColumns('>a\nMdK\n>b\nMKe\n', {}, 'x.a3m')).toBe('MM KK');
});

describe('a table', () => {
  const PAIRS = 'id,wild,mutant\na,ACG,ACT\nb,ACG,ACC\n';

  test('with two columns of sequences needs one to be named', () => {
    expect(() => parseAlignment(PAIRS)).toThrow('columns 2, 3 of this table could each be the sequences');
    for (const sequenceColumn of ['Mutant', '3']) expect(formatColumns(PAIRS, { sequenceColumn })).toBe('AA CC CT');
  });

  test('whose header is detected heuristically causes a warning', () => {
    const getWarnings = (text) => parseAlignment(text).notes.filter(({ isWarning }) => isWarning);
    expect(getWarnings('sequence\nMKVLAAGI\nMKVLAAGI\n')).toEqual([]);
    expect(getWarnings('flanking\nMKVLAAGI\nMKVLAAGI\n')).toHaveLength(1);
  });
});

test('custom symbols may be digits, or differ only in case', () => {
  expect(formatColumns('>a\n01\n>b\n11\n', { symbols: '01' })).toBe('01 11');
  expect(formatColumns('Sst\nSST\n', { symbols: 'SsT' })).toBe('SS Ss TT');
});

test.each([
  ['3 4\none ACGT\ntwo ACGT\n', 'text:1: PHYLIP data does not match the header; expected 3 sequences'],
  ['1 2\none AC\n1 2\none AG\n', 'text:3: a second alignment'],
  ['2 6\nAA CC\nGG TT\nCA CC\nTG TT\n', 'as interleaved or as sequential'],
  ['PileUp\n Name: a Len: 4\n//\na AC\n', 'has 2 columns; expected Len: 4'],
  [ALIGNMENTS.Nexus.replace('nchar=4', 'nchar=5'), 'does not match the declared dimensions'],
  ['#NEXUS\nbegin trees; tree a = (b,c); end;', 'no complete character matrix'],
  ['>P1;a\nx\nAC*\n>P1;b\nx\nAC\n', 'expected the * that ends "b"'],
  ['@a\nACGT\n+\nII\n', 'expected a quality for each base'],
  ['>q\nMKV\n>b\nMdKV\n>c\nMK\n', 'text:5: read as A3M, sequence "c" has 2 columns'],
  ['>a\nacgt\n>b\nacg\n', 'sequence "b" has 3 columns'],
  ['MKVL\nMKVLA\nMKVLA\n', 'the sequence on line 2 has 5 columns'],
  ['sequence\n', 'no letters'],
  ['LOCUS       x 4 bp\nORIGIN\n1 acgt\n//\n', 'this is GenBank; expected an alignment'],
  ['##maf version=1\na score=1\ns a 0 4 + 9 ACGT\n', 'this is MAF'],
  ['c\tx\tCDS\t1\t9\t.\t+\t0\tID=a\n', 'this is GFF'],
])('%j is rejected', (text, message) => expect(() => parseAlignment(text)).toThrow(message));
