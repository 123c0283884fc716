import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createWordMatrix, formatRibl, parseRows } from '../../support/search/support';
import { createWorkspace, DATA } from '../../support/workspace';

const LAMBDA = readFileSync(join(DATA, 'lambda.fa'), 'utf8').replace(/^>.*|\s/gm, '');
const SCAN = 'scan lambda.fa --ribl motifs.jaspar';
const createSampleWorkspace = () => createWorkspace().copy('samples');
const GATTC = { ribl: formatRibl('m', createWordMatrix('gattc', -1)) };

describe('regions', () => {
  test('yield each fully contained site once, in genome coordinates', () => {
    const workspace = createSampleWorkspace();
    const regions = [
      [40_000, 48_502],
      [100, 900],
      [500, 33_000],
      [33_000, 33_100],
    ];
    workspace.write('r.bed', regions.map((ends) => `NC_001416.1\t${ends.join('\t')}\n`).join(''));
    const isInside = ([, start, end]) => (start >= 100 && end <= 33_100) || start >= 40_000;
    const expected = parseRows(workspace.run(SCAN)).filter(isInside);
    expect(parseRows(workspace.run(`${SCAN} --regions r.bed`))).toEqual(expected);
    const flags = '--region NC_001416.1:101-33,100 --region NC_001416.1:40001-99999';
    expect(parseRows(workspace.run(`dbbk lambda.gb -o - | scan - --ribl motifs.jaspar ${flags}`))).toEqual(expected);
  });

  test('may span the origin of a circular sequence, and unmatched names are reported', () => {
    const workspace = createWorkspace({ ...GATTC, 'a.fa': '>a\nttcgattcga\n', 'r.bed': 'a\t8\t13\nb\t0\t9\n' });
    const { stdout, stderr } = workspace.try('scan a.fa --circular --min-bits 5 --regions r.bed');
    expect(stdout).toBe('a\t8\t13\tm\t5.000000\t+\n');
    expect(stderr).toContain('1 sequence not found in the input, such as "b"');
    expect(workspace.runExpectingError('scan a.fa --region chr1:1-9')).toContain(
      'no sequence matches the region name "chr1"',
    );
    expect(workspace.runExpectingError('scan a.fa --region a:9-1')).toContain('expected a region such as chr1:101-200');
  });
});

test('--top sorts the sites of each matrix by descending score, with ties in input order', () => {
  const workspace = createSampleWorkspace();
  const all = parseRows(workspace.run(`${SCAN} --format table`)).sort((a, b) => b[6] - a[6]);
  const getTopRows = (name) => all.filter((row) => row[5] === name).slice(0, 7);
  expect(parseRows(workspace.run(`${SCAN} --format table --top 7`)).slice(1)).toEqual([
    ...getTopRows('operator'),
    ...getTopRows('promoter'),
  ]);
});

describe('q-values', () => {
  test("are Benjamini and Hochberg's, over all the windows of both strands", () => {
    const workspace = createSampleWorkspace();
    const scan = `${SCAN} --motif operator --format table`;
    const rows = parseRows(workspace.run(`${scan} --p-value 1 --background input`)).slice(1);
    expect(rows.length).toBe(2 * (LAMBDA.length - 16));
    let minFdr = 1;
    for (const [i, row] of [...rows.toSorted((a, b) => a[9] - b[9]).entries()].reverse())
      row.qValue = minFdr = Math.min(minFdr, (row[9] * rows.length) / (i + 1));
    for (const [flags, isSelected] of [
      ['--q-value 0.02', (row) => row.qValue <= 0.02],
      ['--q-value 0.7', (row) => row.qValue <= 0.7],
      ['--q-value 1 --p-value 1e-3', (row) => row[9] <= 1e-3],
      ['--q-value 1 --min-bits 3', (row) => row[6] >= 3],
    ]) {
      const [header, ...actual] = parseRows(workspace.run(`${scan} ${flags}`));
      const expected = rows.filter(isSelected);
      expect([header[10], actual.length > 1]).toEqual(['qvalue', true]);
      expect(actual.map((row) => row.slice(0, 10))).toEqual(expected.map((row) => row.slice(0, 10)));
      for (const [i, row] of actual.entries()) expect(row[10] / expected[i].qValue).toBeCloseTo(1, 2);
    }
  });

  test('use the composition of the searched bases, also from a pipe', () => {
    const workspace = createSampleWorkspace();
    const { stdout, stderr } = workspace.try('cat lambda.fa | scan - --ribl motifs.jaspar --q-value 0.05');
    expect(stdout).toBe(workspace.run(`${SCAN} --q-value 0.05 --background input`));
    expect(stderr).toContain(`c ${(LAMBDA.replace(/[AT]/gi, '').length / LAMBDA.length / 2).toFixed(6)}`);
    const gcCount = LAMBDA.slice(0, 1000).replace(/[AT]/gi, '').length;
    expect(workspace.try(`${SCAN} --q-value 0.05 --region NC_001416.1:1-1000`).stderr).toContain(
      `c ${(gcCount / 2000).toFixed(6)}`,
    );
  });
});

test('over 20 matrices with no cut-off get a p-value of 1e-4', () => {
  const workspace = createSampleWorkspace();
  const formatCollection = (length) =>
    Array.from({ length }, (_, i) =>
      formatRibl(`m${i}`, createWordMatrix(LAMBDA.slice(20 * i, 20 * i + 10).toLowerCase(), 0)),
    ).join('');
  workspace.write('small', formatCollection(20));
  workspace.write('large', formatCollection(21));
  const scan = 'scan lambda.fa --region NC_001416.1:1-3000 --ribl';
  expect(workspace.run(`${scan} large`)).toBe(workspace.run(`${scan} large --p-value 1e-4`));
  expect(workspace.try(`${scan} large`).stderr).toContain('a p-value of at most 0.0001');
  for (const flags of ['small', 'large --top 1', 'large --min-bits 0'])
    expect(workspace.try(`${scan} ${flags}`).stderr).toContain('sites of at least 0 bits');
});

test('scan prints its cut-off, and takes a GC content as the background', () => {
  const workspace = createSampleWorkspace();
  expect(workspace.try(`${SCAN} --top 1`).stderr).toContain('scan: sites of at least 0 bits\n');
  const { stderr } = workspace.try(`${SCAN} --p-value 1e-4 --background 41%`);
  expect(stderr).toContain('a 0.295000, c 0.205000, g 0.205000, t 0.295000');
  expect(stderr).toMatch(/cut-offs run from [\d.]+ to [\d.]+ bits/);
});

describe('localbest', () => {
  const normalizeRows = (text) => parseRows(text).map((row) => row.join(' ').replace(/ID=site\d+/, ''));

  test.each(['bed', 'gff', 'table', 'data'])('keeps the rows of %s that scan --local-best does', (format) => {
    const workspace = createSampleWorkspace();
    const scan = `${SCAN} --min-bits 3 --format ${format}`;
    const all = normalizeRows(workspace.run(`${scan} | tee all`));
    const best = normalizeRows(workspace.run('cat all | localbest - --window 8 --lowerfeatures lower'));
    expect(best).toEqual(normalizeRows(workspace.run(`${scan} --local-best 8`)));
    expect(best.length).toBeLessThan(all.length - 100);
    expect([...best, ...normalizeRows(workspace.read('lower')).slice(format === 'table' ? 1 : 0)].sort()).toEqual(
      all.sort(),
    );
  });

  test('preserves the line order if a name is redefined', () => {
    const [before, after] = ['define "a" "-" "<" ">" 0\n', 'define "a" "-" "<<" ">>" 0 1\n'];
    const line = `@ s 1.0 +1 "a" ""  ${'   0.000000'.repeat(4)}\n`;
    expect(createWorkspace().run('localbest -', { input: `${before}@ s 1 1 "a" ""\n${after}` })).toBe(
      before + line + after,
    );
  });

  test.each([
    ['multiscan -q lambda.fa --ecoli-rbs | localbest -', 'the parts of a group cannot be thinned'],
    ['cut -f 1-4 lambda-starts.bed | localbest -', 'the site has no score'],
    ['localbest lambda.fa', 'this is FASTA'],
    ['localbest lambda-starts.bed -o x.gff', 'cannot write GFF'],
  ])('%s is rejected', (command, message) =>
    expect(createSampleWorkspace().runExpectingError(command)).toContain(message),
  );
});

describe('denri', () => {
  const formatDataRow = (position, bits) => `1 9 s ${position} 1 0 0 0 ${bits}\n`;
  const DATA_ROWS = { rows: formatDataRow(-1, -2.5) + formatDataRow(-1, -3.2) + formatDataRow(0, 0) };

  test('takes its ranges from the data, and xyplo draws its files', () => {
    const workspace = createWorkspace(DATA_ROWS);
    const den = parseRows(workspace.run('denri rows --xyplop xyplop | tee xyin'));
    expect(den.map((cells) => cells.slice(0, 4).join(' ')).filter((cells) => !cells.endsWith(' 0'))).toEqual([
      '-1 -3 2 1',
      '-1 -2 2 1',
      '0 0 1 1',
    ]);
    expect(den).toHaveLength(8);
    workspace.run('xyplo');
    expect(workspace.read('xyout')).toMatch(/^%!PS/);
  });

  test('draws a figure, and rejects a short row', () => {
    const workspace = createWorkspace({ ...DATA_ROWS, short: `* scan\n${formatDataRow(1, 2)}1 9 s 4\n` });
    expect(workspace.run('denri rows --format svg')).toContain('position, bases');
    expect(workspace.runExpectingError('denri short')).toContain('short:3: the row has 4 columns');
  });
});
