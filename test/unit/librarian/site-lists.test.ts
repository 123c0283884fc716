import { describe, expect, test } from 'vitest';
import { readSites } from '../../../src/formats/site-list/reader';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';

const TABLE = 'c1\tone\tforward\t11\nc1\ttwo\treverse\t30\nc2\tthree\tforward\t1205\n';
const BED = 'c1\t10\t15\tone\t0\t+\nc1\t20\t30\ttwo\t0\t-\nc2\t1204\t1205\tthree\t0\t+\n';
const SITES = [
  ['c1', 'one', 1, 11],
  ['c1', 'two', -1, 30],
  ['c2', 'three', 1, 1205],
];

/**
 * Formats the regions of BED by the template `layout`. Placeholders after @: c sequence, n name, 0 and 1 the 0-based
 * and 1-based start, e end, w width, l width minus 1, and the strand as + (sign), s (1 or -1) or h (HOMER's digit).
 */
function formatRows(layout, count = 3) {
  const regions = BED.trim().split('\n').slice(0, count);
  return regions
    .map((line) => {
      const [c, start, e, n, , strand] = line.split('\t');
      const isReverse = strand === '-';
      const cells = {
        c,
        n,
        e,
        0: start,
        1: +start + 1,
        w: e - start,
        l: e - start - 1,
        '+': isReverse ? '-' : '+',
        s: isReverse ? -1 : 1,
        h: +isReverse,
      };
      return `${layout.replace(/@(.)/g, (_, key) => cells[key])}\n`;
    })
    .join('');
}

const parseSites = (content, anchor, options) =>
  readSites(TextReader.of(content, 'sites'), anchor, options).map(({ sequence, name, direction, position }) => [
    sequence,
    name,
    direction,
    position,
  ]);

describe('a site list', () => {
  test.each([
    ["Delila-PY's table", TABLE],
    ['BED', BED],
    ['BED with browser lines and comments', `browser hide all\ntrack name="a b"\n# made by hand\n${BED}`],
    ['BED with a header', `#chrom\tchromStart\tchromEnd\tname\tscore\tstrand\n${BED}`],
    ['BED without scores', BED.replaceAll('\t0\t', '\t')],
    ['spaces, signs and uppercase', TABLE.replaceAll('\t', '  ').replace('forward', '+').replace('reverse', 'Reverse')],
    ['a spreadsheet with a title', `My sites;;;\n\nSequence;Site;Strand;Position\n${TABLE.replaceAll('\t', ';')}`],
    ['named columns in any order', 'pos,strand,chrom,name\n11,+,c1,one\n30,-,c1,"two"\n1205,+,c2,three\n'],
    ["BED under bioframe's header", `chrom\tstart\tend\tname\tscore\tstrand\n${BED}`],
    ['GFF3', `##gff-version 3\n${formatRows('@c\tx\tCDS\t@1\t@e\t.\t@+\t0\tID=i;Name=@n')}##FASTA\n>c1\nacgt\n`],
    ['GTF', formatRows('@c\tx\texon\t@1\t@e\t.\t@+\t.\tgene_id "g"; gene_name "@n";')],
    ['SAF', `GeneID\tChr\tStart\tEnd\tStrand\n${formatRows('@n\t@c\t@1\t@e\t@+')}`],
    ['SAF without its header', formatRows('@n\t@c\t@1\t@e\t@+')],
    [
      "HOMER's peaks, whose size is end - start",
      `# HOMER Peaks\n#PeakID\tchr\tstart\tend\tstrand\tregion size\n${formatRows('@n\t@c\t@1\t@e\t@+\t@l')}`,
    ],
    [
      "HOMER's annotated peaks",
      `PeakID (cmd=annotatePeaks.pl a b)\tChr\tStart\tEnd\tStrand\tGene Name\n${formatRows('@n\t@c\t@1\t@e\t@h\tx')}`,
    ],
    ["HOMER's positions, where 1 is reverse", formatRows('@n\t@c\t@1\t@e\t@h')],
    [
      'GRanges from write.csv',
      `"","seqnames","start","end","width","strand","name"\n${formatRows('"7","@c",@1,@e,@w,"@+","@n"')}`,
    ],
    [
      'BioMart',
      `Gene name,Gene start (bp),Gene end (bp),Strand,Chromosome/scaffold name\n${formatRows('@n,@1,@e,@s,@c')}`,
    ],
    ['a spreadsheet that counts from 1', `Contig;Start;End;Length;Sense;Name\n${formatRows('@c;@1;@e;@w;@s;@n')}`],
    ['a spreadsheet that counts from 0', `Contig;Start;End;Length;Strand;Name\n${formatRows('@c;@0;@e;@w;@s;@n')}`],
    [
      "a table with the 5' end first",
      'chr,start,end,strand,name\nc1,11,15,+,one\nc1,30,21,-,two\nc2,"1,205",1300,+,three\n',
    ],
  ])('can be %s', (_, text) => {
    expect(parseSites(text)).toEqual(SITES);
  });

  test('has any base of an interval as its site, along the strand', () => {
    expect(['center', 'end'].map((anchor) => parseSites(BED, anchor).map((site) => site[3]))).toEqual([
      [13, 26, 1205],
      [15, 21, 1205],
    ]);
  });

  test.each([
    ['chr,start,end,strand,name\n', '@c,@1,@e,@+,@n'],
    ['chr,start,end,strand,name,length\n', '@c,@1,@e,@+,@n,300'],
    ['', '@c\t@1\t@e\t@s\t@n'],
  ])('under %j, rows such as %j do not show their origin', (header, row) => {
    const text = header + formatRows(row, 2);
    expect(() => parseSites(text, 'start', { countsFromFlag: '--from' })).toThrow(
      /counts from 0.*expected --from 0 or 1/,
    );
    const getSignedPositions = (countsFrom) =>
      parseSites(text, 'start', { countsFrom }).map(([, , strand, position]) => strand * position);
    expect([getSignedPositions(0), getSignedPositions(1)]).toEqual([
      [12, -30],
      [11, -30],
    ]);
  });

  test.each([
    ['narrowPeak', 'c1\t10\t90\tp\t0\t.\t5.1\t3.2\t-1\t30\n'],
    ['MACS 2', '# MACS\n\nchr\tstart\tend\tlength\tabs_summit\tpileup\tname\nc1\t11\t90\t80\t41\t7\tp\n'],
    ['MACS 1', 'chr\tstart\tend\tlength\tsummit\ttags\tfold_enrichment\nc1\t11\t90\t80\t31\t7\t2.5\n'],
  ])('%s has a summit', (_, text) => {
    expect(['start', 'summit'].map((anchor) => parseSites(text, anchor)[0][3])).toEqual([11, 41]);
  });

  test('a summit of -1 is none', () => {
    const text = 'c1\t10\t90\tp\t0\t.\t5\t3\t-1\t-1\nc1\t10\t90\tq\t0\t.\t5\t3\t-1\t0\n';
    expect(() => parseSites(text, 'summit')).toThrow('sites:1: the region has no summit');
    expect(parseSites(text, 'summit', { skip() {} })).toEqual([['c1', 'q', 1, 11]]);
  });

  test('of several types of feature, one can be selected', () => {
    const text = 'c1\tx\tgene\t5\t90\t.\t+\t.\tID=g\nc1\tx\tCDS\t11\t70\t.\t+\t0\tID=c\n';
    const warnings = [];
    expect(parseSites(text, 'start', { warn: (warning) => warnings.push(warning) })).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining('(gene, CDS); --feature takes one')]);
    expect(parseSites(text, 'start', { feature: 'CDS' })).toEqual([['c1', 'c', 1, 11]]);
    expect(() => parseSites(text, 'start', { feature: 'cds' })).toThrow('no feature is "cds"; expected gene, CDS');
  });

  test.each([
    ['>c1\nacgt\n', /sites: this is FASTA; expected BED, GFF/],
    ['p\tc1\t11\t15\t1\n', /strand 1 is reverse for HOMER and forward for others/],
    [TABLE.replace('reverse', 'back'), /sites:2: found "back"; expected a strand/],
    [TABLE.replace('30', '30.5'), /sites:2: found "30.5"; expected an integer/],
    [TABLE.replace('11', 'x'), /sites:1: found "c1 one forward x"/],
    [TABLE.replace('1205', '1 205'), /sites:3: found "1 205"; expected a number without blanks/],
    [BED.replace('20', '30'), /sites:2: the interval 30 to 30 holds no base/],
    ['c1 5\n', /sites:1: .*expected BED/],
    ['# nothing\n', /holds no site/],
  ])('%j is rejected', (text, message) => {
    expect(() => parseSites(text)).toThrow(message);
  });

  test.each([TABLE, BED])('handles corrupt input, and other encodings and line endings', async (text) => {
    await expectToHandleMutations(text, parseSites);
    expectSameForEncodings(text, parseSites);
  });
});
