import { describe, expect, test } from 'vitest';
import { createRandomGenerator, formatTable, generateFasta, parseTable } from '../../support/annotation/support';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

/**
 * Creates two libraries with spliced, clipped and secondary reads, and genes of varied length, on one long and three
 * short contigs.
 */
function createRandomSample(seed) {
  const nextInteger = createRandomGenerator(seed);
  const lengths = { a: 900, long: 140_000, b: 2500, bare: 300 };
  // On the long contig, reads and genes are generated only near tile boundaries.
  const drawLocation = () =>
    [
      ['a', 1 + nextInteger(500)],
      ['b', 1 + nextInteger(2100)],
      ['long', 64_800 + nextInteger(1500)],
      ['long', 130_500 + nextInteger(1000)],
    ][nextInteger(4)];
  const drawCigar = () =>
    [`${20 + nextInteger(80)}M`, `5S30M${1 + nextInteger(9)}D30M2I9M`, `20M${30 + nextInteger(250)}N20M`][
      nextInteger(3)
    ];
  const generateReads = (count) =>
    formatTable(
      ...Object.entries(lengths).map(([name, length]) => `@SQ|SN:${name}|LN:${length}`),
      ...Array.from(
        { length: count },
        (_, i) =>
          `r${i}|${[0, 16, 0, 16, 256, 1024][nextInteger(6)]}|${drawLocation().join('|')}|${nextInteger(61)}|${drawCigar()}|*|0|0|*|*`,
      ),
    );
  const genes = Array.from({ length: 120 }, (_, i) => {
    const [contig, start] = i ? drawLocation() : ['bare', 1];
    return { name: `g${i}`, contig, start, end: start + nextInteger(i % 2 ? 8 : 290) };
  });
  const workspace = createWorkspace({
    'c.fa': generateFasta(lengths),
    'genes.gff': formatTable(
      ...genes.map(({ name, contig, start, end }) => `${contig}|x|CDS|${start}|${end}|.|+|0|ID=${name}`),
    ),
    'one.sam': generateReads(1500),
    'two.sam': generateReads(200),
  });
  workspace.run(`setup_annotation_db genes.db c.fa; cp genes.db reads.db; add_annotation -a genes.db -f gff -i genes.gff -t CDS
    for l in one two; do add_mapped_reads -a reads.db -f sam -i $l.sam -t $l; done`);
  const measureAbundance = (measure) =>
    Object.fromEntries(
      parseTable(workspace.run(`get_abundance -i reads.db -a genes.db --measure ${measure}`))
        .slice(1)
        .map((row) => [row[0], row.slice(-2).map(Number)]),
    );
  return { workspace, genes, measureAbundance };
}

testWith('featureCounts').each([1, 2])('read counts match featureCounts (seed %i)', (seed) => {
  const { workspace, measureAbundance } = createRandomSample(seed);
  workspace.run('featureCounts -O --primary --ignoreDup -t CDS -g ID -a genes.gff -o counts one.sam two.sam');
  const expected = parseTable(workspace.read('counts')).slice(2);
  expect(expected).toHaveLength(120);
  expect(measureAbundance('reads')).toEqual(
    Object.fromEntries(expected.map((row) => [row[0], row.slice(-2).map(Number)])),
  );
});

testWith('samtools')('depths match samtools depth', () => {
  const { workspace, genes, measureAbundance } = createRandomSample(3);
  const report = workspace.run(
    'for l in one two; do samtools sort -o $l.bam $l.sam; done; samtools depth one.bam two.bam',
  );
  const depthByPosition = new Map(
    parseTable(report).map(([contig, position, ...depths]) => [`${contig}:${position}`, depths.map(Number)]),
  );
  const computeMean = (values) => values.reduce((a, b) => a + b) / values.length;
  const measures = {
    mean: computeMean,
    median: (sorted) => (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2,
    'trimmed-mean': (sorted) =>
      computeMean(sorted.slice(Math.floor(sorted.length / 20), sorted.length - Math.floor(sorted.length / 20))),
    covered: (sorted) => 100 * computeMean(sorted.map(Math.sign)),
  };
  for (const [measure, compute] of Object.entries(measures)) {
    const actual = measureAbundance(measure);
    for (const { name, contig, start, end } of genes) {
      for (const library of [0, 1]) {
        const depths = Array.from(
          { length: end - start + 1 },
          (_, i) => depthByPosition.get(`${contig}:${start + i}`)?.[library] ?? 0,
        );
        const error = Math.abs(actual[name][library] - compute(depths.sort((a, b) => a - b)));
        expect(error, `${measure} of ${name}`).toBeLessThan(measure === 'covered' ? 0.00501 : 0.0000501);
      }
    }
  }
  const runs = workspace.run('get_coverage -i reads.db -l one -o bedgraph');
  const perBaseLines = parseTable(runs).flatMap(([contig, from, to, depth]) =>
    Array.from({ length: to - from }, (_, i) => `${contig}\t${Number(from) + i + 1}\t${depth}\n`),
  );
  expect(perBaseLines.join('')).toBe(workspace.run("samtools depth one.bam | awk '$3 > 0'"));
});

testWith(
  'samtools',
  'metabat2',
  'jgi_summarize_bam_contig_depths',
)('the MetaBAT table matches jgi_summarize_bam_contig_depths, and metabat2 accepts it', () => {
  const nextInteger = createRandomGenerator(5);
  const names = Array.from({ length: 40 }, (_, i) => `c${i}`);
  const generateBases = (i) =>
    Array.from({ length: 6000 }, () => (i % 2 ? 'AATTGC' : 'GGCCAT')[nextInteger(6)]).join('');
  const reads = names.flatMap((name, i) =>
    Array.from(
      { length: i % 2 ? 200 : 700 },
      (_, k) => `${name}.${k}|0|${name}|${1 + nextInteger(5900)}|60|100M|*|0|0|${'A'.repeat(100)}|*|NM:i:0`,
    ),
  );
  const workspace = createWorkspace({
    'c.fa': names.map((name, i) => `>${name}\n${generateBases(i)}\n`).join(''),
    'in.sam': formatTable(...names.map((name) => `@SQ|SN:${name}|LN:6000`), ...reads),
  });
  workspace.run(`samtools sort -o in.bam in.sam; jgi_summarize_bam_contig_depths --outputDepth theirs in.bam
    setup_annotation_db db c.fa; add_mapped_reads -a db -f bam -i in.bam -t in.bam; get_abundance -i db -o metabat > ours
    metabat2 -t 1 --seed 1 -s 50000 -l -i c.fa -a ours -o bin`);
  const [actual, expected] = [parseTable(workspace.read('ours')), parseTable(workspace.read('theirs'))];
  expect(actual[0]).toEqual(expected[0]);
  for (let row = 1; row <= 40; row++) {
    for (let column = 1; column < 5; column++) expect(actual[row][column] / expected[row][column]).toBeCloseTo(1, 2);
  }
  const bins = workspace.list().filter((name) => name.startsWith('bin.'));
  const genomes = bins.map((name) =>
    [...new Set(parseTable(workspace.read(name)).map(([contig]) => contig.slice(1) % 2))].join(),
  );
  expect(genomes.sort()).toEqual(['0', '1']);
});

describe('a small table', () => {
  function createSmallWorkspace() {
    const workspace = createWorkspace({
      'c.fa': generateFasta({ a: 1000, b: 3000, c: 1000 }),
      gff: formatTable(
        'a|x|CDS|1|100|.|+|0|ID=g1;product=kinase;KO=K00001,K00002',
        'a|x|CDS|501|900|.|-|0|ID==g2;product=kinase;KO=K00001',
        'b|x|CDS|1|500|.|+|0|ID=g3;product=5" end',
      ),
      reads: formatTable(
        'a|r|1-50',
        'a|r|51-100',
        'a|r|501-600',
        'a|r|501-600',
        'b|r|1001-1300',
        'c|r|1-10',
        'c|r|1-10',
        'c|r|1-10',
      ),
      bins: 'cluster,contig\nbin2,b\nbin1,a\n',
    });
    workspace.run(`setup_annotation_db genes.db c.fa; cp genes.db reads.db; add_annotation -a genes.db -f gff -i gff -t CDS
      add_mapped_reads -a reads.db -f text -i reads -t L; add_mapped_reads -a reads.db -f text -i /dev/null -t none`);
    return workspace;
  }

  test('lists every feature, and groups by field or attribute', () => {
    const workspace = createSmallWorkspace();
    const runAbundance = (flags) => workspace.run(`get_abundance -i reads.db -a genes.db ${flags}`);
    expect(runAbundance('')).toBe(
      formatTable(
        'Accession|Contig|Start|End|Strand|Type|Description|L|none',
        'g1|a|1|100|+|CDS|kinase|2|0',
        "'=g2|a|501|900|-|CDS|kinase|2|0",
        'g3|b|1|500|+|CDS|"5"" end"|0|0',
      ),
    );
    // 2 reads on 100 bases and 2 on 400, of the library's 8.
    expect(runAbundance('--measure rpkm | cut -f8,9')).toBe(
      formatTable('L|none', '2500000.0000|0.0000', '625000.0000|0.0000', '0.0000|0.0000'),
    );
    expect(runAbundance('--measure tpm --by KO -l L')).toBe(
      formatTable('KO|L', 'K00001|1000000.0000', 'K00002|800000.0000'),
    );
    expect(runAbundance('--measure covered --by description -l L -s a')).toBe(
      formatTable('Description|L', 'kinase|40.00'),
    );
    expect(runAbundance('--measure mean --by description -l L -r a:1-1000')).toBe(
      formatTable('Description|L', 'kinase|1.5000'),
    );
    expect(workspace.runExpectingError('get_abundance -i reads.db -a genes.db --by COG')).toMatch(
      /no feature has the attribute "COG"/,
    );
  });

  test('aggregates by contig or by bin', () => {
    const workspace = createSmallWorkspace();
    const runAbundance = (flags) => workspace.run(`get_abundance -i reads.db -l L ${flags}`);
    expect(runAbundance('')).toBe(formatTable('Contig|Length|L', 'a|1000|4', 'b|3000|1', 'c|1000|3'));
    expect(runAbundance('--measure median -r a:1-150')).toBe(formatTable('Contig|Length|L', 'a|1000|1.0000'));
    // The bins have 5 of the 8 reads, and mean depths of 0.3 and 0.1.
    expect(runAbundance('--bins bins --measure relative-abundance')).toBe(
      formatTable(
        'Bin|Contigs|Length|L',
        'bin1|1|1000|46.8750',
        'bin2|1|3000|15.6250',
        'unbinned|1|1000|37.5000',
        'unmapped|0|0|0.0000',
      ),
    );
    workspace.write('bins', 'a\tone\nb\tone\nc\tone\n');
    expect(runAbundance('--bins bins --measure trimmed-mean --trim 10')).toBe(
      formatTable('Bin|Contigs|Length|L', 'one|3|5000|0.0025'),
    );
    expect(workspace.runExpectingError('get_abundance -i reads.db --bins -', { input: 'a 1\na 2\n' })).toMatch(
      /input:2: "a" is in "1" and in "2"/,
    );
  });

  test('requires both databases to have the same assembly', () => {
    const workspace = createSmallWorkspace();
    workspace.write('other.fa', generateFasta({ a: 999 }));
    workspace.run(`get_coverage -i reads.db -s b -o db > part; setup_annotation_db other other.fa
      add_mapped_reads -a other -f text -i /dev/null -t L`);
    const { stdout, stderr } = workspace.try('get_abundance -i part -a genes.db -l L | cut -f8');
    expect([stdout, stderr]).toEqual([
      'L\nNA\nNA\n0\n',
      expect.stringMatching(/part lacks 1 contig of genes.db, first "a"/),
    ]);
    expect(workspace.runExpectingError('get_abundance -i other -a genes.db')).toMatch(
      /"a" has 1000 bases in genes.db and 999 in other/,
    );
  });
});

test('format 1 reads are counted only where gaps cannot affect the count, before and after migration', () => {
  const workspace = createWorkspace({
    'c.fa': generateFasta({ long: 200_000, short: 200 }),
    genes: formatTable('long|60001-70000|exon', 'long|90001-90100|intron'),
  }).copy('stored');
  workspace.run('setup_annotation_db genes.db c.fa; add_annotation -a genes.db -f text -i genes -t G');
  const command = 'get_abundance -i spliced-1.db -a genes.db -l rna --by accession';
  for (const change of ['true', 'add_mapped_reads -a spliced-1.db -f text -i /dev/null -t new']) {
    workspace.run(change);
    const { stdout, stderr } = workspace.try(`${command} -r 1-80000`);
    expect([stdout, stderr]).toEqual([
      formatTable('Accession|rna', 'exon|2'),
      expect.stringMatching(/"rna" was imported by an earlier version/),
    ]);
    expect(workspace.runExpectingError(command)).toMatch(/skip over long:90001-90100.*import the library again/);
    expect(workspace.run(`${command} --measure mean`)).toBe(
      formatTable('Accession|rna', 'exon|0.0150', 'intron|0.0000'),
    );
  }
});
