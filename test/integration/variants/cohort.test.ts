import { describe, expect, test } from 'vitest';
import { createRandomSource } from '../../support/repeats/sequences';
import { createMatrix, createWordMatrix, formatRibl } from '../../support/search/support';
import { formatCohortVcf, formatVcf, parseRecords, runRivarOnVariants } from '../../support/variants/support';
import { createWorkspace } from '../../support/workspace';

const SITE = 'gacgctag';
const RIBL = formatRibl('word', createWordMatrix(SITE, -2));
const FLANK = 't'.repeat(20);
/** The site spans coordinates 21 to 28, with position 0 at 23. */
const GENOME = FLANK + SITE + FLANK;
const RIVAR = 'rivar v --genome g.fa --ribl ribl --min-bits 5';
const createVariantWorkspace = (variants, genome = GENOME) =>
  createWorkspace({ 'g.fa': `>s\n${genome}\n`, ribl: RIBL, v: variants });
const selectColumns = (table, headers) =>
  parseRecords(table).map((row) =>
    headers
      .split(' ')
      .map((header) => row[header])
      .join(' '),
  );

describe('input', () => {
  const summarizeSites = (variants) =>
    selectColumns(createVariantWorkspace(variants).run(RIVAR), 'site ref_bits alt_bits effect');

  test('MAF, ANNOVAR, CSV and <DEL> give the sites of the same variants in VCF', () => {
    const expected = summarizeSites(formatVcf(['s 22 . A C', 's 23 . CGC C', 's 24 . G GAA']));
    expect(expected).toHaveLength(3);
    for (const variants of [
      '#version 2.4\nHugo_Symbol\tChromosome\tStart_Position\tEnd_Position\tReference_Allele\tTumor_Seq_Allele1\tTumor_Seq_Allele2\nX\ts\t22\t22\tA\tC\tA\nX\ts\t24\t25\tGC\tGC\t-\nX\ts\t24\t25\t-\t-\tAA\n',
      'Chr\tStart\tEnd\tRef\tAlt\tFunc.refGene\ns\t22\t22\tA\tC\tx\ns\t24\t25\tGC\t-\tx\ns\t24\t24\t-\tAA\tx\n',
      '"alt";"ref";"POS";"chrom"\r\nC;A;22;s\r\nC;CGC;23;s\r\nGAA;G;24;s',
      'chrom\tpos\tid\tref\talt\ns\t22.0\t\tA\tC\ns\t24\t\tGC\t-\ns\t24\t\tG\tGAA\n',
      '#CHROM\tPOS\tREF\tALT\ns\t22\tA\tC\ns\t23\tCGC\tC\ns\t24\tG\tGAA\n',
      's 22 . A C\ns 23 . C <DEL> . . CIEND=0,1;END=25\ns 24 . G GAA\n',
      's 22 . A C\ns 23 . N <DEL> . . SVLEN=-2\ns 24 . G GAA\n',
    ])
      expect(summarizeSites(variants), variants).toEqual(expected);
  });

  test('--variant takes the common spellings', () => {
    const flags = ['s:22:A:C', 's-22-A-C', 's:22A>C', 's:g.22A>C'].map((variant) => `--variant '${variant}'`).join(' ');
    const table = createVariantWorkspace('').run(`rivar ${flags} --genome g.fa --ribl ribl`);
    expect(selectColumns(table, 'sequence position ref alt')).toEqual(Array(4).fill('s 22 A C'));
  });

  test('an ambiguous ALT, or an N within a window, is unscored', () => {
    const variants = ['s 22 a A R', 's 21 b G C', 's 24 c G C'];
    expect(runRivarOnVariants(GENOME.replace('agt', 'agn'), RIBL, variants, '--min-bits 5').brief).toEqual([
      'a unscored',
      'b +23 8 6 weakened',
      'c +23 8 6 weakened',
      'c unscored',
    ]);
  });

  test.each(['s 24 . G C . . . GT 0/1', 's 24 . G C . . . GT 0/1 0/'])(
    'a truncated record is an error: %s',
    (record) => {
      const workspace = createVariantWorkspace(formatCohortVcf(['a', 'b'], [record]));
      expect(workspace.runExpectingError(`${RIVAR} -q`)).toContain('v:5: the record is truncated');
    },
  );

  test('all spellings of an indel in a long repeat give one site', () => {
    const genome = `${FLANK}gacgct${'ag'.repeat(30_000)}${FLANK}`;
    const variants = Array.from({ length: 20_000 }, (_, i) => `s ${60_000 - 2 * i} . G GAG`);
    const { brief } = runRivarOnVariants(genome, RIBL, variants, '--min-bits 7');
    expect(brief).toHaveLength(variants.length);
    expect(new Set(brief)).toEqual(new Set(['. +23 8 8 unchanged']));
  });
});

describe('ranking', () => {
  const variants = ['s 22 small A C', 's 21 large GAC CCG', 's 21 medium GA CC', 's 22 symbolic A <INS>'];

  test('--top orders by the change in p-value, and --min-change drops smaller changes', () => {
    const { stdout } = runRivarOnVariants(GENOME, RIBL, variants, '--top 2');
    // With 8 positions, 1, 277 and 1,789 of the 65,536 words have at most 0, 2 and 3 mismatches.
    expect(selectColumns(stdout, 'id ref_pvalue alt_pvalue')).toEqual([
      'large 1.526e-05 2.730e-02',
      'medium 1.526e-05 4.227e-03',
    ]);
    expect(
      selectColumns(runRivarOnVariants(GENOME, RIBL, variants, '--min-change 4 --min-bits 5').stdout, 'id'),
    ).toEqual(['large', 'medium', 'symbolic']);
  });

  test('a figure has the leading sites', () => {
    const { stdout } = runRivarOnVariants(GENOME, RIBL, [...Array(30).fill(variants[0]), variants[1]], '--format svg');
    expect(stdout.match(/>(small|large)<\/text/g)).toEqual(['>large</text', ...Array(9).fill('>small</text')]);
  });
});

test('the prefilter and the thread count do not change the rows of a collection', () => {
  const { below, generateDna } = createRandomSource(3);
  const genome = `${generateDna(9000)}nnn${generateDna(9000)}`.toUpperCase();
  const matrices = [6, 8, 11, 15, 20, 35].map((width, i) =>
    formatRibl(
      `m${i}`,
      createMatrix(
        Array.from({ length: width }, () => [0, 1, 2, 3].map(() => (below(4000) - 2200) / 1000)),
        -i,
      ),
    ),
  );
  const variants = Array.from({ length: 3000 }, (_, i) => {
    const position = 1 + below(genome.length - 10);
    return `s ${position} v${i} ${genome.substr(position - 1, 1 + below(3) * below(3))} ${generateDna(1 + below(3) * below(3))}`;
  });
  const { workspace, stdout, rows } = runRivarOnVariants(
    genome,
    matrices.join(''),
    variants,
    '--p-value 1e-3 --threads 2',
  );
  const rivar = 'rivar v.vcf --genome g.fa --ribl ribl --p-value 1e-3';
  expect(workspace.run(`${rivar} --threads 1`)).toBe(stdout);
  // Three matrices are too few for the prefilter.
  for (const names of [
    ['m0', 'm2', 'm4'],
    ['m1', 'm3', 'm5'],
  ]) {
    const isSelected = ({ matrix }) => names.includes(matrix);
    const expected = parseRecords(workspace.run(`${rivar} --motif ${names.join(' --motif ')}`)).filter(isSelected);
    expect(expected.length).toBeGreaterThan(200);
    expect(rows.filter(isSelected)).toEqual(expected);
  }
});

test('--haplotypes combines only the alleles that are known to be on one copy', () => {
  const genotypes = {
    cis: ['0|1:1', '0|1:1'],
    trans: ['0|1:1', '1|0:1'],
    unphased: ['0/1', '0/1'],
    sets: ['0|1:1', '0|1:2'],
    homozygous: ['1/1', '0/1'],
    haploid: ['1', '1'],
  };
  const records = ['s 22 a T A', 's 26 b A T'].map(
    (record, i) =>
      `${record} . . . GT:PS ${Object.values(genotypes)
        .map((pair) => pair[i])
        .join(' ')}`,
  );
  const workspace = createVariantWorkspace(
    formatCohortVcf(Object.keys(genotypes), records),
    `${FLANK}gtcgcaag${FLANK}`,
  );
  const table = workspace.run('rivar v --genome g.fa --ribl ribl --min-bits 7 --haplotypes');
  expect(selectColumns(table, 'position id ref alt site alt_bits effect samples')).toEqual([
    '22 a;b TCGCA ACGCT 23 8.000000 gained cis,homozygous,haploid',
  ]);
});

describe('--genes', () => {
  const HBB = 'rivar $FIXTURES/samples/hbb.vcf --genome $DATA/hbb.fa --human-splice-sites';
  const COLUMNS = 'id matrix ref_bits alt_bits gene distance junction natural_bits';

  test('gives the same natural and cryptic sites for a gene on either strand, and none on the other strand', () => {
    const workspace = createWorkspace();
    const expected = selectColumns(workspace.run(`${HBB} --genes $FIXTURES/samples/hbb.gff`), COLUMNS);
    expect(expected).toHaveLength(7);
    expect(expected).toContain('IVS1+110 acceptor -6.073120 3.043215 HBB -19 cryptic 9.907281');
    expect(expected).toContain('IVS1+1 donor 5.227223 -3.876065 HBB 0 natural 5.227223');

    const complement = (letters) => letters.toUpperCase().replace(/[ACGT]/g, (base) => 'TGCA'['ACGT'.indexOf(base)]);
    const letters = workspace.run('cat $DATA/hbb.fa').replace(/^>.*|\n/g, '');
    const mirror = (coordinate) => letters.length + 1 - coordinate;
    const records = workspace
      .run('grep -v "^#" $FIXTURES/samples/hbb.vcf')
      .trim()
      .split('\n')
      .map((line) => line.split('\t'));
    const exons = [
      [62137, 62278],
      [62409, 62631],
      [63482, 63742],
    ];
    const formatGtf = (strand) =>
      exons
        .map(
          ([start, end]) =>
            `chrs\tx\texon\t${mirror(end)}\t${mirror(start)}\t.\t${strand}\t.\tgene_id "HBB"; transcript_id "t";\n`,
        )
        .join('');
    workspace.write('g.fa', `>s\n${[...complement(letters)].reverse().join('')}\n`);
    workspace.write(
      'v.vcf',
      formatVcf(
        records.map(
          ([, position, id, ref, alt]) => `s ${mirror(position)} ${id} ${complement(ref)} ${complement(alt)}`,
        ),
      ),
    );
    const runRivar = (strand) => {
      workspace.write('g.gtf', formatGtf(strand));
      return workspace.run('rivar v.vcf --genome g.fa --human-splice-sites --genes g.gtf');
    };
    expect(selectColumns(runRivar('-'), COLUMNS).sort()).toEqual(expected.sort());
    expect(selectColumns(runRivar('+'), 'strand')).not.toContain('-');
    expect(workspace.runExpectingError(`${HBB} --genes g.gtf -q`)).toContain('no gene is on sequence U01317.1');
  });

  test('gives the distance to the start of the gene for another matrix, in the same run as the splice models', () => {
    const workspace = createVariantWorkspace(formatVcf(['s 22 . A C']), GENOME + FLANK);
    workspace.write('g.gff', '##gff-version 3\ns\tx\tgene\t40\t60\t.\t+\t.\tID=g;Name=abc\n');
    expect(
      selectColumns(workspace.run(`${RIVAR} --human-splice-sites --genes g.gff`), 'matrix gene distance junction'),
    ).toEqual(['word abc -17 .']);
  });

  test('--splice-sites-from-genes builds the models that exon, delila and ri build', () => {
    const workspace = createWorkspace();
    workspace.run(`cp $FIXTURES/samples/human-genes.gb g.gb
      exon g.gb --kind donor --donor-range -3,6 | delila - --genome g.gb > book
      bk2seq book | grep -v '^\\*' | tr -d . | awk 'NF { print ">" NR; print }' > donors.fa
      ri donors.fa --first-position -3 --name donor --ribl donor.ribl`);
    const [, sequence, position] = /^(\S+)\t\d+\t(\d+)\t.*\+$/m.exec(
      workspace.run('exon g.gb --kind donor --donor-range 0,0 --format bed'),
    );
    const [actual, expected] = ['--splice-sites-from-genes --motif donor', '--ribl donor.ribl'].map((flags) =>
      parseRecords(
        workspace.run(`rivar --variant ${sequence}:${position}:G:A --genome g.gb --genes g.gb ${flags}`),
      ).find(({ junction }) => junction === 'natural'),
    );
    expect(actual.site).toBe(position);
    for (const column of ['ref_bits', 'alt_bits']) expect(+actual[column]).toBeCloseTo(+expected[column], 4);
  });
});
