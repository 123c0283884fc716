import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const SITE = 'GGATCCGGTAC';
/** Genes: left 101-200 (-), right 301-400 (+), tandem 421-500 (+), overlapping 497-600 (+), back 701-900 (-). */
const GENES = [
  ['left', 101, 200, '-'],
  ['right', 301, 400, '+'],
  ['tandem', 421, 500, '+'],
  ['overlapping', 497, 600, '+'],
  ['back', 701, 900, '-'],
];
const BASES = [16, 226, 346, 406, 606].reduce(
  (bases, start) => bases.slice(0, start - 1) + SITE + bases.slice(start - 1 + SITE.length),
  'A'.repeat(1000),
);
const formatRows = (formatGene) => GENES.map(formatGene).join('');
const formatGenbank = (topology) =>
  `LOCUS       chr1  1000 bp    DNA     ${topology}   BCT 01-JAN-2020\nFEATURES             Location/Qualifiers\n${formatRows(
    ([name, start, end, strand], i) => {
      const location = strand === '+' ? `${start}..${end}` : `complement(${start}..${end})`;
      const qualifiers = [`gene="${name}"`, `locus_tag="T${i}"`].map((text) => `${' '.repeat(21)}/${text}\n`).join('');
      return `     gene            ${location}\n${qualifiers}     CDS             ${location}\n${qualifiers}${' '.repeat(21)}/product="p${i}"\n`;
    },
  )}ORIGIN\n        1 ${BASES}\n//\n`;

const createGenomeWorkspace = () =>
  createWorkspace({
    'genome.fa': `>chr1\n${BASES}\n`,
    'genome.gb': formatGenbank('linear'),
    'circular.gb': formatGenbank('circular'),
    'genes.gff': `##gff-version 3\n${formatRows(
      ([name, start, end, strand], i) =>
        `chr1\t.\tgene\t${start}\t${end}\t.\t${strand}\t.\tID=g${i};gene=${name};locus_tag=T${i}\n` +
        `chr1\t.\tCDS\t${start}\t${end}\t.\t${strand}\t0\tID=c${i};Parent=g${i};product=p${i}\n`,
    )}`,
    'genes.gtf': formatRows(([name, start, end, strand], i) =>
      ['transcript', 'exon']
        .map(
          (type) =>
            `1\t.\t${type}\t${start}\t${end}\t.\t${strand}\t.\tgene_id "T${i}"; transcript_id "t${i}"; gene_name "${name}"; product "p${i}";\n`,
        )
        .join(''),
    ),
    'names.txt': '\uFEFFgene,change\r\nLEFT,2\r\nT2,3\r\noverlapping,1\r\nback,4\r\n',
  });
const SOURCES = ['genome.gb', 'genome.fa --genes genes.gff', 'genome.fa --genes genes.gtf'];
const listHeaders = (fasta) => fasta.match(/^>.*/gm);

describe('delila --upstream', () => {
  test.each(SOURCES)('stops at the neighbouring gene of %s', (source) => {
    const command = `delila --genome ${source} --upstream 150 --feature-list names.txt --format fasta`;
    const { stdout, stderr } = createGenomeWorkspace().try(command);
    expect(listHeaders(stdout)).toEqual(['>left chr1:201-300(-)', '>tandem chr1:401-420(+)', '>back chr1:901-1000(-)']);
    expect(stdout).toContain(`\nAAAAA${SITE}AAAA\n`);
    expect(stderr).toContain('left out 1 gene with no base after the neighbouring gene, such as overlapping');
  });

  test('enters genes on request, and crosses the origin', () => {
    const command = 'delila --genome circular.gb --upstream 300 --feature-list names.txt --format fasta';
    const workspace = createGenomeWorkspace();
    expect(listHeaders(workspace.run(command)).at(-1)).toBe('>back chr1:901-1100(-)');
    expect(listHeaders(workspace.run(`${command} --no-stop-at-gene`))[2]).toBe('>overlapping chr1:197-496(+)');
  });

  test('takes one region for the isoforms of a gene', () => {
    const command = 'delila --genome "$FIXTURES/samples/human-genes.gb" --upstream 20 --no-stop-at-gene --format fasta';
    const headers = listHeaders(createWorkspace().run(command));
    expect(headers.filter((header) => /RHBDF1|K00650/.test(header))).toEqual([
      '>FOS K00650.1:714-733(+)',
      '>RHBDF1 Z69719.1:27732-27751(-)',
    ]);
  });

  test('rejects an unknown name and a genome without genes', () => {
    const workspace = createGenomeWorkspace();
    expect(
      workspace.runExpectingError('echo rihgt | delila --genome genome.gb --upstream 9 --feature-list -'),
    ).toContain('no gene "rihgt"; did you mean right?');
    expect(workspace.runExpectingError('delila --genome genome.fa --upstream 9')).toContain('--genes FILE');
  });
});

describe('scan with genes', () => {
  const listGeneCells = (source) =>
    createGenomeWorkspace()
      .run(`scan ${source} --consensus ${SITE} --format table`)
      .trim()
      .split('\n')
      .map((line) => line.split('\t').slice(-5).join(' '));

  test.each(SOURCES)('names the genes of %s', (source) => {
    expect(listGeneCells(source)).toEqual([
      'gene locus_tag product distance context',
      'left T0 p0 179 intergenic',
      'left;right T0;T1 p0;p1 -31;-70 intergenic',
      'right T1 p1 50 genic',
      'tandem T2 p2 -10 intergenic',
      'overlapping T3 p3 114 intergenic',
    ]);
  });

  test('finds a gene across the origin', () => {
    expect(listGeneCells('circular.gb')[1]).toBe('back T4 p4 -121 intergenic');
  });
});

test.each(['genome.gb -a sites.bed', 'genome.fa -a genes.gff --sites sites.bed'])(
  'draw_contig %s shows sites beside the genes',
  (inputs) => {
    const workspace = createGenomeWorkspace();
    workspace.write('sites.bed', 'chr1\t225\t236\toperator\t9\t+\n');
    workspace.run(`draw_contig ${inputs} -o map.svg`);
    for (const label of [/>operator</, />(right|p1)</]) expect(workspace.read('map.svg')).toMatch(label);
  },
);
