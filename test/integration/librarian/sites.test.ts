import { describe, expect, test } from 'vitest';
import { toLetters } from '../../../src/core/sequence/bases';
import {
  ECOLI,
  formatGenbankEntry,
  maskDates,
  parsePieces,
  reverseComplementLetters,
} from '../../support/librarian/samples';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const STARTS = '--sites $DATA/ecoli536-300k.starts.tsv --range -20,13';

test("E. coli's starts give a logo with the start codon at 0 and the Shine-Dalgarno region before it", () => {
  const workspace = createWorkspace();
  workspace.run(`delila --genome $DATA/ecoli536-300k.gb ${STARTS} --book - | tee book | makelogo - -o rbs.png`);
  expect(workspace.readBytes('rbs.png').toString('latin1', 1, 4)).toBe('PNG');
  const pieces = parsePieces(workspace.read('book'));
  expect(pieces.map(({ first, last }) => [first, last])).toEqual(Array(264).fill([-20, 13]));
  const computeMatchFraction = (from, to, pattern) =>
    pieces.filter(({ bases }) => pattern.test(toLetters(bases).slice(from + 20, to + 21))).length / 264;
  expect(computeMatchFraction(0, 2, /[agt]tg/)).toBeGreaterThan(0.99);
  expect(computeMatchFraction(-14, -5, /agga|ggag|gagg/)).toBeGreaterThan(0.5);
  expect(computeMatchFraction(3, 12, /agga|ggag|gagg/)).toBeLessThan(0.1);
});

test('the instructions that it writes give the same book through dbbk and catal', () => {
  const workspace = createWorkspace();
  const direct = workspace.run(`delila --genome $DATA/ecoli536-300k.fa ${STARTS} --write-inst inst`);
  const classic = workspace.run('dbbk $DATA/ecoli536-300k.fa -o l1; catal -q; delila inst');
  expect(maskDates(classic)).toBe(maskDates(direct));
});

describe('with a linear and a circular sequence', () => {
  const [linear, circular] = [`${ECOLI.slice(0, 20)}n${ECOLI.slice(20, 39)}`, ECOLI.slice(100, 120)];
  const genome =
    formatGenbankEntry('line.1', linear) + formatGenbankEntry('ring.1', circular, 'circular', 'Odd "one" (a/b)');
  const runDelila = (sites, flags = '--range -3,3') =>
    createWorkspace({ genome, sites }).try(`delila --genome genome --sites sites ${flags}`);
  const summarizePieces = ({ stdout }) => parsePieces(stdout).map(({ first, bases }) => [first, toLetters(bases)]);

  test('a site wraps around the circular sequence, and is truncated at the end of the linear one', () => {
    const result = runDelila('ring.1 a + 1\nring.1 b - 20\nline.1 c + 2\nline.1 d - 39\n');
    const aroundOrigin = (circular + circular).slice(16, 24);
    expect(summarizePieces(result)).toEqual([
      [-3, aroundOrigin.slice(1)],
      [-3, reverseComplementLetters(aroundOrigin.slice(0, -1))],
      [-1, linear.slice(0, 5)],
      [-1, reverseComplementLetters(linear.slice(35))],
    ]);
    expect(result.stderr).toContain(
      'sites:3: the range runs off the sequence, so the site is cut short (2 sites in all)',
    );
  });

  test('a site whose range contains N is omitted from the book and the instructions', () => {
    const result = runDelila('line.1 a + 17\nline.1 b - 24\nline.1 c + 18\n', '--range -3,3 --write-inst /dev/stderr');
    expect(summarizePieces(result)).toEqual([[-3, linear.slice(13, 20)]]);
    expect(result.stderr).toMatch(/sites:2: the range holds N .* left out \(2 sites in all\)/);
    expect(result.stderr.match(/^get/gm)).toHaveLength(1);
  });

  test('FASTA stays aligned where a site is truncated', () => {
    const { stdout } = runDelila('line.1 c + 2\nline.1 . - 39\nring.1 a + 20\n', '--range -3,3 --format fasta');
    const letters = [
      `--${linear.slice(0, 5)}`,
      `--${reverseComplementLetters(linear.slice(35))}`,
      (circular + circular).slice(16, 23),
    ];
    const headers = ['line.1:1-5(+) c', 'line.1:36-40(-)', 'ring.1:17-23(+) a'];
    expect(stdout).toBe(headers.map((header, i) => `>${header}\n${letters[i].toUpperCase()}\n`).join(''));
  });

  test('--skip-bad counts the sites that cannot be cut, and chr is optional', () => {
    const result = runDelila('chrline.1 a + 9\nnone b + 9\nring.1 c + 99\nring.1 d + NA\n', '--range 0,3 --skip-bad');
    expect(summarizePieces(result)).toEqual([[0, linear.slice(8, 12)]]);
    expect(result.stderr).toContain('left out 3 sites; the first is sites:4');
    expect(result.stderr).toContain("sequence chrline.1 is taken to be the genome's line.1");
  });

  test.each(['zero', 'normal'])('with --coordinate %s, the instructions give the same book and FASTA', (coordinate) => {
    const rows = [1, 2, 7, 12, 20].flatMap((position) =>
      ['+', '-'].flatMap((strand) => [
        `ring.1\t"é"s\t${strand}\t${position + 20}`,
        `line.1\t.\t${strand}\t${strand === '+' ? position : 41 - position}`,
      ]),
    );
    const workspace = createWorkspace({ genome, sites: `${rows.join('\n')}\n` });
    for (const range of ['-6,4', '2,2']) {
      const command = `delila --genome genome --sites sites --range ${range} --coordinate ${coordinate}`;
      const direct = workspace.run(`${command} --write-inst made --listing listing`);
      expect(maskDates(direct)).toBe(maskDates(workspace.run('delila --genome genome made')));
      expect(workspace.read('listing').match(/-> piece/g)).toHaveLength(parsePieces(direct).length);
    }
    workspace.run('delila --genome genome made -o made.fa');
    expect(
      workspace
        .read('made.fa')
        .match(/^[ACGT]$/gm)
        .join('')
        .toLowerCase(),
    ).toBe(
      summarizePieces({ stdout: workspace.run('delila --genome genome made') })
        .map(([, letters]) => letters)
        .join(''),
    );
  });

  test('a site with nothing in range is skipped', () => {
    const result = runDelila('line.1 a + 2\nring.1 b + 2\n', '--range -6,-4');
    expect(summarizePieces(result)).toEqual([[-6, circular.slice(15, 18)]]);
    expect(result.stderr).toContain('sites:1: the range runs off the sequence, so the site is left out');
  });

  test('special characters in names and titles are preserved literally', () => {
    const names = ['=a(*b);', "it's {x} \\ <&>", 'say "so"; get'];
    const { stdout } = runDelila(
      names.map((name) => `line.1\t${name}\t+\t9\n`).join(''),
      `--title '"; get all piece; (*'`,
    );
    expect(parsePieces(stdout).map(({ fullName }) => fullName)).toEqual(names);
    expect(stdout.split('\n')[0]).toMatch(/, "; get all piece; \(\*$/);
  });

  test.each([
    ['line a + 5\n', '', 1, 'sites:1: the genome has no sequence "line"; did you mean line.1?'],
    ['line.1 a + 41\n', '', 1, 'sites:1: position 41 is not on line.1; expected 1 to 40'],
    ['ring.1 a + 5\n', '', 1, 'sites:1: the range is longer than the circular sequence ring.1'],
    ['line.1 a + 5\n', '--range 0,1000001', 2, 'expected -1000000 to 1000000'],
    ['line.1 a + 5\n', '--inst sites', 2, '--write-inst'],
  ])('%j %s is rejected', (sites, flags, status, message) => {
    expect(runDelila(sites, flags)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});

test('every file that scan, multiscan and orf write is a list of sites', () => {
  const workspace = createWorkspace();
  const extractSiteLetters = (file, flags = '') =>
    workspace.run(`delila --genome $DATA/lambda.fa --sites ${file} --range 0,8 --format fasta ${flags} | grep -v '>'`);
  workspace.run('multiscan $DATA/lambda.fa --ecoli-rbs --data data -o hits.gff');
  workspace.run('multiscan $DATA/lambda.fa --ecoli-rbs -o hits.tsv; multiscan $DATA/lambda.fa --ecoli-rbs > features');
  workspace.run('orf features --genome $DATA/lambda.fa --gff genes.gff > orffeatures');
  const starts = extractSiteLetters('hits.tsv');
  expect(starts).toMatch(/^([AGT]TG.{6}\n){100,}$/);
  for (const file of ['data', 'features', 'orffeatures', 'genes.gff', 'hits.gff --anchor summit'])
    expect(extractSiteLetters(file), file).toBe(starts);
  expect(extractSiteLetters('orffeatures', '--feature orf')).toMatch(/^(T(AA|AG|GA).{6}\n)+$/);
});

describe('an indexed genome', () => {
  const wrapLines = (letters, width) => letters.replace(new RegExp(`.{1,${width}}`, 'g'), '$&\n');
  const genome = `>one [topology=circular]\n${wrapLines(ECOLI.slice(0, 70_000), 70)}>two Escherichia coli\n${wrapLines(ECOLI.slice(0, 100), 60)}`;
  const index = 'one\t70000\t25\t70\t71\ntwo\t100\t71047\t60\t61\n';
  const sites = 'two a - 60\none b + 16384\none c - 2\none d + 65000\n';
  const runExtraction = (workspace, file = 'g.fa') =>
    workspace.try(`delila -q --genome ${file} --sites sites`, { env: { SOURCE_DATE_EPOCH: '0' } });
  const extractWithoutIndex = () => runExtraction(createWorkspace({ 'g.fa': genome, sites })).stdout;

  test('gives the same book, and is read only where it has sites', () => {
    const corrupt = `${genome.slice(0, 40_000)}?${genome.slice(40_001)}`;
    expect(runExtraction(createWorkspace({ 'g.fa': corrupt, 'g.fa.fai': index, sites }))).toMatchObject({
      stdout: extractWithoutIndex(),
      stderr: '',
    });
    expect(runExtraction(createWorkspace({ 'g.fa': corrupt, sites })).status).toBe(1);
  });

  test('is read sequentially if the index is stale', () => {
    const result = runExtraction(
      createWorkspace({ 'g.fa': genome.replace('>one', '>one '), 'g.fa.fai': index, sites }),
    );
    expect(result).toMatchObject({
      stdout: extractWithoutIndex(),
      stderr: expect.stringContaining('g.fa.fai does not fit'),
    });
  });

  testWith('samtools', 'bgzip')('may have CRLF, or be compressed by bgzip', () => {
    const workspace = createWorkspace({ 'g.fa': genome.replaceAll('\n', '\r\n'), sites });
    workspace.run('bgzip -c g.fa > g.fa.gz; samtools faidx g.fa; samtools faidx g.fa.gz');
    for (const file of ['g.fa', 'g.fa.gz'])
      expect(runExtraction(workspace, file)).toMatchObject({ stdout: extractWithoutIndex(), stderr: '' });
  });
});

test('a list of sites passed as instructions is reported by its format', () => {
  const errorMessage = createWorkspace().runExpectingError(
    'delila --genome $DATA/lambda.fa $FIXTURES/samples/lambda-starts.bed',
  );
  expect(errorMessage).toContain('this is BED; expected instructions, or a list of sites after --sites');
});

test('instructions that put each site at 0 align their book there', () => {
  const workspace = createWorkspace({ sites: 'NC_001416.1 a + 191\nNC_001416.1 b - 37940\n' });
  workspace.run('delila --genome $DATA/lambda.fa --sites sites --write-inst made --book made.book');
  expect(workspace.run('alist made.book --inst made --range 0,2').match(/ atg$/gm)).toHaveLength(2);
});
