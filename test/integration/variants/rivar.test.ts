import { describe, expect, test } from 'vitest';
import { readVcf } from '../../../src/formats/vcf/reader';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createWordMatrix, formatRibl } from '../../support/search/support';
import { formatVcf, parseRecords, runRivarOnVariants } from '../../support/variants/support';
import { createWorkspace } from '../../support/workspace';

const SITE = 'gacgctag';
const RIBL = formatRibl('word', createWordMatrix(SITE, -2));
const FLANK = 'tttttttttt';
/** The site spans coordinates 11 to 18, with position 0 at 13. */
const GENOME = FLANK + SITE + FLANK;
const summarizeVariants = (variants, flags = '', genome = GENOME) =>
  runRivarOnVariants(genome, RIBL, variants, `--min-bits 5 ${flags}`).brief;

describe('a substitution', () => {
  test('weakens or destroys a site, and each ALT allele is applied alone', () => {
    expect(summarizeVariants(['s 12 one A C,g', 's 11 two GA CC', 's 9 far T A'])).toEqual([
      'one +13 8 6 weakened',
      'one +13 8 6 weakened',
      'two +13 8 4 lost',
    ]);
  });

  test('strengthens or makes one, on either strand', () => {
    const genome = `${FLANK}ctagcgta${FLANK}gtcgctaa${FLANK}`;
    expect(summarizeVariants(['s 18 a A C', 's 18 b A T', 's 30 c T A'], '', genome)).toEqual([
      'a -16 6 8 strengthened',
      'b -16 6 6 unchanged',
      'c +31 4 6 gained',
    ]);
    expect(summarizeVariants(['s 18 a A C'], '--strands one', genome)).toEqual([]);
  });

  test('gives the change and the fold, and the cut-off is printed', () => {
    const { rows, stderr } = runRivarOnVariants(GENOME, RIBL, ['s 11 two GA CC']);
    expect(rows).toMatchObject([{ ref: 'GA', alt: 'CC', matrix: 'word', change: '-4.000000', fold: '16.000000' }]);
    expect(stderr).toContain('at least 2.4 bits');
  });

  test('can be filtered by p-value', () => {
    expect(runRivarOnVariants(GENOME, RIBL, ['s 12 a A C'], '--p-value 1e-4').brief).toEqual(['a +13 8 6 lost']);
  });

  test('does not affect a site between its changed bases', () => {
    expect(summarizeVariants([`s 10 a T${SITE}T A${SITE}A`])).toEqual([]);
  });
});

describe('an insertion or deletion', () => {
  test('that leaves the site intact does not lose it', () => {
    const genome = `${FLANK}gg${SITE}g${FLANK}`;
    const changes = ['s 10 a TG T', 's 10 b T TGG', 's 19 c AG A', 's 19 d A AGGG', 's 12 e G GC'];
    for (const row of summarizeVariants(changes, '', genome)) expect(row).toMatch(/ \+15 8 8 unchanged$/);
  });

  test('near an end of the site is compared with the higher-scoring paired window', () => {
    expect(summarizeVariants(['s 11 start GA G', 's 17 end A AC', 's 14 middle G GAA'])).toEqual([
      'start +13 8 4 lost',
      'end +13 8 6 weakened',
      'middle +13 8 0 lost',
    ]);
    expect(runRivarOnVariants(GENOME, RIBL, ['s 11 a G GT'], '--min-bits 5').rows).toMatchObject([
      { alt_bits: '6.000000' },
    ]);
  });

  test('of an entire site loses or gains it', () => {
    expect(summarizeVariants([`s 8 a TTT${SITE}TT T`], '', `${'c'.repeat(7)}ttt${SITE}${FLANK}`)).toEqual([
      expect.stringMatching(/^a \+13 8 -?\d lost$/),
    ]);
    expect(summarizeVariants([`s 7 a T TCC${SITE}CC`])).toEqual([expect.stringMatching(/^a \+7 -?\d 8 gained$/)]);
  });

  test('that duplicates a site gains one, but a site in a homopolymer only shifts', () => {
    expect(summarizeVariants([`s 10 a T T${SITE}`]).filter((row) => !row.endsWith('unchanged'))).toEqual([
      expect.stringMatching(/ 8 gained$/),
    ]);
    const runRivar = (flags) =>
      runRivarOnVariants(
        `ccccccc${'a'.repeat(12)}ccccccc`,
        formatRibl('a', createWordMatrix('aaaaaa')),
        ['s 7 a CAA C'],
        flags,
      );
    expect(new Set(runRivar('--min-bits 6').rows.map(({ effect }) => effect))).toEqual(new Set(['unchanged']));
    expect(runRivar('--best').rows).toMatchObject([{ ref_bits: '6.000000', alt_bits: '6.000000' }]);
  });
});

test('--best gives one row for each allele, at the higher of the two windows', () => {
  const variants = ['s 11 a GA CC', 's 9 b T C'];
  expect(runRivarOnVariants(GENOME, RIBL, variants, '--best').brief).toEqual([
    'a +13 8 4 weakened',
    expect.stringMatching(/^b .* none$/),
  ]);
  expect(summarizeVariants(variants, '--best')).toEqual(['a +13 8 4 lost']);
});

test('a window with N or past the end is not scored, but a circular sequence wraps', () => {
  expect(summarizeVariants(['s 11 a G C'], '', GENOME.replace('ag', 'an'))).toEqual(['a unscored']);
  const rotated = GENOME.slice(14) + GENOME.slice(0, 14);
  expect(summarizeVariants(['s 1 a C A'], '', rotated)).toEqual(['a unscored']);
  expect(summarizeVariants(['s 1 a C A', 's 28 b GC AA'], '--circular', rotated)).toEqual([
    'a +27 8 6 weakened',
    'b +27 8 4 lost',
  ]);
});

describe('the list of variants', () => {
  test('keeps its order, with alleles that have no bases unscored and counted', () => {
    const { brief, stderr } = runRivarOnVariants(GENOME, RIBL, [
      's 17 b A <DEL>,T,*',
      's 1 x T .',
      's 12 a A T,A]s:9]',
      's 12 y A .A',
    ]);
    expect(brief).toEqual(['b unscored', 'b +13 8 6 weakened', 'a +13 8 6 weakened', 'a unscored', 'y unscored']);
    expect(stderr).toContain('3 alleles unscored');
  });

  test('must be of this assembly, unless --skip-bad is given', () => {
    const variants = ['s 12 a A T', 's 13 b GG T', 's 99 c A T'];
    expect(runRivarOnVariants(GENOME, RIBL, variants)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('v.vcf:5: REF is "GG", but the genome has "CG" at s:13'),
    });
    const skipping = runRivarOnVariants(GENOME, RIBL, variants, '--skip-bad');
    expect(skipping.rows).toHaveLength(1);
    expect(skipping.stderr).toContain('left out 2 variants');
  });

  test('may lack chr, or have other sequences too, but needs a name in common', () => {
    const prefixed = runRivarOnVariants(GENOME, RIBL, ['s 12 a A T', 'decoy 5 b A T'], '', 'chrs');
    expect(prefixed.rows).toMatchObject([{ sequence: 's' }]);
    expect(prefixed.stderr).toMatch(/s is taken to be the genome's chrs\n.*left out 1 variant/);
    expect(runRivarOnVariants(GENOME, RIBL, ['s 12 a A T'], '', 'other')).toMatchObject({ status: 1, stdout: '' });
  });

  test('can be flags, and the genome a book or indexed', () => {
    const { workspace, stdout } = runRivarOnVariants(GENOME, RIBL, ['s 12 . A T', 's 17 . AG A']);
    workspace.run('makebk g.fa -o book');
    workspace.write('g.fa.fai', 's\t28\t3\t28\t29\n');
    for (const genome of ['g.fa', 'book'])
      expect(workspace.run(`rivar --variant s:12:A:T --variant s:17:AG:A --genome ${genome} --ribl ribl`)).toBe(stdout);
    expect(workspace.runExpectingError('rivar --variant s:12:A:- --genome g.fa --ribl ribl')).toContain(
      'expected SEQUENCE:POSITION',
    );
    expect(workspace.runExpectingError('rivar g.fa --genome book --ribl ribl')).toContain(
      'this is FASTA; expected VCF',
    );
  });

  test('handles mutated input and every text encoding', async () => {
    const parseAlleles = (text) => {
      const alleles = [];
      readVcf(TextReader.of(text), ({ sequence, position, ref, alt }) => alleles.push([sequence, position, ref, alt]));
      return alleles;
    };
    const text = formatVcf(['s 12 a A T,CC', 's 13 . CG C']);
    await expectToHandleMutations(text, parseAlleles);
    expectSameForEncodings(text, parseAlleles);
  });
});

test('VCF output keeps the input columns and adds one INFO field, also from a pipe or a second run', () => {
  const header = '##fileformat=VCFv4.3\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tone\n';
  const rows = ['s\t12\t=a\tA\tC,<X>,G\t9\tq10\tDP=3\tGT\t0/1', 's\t9\t.\tT\tA\t.\t.\t.\tGT\t1/1'];
  const workspace = createWorkspace({
    'g.fa': `>s\n${GENOME}\n`,
    ribl: formatRibl('a b;c', createWordMatrix(SITE)),
    'v.vcf': `${header}${rows.join('\n')}\n`,
  });
  workspace.run(
    'gzip < v.vcf | rivar - --genome g.fa --ribl ribl -o once.vcf; rivar once.vcf --genome g.fa --ribl ribl -o twice.vcf',
  );
  const site = 'a%20b%3Bc|+|11|8.000000|6.000000|-2.000000|weakened';
  expect(workspace.read('once.vcf').trimEnd().split('\n')).toEqual([
    '##fileformat=VCFv4.3',
    expect.stringMatching(/^##INFO=<ID=RIVAR,Number=\.,Type=String,/),
    header.split('\n')[1],
    rows[0].replace('DP=3', `DP=3;RIVAR=C|${site},<X>|||||||unscored,G|${site}`),
    rows[1],
  ]);
  expect(workspace.read('twice.vcf')).toBe(workspace.read('once.vcf'));
  expect(parseRecords(workspace.run('rivar v.vcf --genome g.fa --ribl ribl'))[0].id).toBe("'=a");
});

describe('the built-in splice models', () => {
  const HBB = '$FIXTURES/samples/hbb.vcf --genome $DATA/hbb.fa --human-splice-sites --strands one';

  test('explain the splicing alleles of beta thalassemia, and report no site for the sickle allele', () => {
    const rows = parseRecords(createWorkspace().run(`rivar ${HBB}`));
    expect(rows.map(({ id, matrix, site, effect }) => `${id} ${matrix} ${site} ${effect}`)).toEqual([
      'IVS1+1 donor 62279 lost',
      'IVS1+5 donor 62279 lost',
      'IVS1+6 donor 62279 weakened',
      'IVS1+110 acceptor 62389 gained',
      'IVS1+110 acceptor 62408 weakened',
      'IVS2+1 donor 62632 lost',
      'IVS2+745 donor 63376 gained',
    ]);
  });

  test('are drawn with the reference above the variant', () => {
    const svg = createWorkspace().run(`rivar ${HBB} --format svg`);
    expect(svg).toMatch(/IVS1\+1<.*?reference.*?donor 5\.2 bits.*?variant.*?donor −3\.9 bits, lost/s);
  });
});
