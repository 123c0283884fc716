/** Counting by get_abundance, in one step and through databases. */

import { describe, expect, test } from 'vitest';
import {
  createRandomGenerator,
  createSampleWorkspace,
  formatTable,
  generateFasta,
  parseTable,
} from '../../support/annotation/support';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const formatSam = (lengths, ...records) =>
  formatTable(...Object.entries(lengths).map(([name, length]) => `@SQ|SN:${name}|LN:${length}`), ...records);

/** Runs get_abundance by both routes, asserts that the tables are equal, and returns the table. */
function createRunner(workspace, libraries, genes = 'genes.gff', type = 'gene') {
  workspace.run(`setup_annotation_db genes.db c.fa; cp genes.db reads.db
    add_annotation -a genes.db -f ${genes.endsWith('.gb') ? 'genbank' : 'gff'} -i ${genes} -t ${type}
    for file in ${libraries}; do add_mapped_reads -a reads.db -f sam -i $file -t \${file%.*}; done`);
  return (flags, { hasGenes = true } = {}) => {
    const table = workspace.run(`get_abundance ${hasGenes ? `--genes ${genes}` : ''} ${flags} ${libraries}`);
    const summary = workspace.has('summary') && workspace.read('summary');
    expect(workspace.run(`get_abundance -i reads.db ${hasGenes ? '-a genes.db' : ''} ${flags}`)).toBe(table);
    if (summary) expect(workspace.read('summary')).toBe(summary);
    return table;
  };
}

/**
 * Creates overlapping genes with one or two transcripts, and paired libraries that are unstranded, forward and reverse.
 * Reads are spliced, clipped, unmapped or discordant; one library is sorted by position.
 */
function createRnaSample(seed) {
  const nextInteger = createRandomGenerator(seed);
  const lengths = { a: 80_000, long: 90_000 };
  const gffRows = [];
  const genes = Array.from({ length: 60 }, (_, i) => {
    const [contig, start] = i % 2 ? ['a', 500 + nextInteger(75_000)] : ['long', 30_000 + nextInteger(55_000)];
    const sign = '+-'[nextInteger(2)];
    let position = start;
    const exons = Array.from({ length: 1 + nextInteger(4) }, () => {
      const exon = [position, position + 40 + nextInteger(200)];
      position = exon[1] + 30 + nextInteger(200);
      return exon;
    });
    const addRow = (type, [from, to], attributes) =>
      gffRows.push(`${contig}|x|${type}|${from}|${to}|.|${sign}|.|${attributes}`);
    addRow('gene', [start, exons.at(-1)[1]], `ID=g${i}`);
    for (const [k, parts] of [exons, exons.filter((_, index) => index !== 1)].slice(nextInteger(2)).entries()) {
      addRow('mRNA', [start, parts.at(-1)[1]], `ID=t${i}.${k};Parent=g${i}`);
      for (const exon of parts) addRow('exon', exon, `Parent=t${i}.${k};locus=g${i}`);
      addRow('CDS', [start + 5, start + 34], `ID=c${i}.${k};Parent=t${i}.${k}`);
    }
    return { contig, start, end: position, isReverse: sign === '-' };
  });
  const drawCigar = () => ['50M', '50M', '4S46M', `20M${30 + nextInteger(250)}N30M`, '25M2D25M'][nextInteger(5)];
  const generateLibrary = (sensePercent) =>
    Array.from({ length: 1500 }, (_, i) => {
      const { contig, start, end, isReverse } = genes[nextInteger(genes.length)];
      const position = start - 100 + nextInteger(end - start);
      const isFirstReverse = nextInteger(100) < sensePercent === isReverse;
      const kind = nextInteger(20);
      const reads = [
        { contig, position, isReverse: isFirstReverse },
        {
          contig: kind === 0 ? 'a' : contig,
          position: kind === 0 ? 1 + nextInteger(25_000) : position + nextInteger(300),
          isReverse: (kind === 1) === isFirstReverse,
        },
      ].map((read, mate) => ({ ...read, isMapped: kind !== 2 && kind !== 3 + mate }));
      return reads.map((read, mate) => {
        const other = reads[1 - mate];
        const flags =
          1 +
          (read.isMapped ? 0 : 4) +
          (other.isMapped ? 0 : 8) +
          16 * read.isReverse +
          32 * other.isReverse +
          (64 << mate);
        return `r${i}|${flags}|${read.contig}|${read.position}|60|${read.isMapped ? drawCigar() : '*'}|${other.contig}|${other.position}|0|*|*`;
      });
    }).flat();
  const getPosition = (record) => Number(record.split('|')[3]);
  const workspace = createWorkspace({
    'c.fa': generateFasta(lengths),
    'genes.gff': formatTable(...gffRows),
    'dna.sam': formatSam(lengths, ...generateLibrary(50)),
    'forward.sam': formatSam(lengths, ...generateLibrary(99)),
    'reverse.sam': formatSam(lengths, ...generateLibrary(1).sort((a, b) => getPosition(a) - getPosition(b))),
  });
  return { workspace, runAbundance: createRunner(workspace, 'dna.sam forward.sam reverse.sam') };
}

const toCountsByName = (rows) => Object.fromEntries(rows.map((row) => [row[0], row.slice(-3).map(Number)]));

testWith('featureCounts').each([
  [1, 'all', '-O'],
  [2, 'none', ''],
])('counts equal featureCounts (seed %i, --ambiguous %s)', { timeout: 180_000 }, (seed, ambiguous, overlapFlag) => {
  const { workspace, runAbundance } = createRnaSample(seed);
  const autoExpected = { reads: {}, fragments: {} };
  for (const [mode, strand] of ['both', 'forward', 'reverse'].entries()) {
    const flags = `--measure reads,fragments --strand ${strand} --ambiguous ${ambiguous} --summary summary`;
    const rows = parseTable(runAbundance(flags)).slice(1);
    for (const [column, [measure, pairFlag]] of [
      ['reads', ''],
      ['fragments', '--countReadPairs'],
    ].entries()) {
      workspace.run(
        `featureCounts -p ${pairFlag} ${overlapFlag} -s ${mode} -g locus -a genes.gff -o ${measure} dna.sam forward.sam reverse.sam`,
      );
      const expected = toCountsByName(parseTable(workspace.read(measure)).slice(2));
      const actual = rows.map((row) => [row[0], ...row.slice(7).filter((_, index) => index % 2 === column)]);
      expect(Object.keys(expected)).toHaveLength(60);
      expect(toCountsByName(actual), `${measure} ${strand}`).toEqual(expected);
      for (const [name, counts] of Object.entries(expected))
        autoExpected[measure][name] = [...(autoExpected[measure][name] ?? []), counts[mode]];
    }
    const status = toCountsByName(parseTable(workspace.read('reads.summary')));
    const columns = [
      'Unassigned_Unmapped',
      'Unassigned_Duplicate',
      'Assigned',
      'Unassigned_Ambiguity',
      'Unassigned_NoFeatures',
    ];
    expect(parseTable(workspace.read('summary')).slice(1)).toEqual(
      ['dna', 'forward', 'reverse'].map((name, library) => [
        name,
        '3000',
        ...columns.map((key) => String(status[key][library])),
        strand,
      ]),
    );
  }
  for (const measure of ['reads', 'fragments']) {
    const table = runAbundance(`--measure ${measure} --ambiguous ${ambiguous}`);
    expect(toCountsByName(parseTable(table).slice(1))).toEqual(autoExpected[measure]);
  }
});

test('a filter selects rows and changes no value', { timeout: 120_000 }, () => {
  const { runAbundance } = createRnaSample(3);
  const flags = '--ambiguous none --measure reads,fragments,mean,median,covered,rpkm,tpm,relative-abundance';
  const allLines = runAbundance(flags).split('\n');
  for (const filter of ['-s a', '-r long:55000-75000']) {
    const lines = runAbundance(`${flags} ${filter}`).split('\n');
    expect(lines.length).toBeGreaterThan(5);
    expect(lines.length).toBeLessThan(allLines.length);
    expect(allLines).toEqual(expect.arrayContaining(lines));
  }
  const contigFlags = '--measure tpm,relative-abundance,fragments';
  const contigLines = runAbundance(contigFlags, { hasGenes: false }).split('\n');
  for (const filter of ['-s a', '-r a:1-80000'])
    expect(runAbundance(`${contigFlags} ${filter}`, { hasGenes: false }).split('\n')).toEqual(
      contigLines.toSpliced(2, 1),
    );
});

describe('genes', () => {
  const lengths = { a: 1000, b: 1000 };
  const reads = formatSam(
    lengths,
    'r1|0|a|1|60|1000M|*|0|0|*|*',
    'r2|0|a|191|60|10M100N10M|*|0|0|*|*',
    'r3|0|b|1|60|50M|*|0|0|*|*',
  );
  const measureGenes = (name, text, flags = '') => {
    const workspace = createWorkspace({ 'c.fa': generateFasta(lengths), 'lib.sam': reads, [name]: text });
    return createRunner(workspace, 'lib.sam', name)(`--by accession --measure reads,mean ${flags}`);
  };
  const HEADER = 'Accession|lib reads|lib mean';

  test('a GenBank join() is one feature, with or without a tag', () => {
    const text = `LOCUS       a 1000 bp DNA linear
FEATURES             Location/Qualifiers
     source          1..1000
     gene            101..400
                     /locus_tag="tagged"
     CDS             join(101..200,301..400)
                     /locus_tag="tagged"
     CDS             complement(join(501..600,701..800))
                     /label="bare"
//
`;
    expect(measureGenes('genes.gb', text)).toBe(formatTable(HEADER, 'bare|1|1.0000', 'tagged|2|1.1000'));
  });

  test('the transcripts of a GTF gene are one gene, even if its rows are not consecutive', () => {
    const text = formatTable(
      'a|x|exon|101|200|.|+|.|gene_id "g"; transcript_id "t1";',
      'b|x|exon|1|100|.|+|.|gene_id "h"; transcript_id "t3";',
      'a|x|exon|301|400|.|+|.|gene_id "g"; transcript_id "t2";',
      'a|x|CDS|301|330|.|+|0|gene_id "g"; transcript_id "t2";',
    );
    expect(measureGenes('genes.gtf', text)).toBe(formatTable(HEADER, 'g|2|1.1000', 'h|1|0.5000'));
  });

  test('unrelated genes with one name have unique rows, and other features have none', () => {
    const text = formatTable(
      'a|x|region|1|1000|.|+|.|ID=a',
      'a|x|repeat_region|1|50|.|+|.|ID=repeat',
      'a|x|CDS|501|600|.|+|0|ID=1;Name=tnpA',
      'a|x|CDS|701|800|.|+|0|ID=2;Name=tnpA',
      'b|x|CDS|1|100|.|+|0|ID=1;Name=tnpA',
    );
    expect(measureGenes('genes.gff', text)).toBe(
      formatTable(HEADER, 'tnpA@a:501|1|1.0000', 'tnpA@a:701|1|1.0000', 'tnpA@b:1|1|0.5000'),
    );
  });
});

describe('bins', () => {
  const lengths = { a: 200, b: 100, c: 100, d: 100 };
  function createBinSample() {
    const mapped = ['a', 'a', 'b', 'b', 'c', 'd'].map(
      (contig, i) =>
        `r${i}|0|${contig}|${i === 1 ? 101 : 1}|60|${contig === 'd' ? 10 : 100}M|*|0|0|*|*|NM:i:${i === 3 ? 4 : 0}`,
    );
    const unmapped = [6, 7, 8, 9].map((i) => `r${i}|4|*|0|0|*|*|0|0|*|*`);
    const workspace = createWorkspace({
      'c.fa': generateFasta(lengths),
      'lib.sam': formatSam(lengths, ...mapped, ...unmapped),
      'genes.gff': formatTable(
        ...['a', 'b', 'c'].map((contig) => `${contig}|x|CDS|1|90|.|+|0|ID=${contig}1;KO=K00001`),
      ),
      'bins/bin.1.fa': generateFasta({ a: 200 }),
      'bins/bin.2.fa': generateFasta({ b: 100 }),
      'bins/bin.3.fa': generateFasta({ d: 100 }),
      'bins/bin.unbinned.fa': generateFasta({ c: 100 }),
      'bins/notes.txt': 'not a bin\n',
    });
    return { workspace, runAbundance: createRunner(workspace, 'lib.sam') };
  }

  test('relative abundance includes unmapped reads, and --min-covered clears a bin', () => {
    const { runAbundance } = createBinSample();
    // 4 of the 10 reads are on the two bins that pass, which have mean depths of 1 and 2.
    expect(runAbundance('--bins bins --measure relative-abundance,covered --min-covered 50', { hasGenes: false })).toBe(
      formatTable(
        'Bin|Contigs|Length|lib relative-abundance|lib covered',
        'bin.1|1|200|13.3333|100.00',
        'bin.2|1|100|26.6667|100.00',
        'bin.3|1|100|0.0000|0.00',
        'unbinned|1|100|10.0000|100.00',
        'unmapped|0|0|50.0000|NA',
      ),
    );
    expect(runAbundance('--bins bins --by KO')).toBe(
      formatTable('Bin|KO|lib', 'bin.1|K00001|1', 'bin.2|K00001|2', 'unbinned|K00001|1'),
    );
  });

  test('the label 0 needs a header or a flag, and -1 is no bin', () => {
    const { workspace } = createBinSample();
    const command = 'get_abundance --bins - lib.sam';
    const listBins = (input, flags = '') =>
      workspace.run(`${command} ${flags} | cut -f1,2 | tail -n +2 | xargs`, { input });
    const rows = 'a,0\nb,1\nc,-1\n';
    expect(workspace.runExpectingError(command, { input: rows })).toMatch(/input:1: .*--bin-zero/);
    expect([listBins(`contig_id,cluster_id\n${rows}`), listBins(rows, '--bin-zero unbinned')]).toEqual([
      '0 1 1 1 unbinned 2\n',
      '1 1 unbinned 3\n',
    ]);
  });

  test("MetaBAT's table omits reads below 97% identity, unless -c 0 is given", () => {
    const { runAbundance } = createBinSample();
    const getDepth = (flags) => parseTable(runAbundance(`-o metabat -s b ${flags}`, { hasGenes: false }))[1][2];
    expect([getDepth(''), getDepth('-c 0')]).toEqual(['1.0000', '2.0000']);
  });

  test('standard input is a library, and read filters apply', () => {
    const { workspace } = createBinSample();
    expect(workspace.run('gzip < lib.sam | get_abundance -c 97 -l 50 --summary summary -')).toBe(
      formatTable('Contig|Length|stdin', 'a|200|2', 'b|100|1', 'c|100|1', 'd|100|0'),
    );
    expect(parseTable(workspace.read('summary'))[1]).toEqual(['stdin', '10', '4', '2', '4', '0', '0', 'both']);
  });
});

test('a partial copy and a second lane keep mates and strands', { timeout: 120_000 }, () => {
  const { workspace } = createRnaSample(4);
  const flags = '-a genes.db --measure fragments,rpkm --strand reverse --by accession';
  expect(
    workspace.run(`get_coverage -i reads.db -s long -o db > part.db; get_abundance -i part.db ${flags} -s long`),
  ).toBe(workspace.run(`get_abundance -i reads.db ${flags} -s long`));
  const before = parseTable(workspace.run(`get_abundance -i reads.db ${flags}`)).slice(1);
  workspace.run(`add_mapped_reads -a reads.db -f sam -i reverse.sam -t dna
    (grep ^@ dna.sam; grep -v ^@ dna.sam | sort) | add_mapped_reads -a reads.db -f sam -i - -t dna`);
  const after = parseTable(workspace.run(`get_abundance -i reads.db ${flags}`)).slice(1);
  expect(after.map((row) => Number(row[1]))).toEqual(before.map((row) => Number(row[1]) + Number(row[5])));
});

test('a library of format 2 counts a gene of two parts only if no read can be on both', () => {
  const workspace = createSampleWorkspace({
    'apart.gff': formatTable('head|x|CDS|1001|1400|.|+|0|ID=g', 'head|x|CDS|4001|6000|.|+|0|ID=g'),
    'close.gff': formatTable('immunity|x|CDS|1001|1400|.|+|0|ID=g', 'immunity|x|CDS|1411|1800|.|+|0|ID=g'),
  }).copy('stored');
  expect(workspace.run('get_abundance -i coverage-2.db --genes apart.gff')).toBe(
    workspace.run('get_abundance --genes apart.gff early.bam'),
  );
  expect(workspace.runExpectingError('get_abundance --quiet -i coverage-2.db --genes close.gff')).toMatch(
    /may span the intron immunity:1401-1410.*import the library again/,
  );
});
