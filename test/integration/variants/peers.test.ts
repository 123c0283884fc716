import { expect, test } from 'vitest';
import { createRandomSource } from '../../support/repeats/sequences';
import { isAvailable, testWith } from '../../support/requirements';
import { computeReferenceScore, createMatrix, createPiece, formatRibl } from '../../support/search/support';
import { formatCohortVcf, formatVcf, parseRecords, runRivarOnVariants } from '../../support/variants/support';
import { createWorkspace, ROOT } from '../../support/workspace';

const { below, generateDna: dna } = createRandomSource(77);
const WIDTH = 7;
const MATRIX = createMatrix(
  Array.from({ length: WIDTH }, () => [0, 1, 2, 3].map(() => (below(4000) - 2200) / 1000)),
  -2,
);
const RIBL = formatRibl('m', MATRIX);
const SPACING = 60;
const VARIANT_COUNT = 150;
/** Contains many short tandem repeats, so that indels have several equivalent positions. */
const GENOME = Array.from(
  { length: VARIANT_COUNT + 1 },
  () =>
    dna(25) +
    dna(1 + below(3))
      .repeat(10)
      .slice(0, 10) +
    dna(25),
)
  .join('')
  .toUpperCase();

/** Non-overlapping, so that all can be applied together. Many are padded or not left-aligned. */
const VARIANTS = Array.from({ length: VARIANT_COUNT }, (_, i) => {
  const position = SPACING * i + 24 + below(14);
  const getBases = (from, length) => GENOME.substr(position - 1 + from, length);
  const length = 1 + below(4);
  const [ref, alt] = [
    [getBases(0, 1), getBases(0, 1) === 'A' ? 'G' : 'A'],
    [getBases(0, length + 1), getBases(0, 1)],
    [getBases(0, 1), getBases(0, 1) + getBases(1, length)],
    [getBases(0, 1), getBases(0, 1) + dna(length).toUpperCase()],
    [getBases(0, length + 2), (getBases(0, 1) === 'C' ? 'T' : 'C') + dna(below(4)).toUpperCase()],
  ][i % 5];
  const padding = getBases(ref.length, below(3));
  return `s ${position} v${i} ${ref}${padding} ${alt}${padding}`;
});

function createNormalizedWorkspace() {
  const workspace = createWorkspace({ 'g.fa': `>s\n${GENOME}\n`, ribl: RIBL, 'v.vcf': formatVcf(VARIANTS) });
  workspace.run('bcftools norm -f g.fa v.vcf -o normal.vcf');
  return workspace;
}

testWith('bcftools')('bcftools norm changes no result', () => {
  const workspace = createNormalizedWorkspace();
  for (const flags of ['--min-bits 1', '--best']) {
    const [original, normal] = ['v', 'normal'].map((name) =>
      workspace.run(`rivar ${name}.vcf --genome g.fa --ribl ribl ${flags}`),
    );
    const parseResults = (table) => parseRecords(table).map(({ position, ref, alt, ...rest }) => rest);
    expect(original).not.toBe(normal);
    expect(parseResults(original).length).toBeGreaterThanOrEqual(VARIANT_COUNT);
    expect(parseResults(original)).toEqual(parseResults(normal));
  }
});

testWith('bcftools')('every window that changes is scored as in the genome that bcftools consensus makes', () => {
  const workspace = createNormalizedWorkspace();
  const consensus = workspace.run(
    'bcftools view -Oz -o n.vcf.gz normal.vcf; bcftools index n.vcf.gz; bcftools consensus -f g.fa n.vcf.gz',
  );
  const pieces = { ref: createPiece(GENOME), alt: createPiece(consensus.replace(/^>.*|\n/g, '')) };
  const [all, best] = ['--min-bits 1', '--best'].map((flags) =>
    parseRecords(workspace.run(`rivar v.vcf --genome g.fa --ribl ribl ${flags}`)),
  );
  let shift = 0;
  for (const line of workspace.read('normal.vcf').match(/^s\t.*/gm)) {
    const [, position, id, ref, alt] = line.split('\t');
    const prefixLength = Number(ref[0] === alt[0]);
    const changedIntervals = {
      ref: [+position + prefixLength, ref.length - prefixLength],
      alt: [+position + prefixLength + shift, alt.length - prefixLength],
    };
    shift += alt.length - ref.length;
    for (const [allele, [first, length]] of Object.entries(changedIntervals)) {
      const starts = Array.from({ length: WIDTH - 1 + length }, (_, i) => first - WIDTH + 1 + i);
      const bits = starts.flatMap((start) => [
        computeReferenceScore(MATRIX, pieces[allele], start - MATRIX.from, 1),
        computeReferenceScore(MATRIX, pieces[allele], start + MATRIX.to, -1),
      ]);
      const rows = all.filter((row) => row.id === id);
      const reported = rows.map((row) => row[`${allele}_bits`]).filter((value) => value >= 1);
      // A site shifted along a repeat does not overlap the change in one of the alleles.
      const unchanged = rows.filter(({ effect }) => effect === 'unchanged').map((row) => row.ref_bits);
      const sites = [...bits.filter((value) => value > 1 - 1e-9).map((value) => value.toFixed(6)), ...unchanged];
      expect(new Set(reported), `${id} ${allele}`).toEqual(new Set(sites));
      const maxBits = +best.find((row) => row.id === id)[`${allele}_bits`];
      if (sites.length) expect(maxBits).toBeCloseTo(Math.max(...sites), 5);
      else expect(maxBits).toBeLessThan(1);
    }
  }
});

testWith('bcftools')('the sites of phased alleles are those of bcftools consensus -H', () => {
  const random = createRandomSource(5);
  const genome = random.generateDna(2500).toUpperCase();
  const samples = ['one', 'two', 'three'];
  const variants = [];
  for (let position = 20; position < genome.length - 30; position += variants.at(-1).ref.length + random.below(5)) {
    const base = genome[position - 1];
    const substitution = [base, 'ACGT'.replace(base, '')[random.below(3)]];
    const insertion = [base, base + random.generateDna(1 + random.below(3)).toUpperCase()];
    const [ref, alt] = [
      substitution,
      substitution,
      insertion,
      [genome.substr(position - 1, 2 + random.below(3)), base],
    ][random.below(4)];
    variants.push({ position, ref, alt, genotypes: samples.map(() => [random.below(2), random.below(2)]) });
  }
  const records = variants.map(
    ({ position, ref, alt, genotypes }) =>
      `s ${position} . ${ref} ${alt} . . . GT ${genotypes.map((genotype) => genotype.join('|')).join(' ')}`,
  );
  const workspace = createWorkspace({
    'g.fa': `>s\n${genome}\n`,
    ribl: RIBL,
    'v.vcf': formatCohortVcf(samples, records),
  });
  workspace.run('rivar v.vcf --genome g.fa --ribl ribl --haplotypes -o v.vcf.gz; tabix v.vcf.gz');
  expect(workspace.run('tabix v.vcf.gz s:20-20')).toMatch(/^s\t20\t/);
  const rows = parseRecords(workspace.run('rivar v.vcf --genome g.fa --ribl ribl --min-bits 1 --haplotypes'));
  for (const [sampleIndex, sample] of samples.entries()) {
    const [expected, allScores] = [new Set(), new Set()];
    for (const copy of [0, 1]) {
      const consensus = workspace.run(`bcftools consensus -f g.fa -s ${sample} -H ${copy + 1} v.vcf.gz`);
      const piece = createPiece(consensus.replace(/^>.*|\n/g, ''));
      let shift = 0;
      const changes = variants
        .filter(({ genotypes }) => genotypes[sampleIndex][copy])
        .map(({ position, ref, alt }) => {
          const change = { start: position + shift + Number(ref[0] === alt[0]), end: position + shift + alt.length };
          shift += alt.length - ref.length;
          return change;
        });
      for (let first = 1; first + WIDTH <= piece.bases.length; first++) {
        const changeCount = changes.filter(({ start, end }) => first < end && first + WIDTH > start).length;
        for (const [zero, strand] of [
          [first - MATRIX.from, 1],
          [first + MATRIX.to, -1],
        ]) {
          const bits = computeReferenceScore(MATRIX, piece, zero, strand);
          allScores.add(`${strand > 0 ? '+' : '-'} ${Math.round(1000 * bits)}`);
          if (changeCount > 1 && bits > 1) expected.add(`${strand > 0 ? '+' : '-'} ${Math.round(1000 * bits)}`);
        }
      }
    }
    const reported = new Set(
      rows
        .filter((row) => row.id.includes(';') && row.samples.split(',').includes(sample))
        .map((row) => `${row.strand} ${Math.round(1000 * row.alt_bits)}`),
    );
    expect(expected.size).toBeGreaterThan(50);
    expect([...expected.difference(reported)], sample).toEqual([]);
    expect([...reported.difference(allScores)], sample).toEqual([]);
  }
});

test('a substitution has the same REF score and p-value as in scan', () => {
  const { workspace, rows } = runRivarOnVariants(
    GENOME,
    RIBL,
    VARIANTS.filter((_, i) => i % 5 === 0),
    '--min-bits 1',
  );
  const scanned = parseRecords(workspace.run('scan g.fa --ribl ribl --p-value 1 --format table'));
  const bits = new Map(scanned.map((row) => [row.strand + row.coordinate, [row.bits, row.pvalue]]));
  expect(rows.length).toBeGreaterThan(30);
  for (const { strand, site, ref_bits, ref_pvalue } of rows)
    expect([ref_bits, ref_pvalue]).toEqual(bits.get(strand + site));
});

test.runIf(isAvailable('test -f /usr/share/EMBOSS/test/genbank/gbpri1.seq'))(
  'the script rebuilds the built-in models',
  () => {
    createWorkspace().run(
      `${ROOT}/src/build/human-splice-sites.sh | cmp - ${ROOT}/src/core/motif/models/human-splice-sites.ts`,
    );
  },
);
