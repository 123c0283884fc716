import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createWordMatrix, formatRibl, parseRows } from '../../support/search/support';
import { createWorkspace, DATA } from '../../support/workspace';

const LAMBDA = readFileSync(join(DATA, 'lambda.fa'), 'utf8').replace(/^>.*|\s/gm, '');
const NO_WASM = { env: { DELILA_NO_WASM: '1' } };

/** Returns 1500 short FASTA records, including each irregularity that must end a batched run of records. */
function createShortRecords() {
  const irregularRecords = {
    3: (bases) => `\n; remark\n${bases}`,
    4: (bases) => `\n${bases}*`,
    5: (bases) => ` circular=true\n${bases}`,
    6: () => '',
  };
  return Array.from({ length: 1500 }, (_, n) => {
    const bases = LAMBDA.substr(31 * n, 5 + ((n * 37) % 200)).replace(/.{60}/g, '$&\n');
    const header = n % 50 === 1 ? '' : `é${n};x Escherichia coli > ${'long '.repeat(n % 7)}`;
    return `>${header}${n > 1000 && n % 100 in irregularRecords ? irregularRecords[n % 100](bases) : `\n${bases}`}\n`;
  }).join('');
}

test.each([
  ['bed', '--min-bits -2'],
  ['gff', '--p-value 0.03'],
  ['data', '--min-bits 3'],
])('short records as %s are identical with SIMD, workers and the scalar fallback', (format, cutoff) => {
  const workspace = createWorkspace({ 'a.fa': createShortRecords() }).copy('samples');
  const scan = `scan a.fa --ribl motifs.jaspar ${cutoff} --format ${format} | grep -v '^\\* 2'`;
  const expected = workspace.run(scan, NO_WASM);
  expect(expected.length).toBeGreaterThan(200_000);
  expect(workspace.run(scan) === expected).toBe(true);
  expect(workspace.run(scan.replace('|', '--threads 3 |')) === expected).toBe(true);
});

test('an invalid character in short records is rejected with its line number', () => {
  const workspace = createWorkspace({
    ribl: formatRibl('m', createWordMatrix('ac')),
    'a.fa': `${'>a\nACGT\n'.repeat(20_000)}>b\nACLT\n>c\nA\n`,
  });
  expect(workspace.runExpectingError('scan a.fa --min-bits 1 -q -o x.bed')).toContain(
    'a.fa:40002: invalid character "L" in a sequence',
  );
});

test('a block that overflows a worker hit list is searched in parts', () => {
  const ribl = Array.from({ length: 5 }, (_, n) => formatRibl(`m${n}`, createWordMatrix('ac'))).join('');
  const workspace = createWorkspace({ ribl, 'a.fa': `>a\n${LAMBDA}\n` });
  expect(Number(workspace.run('scan a.fa --min-bits -2 --threads 2 | wc -l'))).toBe(10 * (LAMBDA.length - 1));
});

test('data rows include the sequence length when the input is streamed', () => {
  const workspace = createWorkspace({
    ribl: formatRibl('m', createWordMatrix('ac')),
    'a.fa': `>a\n${LAMBDA.repeat(2)}\n>b\nacg\n`,
  });
  const starts = workspace.run("scan a.fa --min-bits -2 --format data | grep -v '^\\*' | cut -c 1-18 | uniq -c");
  expect(parseRows(starts)).toEqual([
    [`${2 * (2 * LAMBDA.length - 1)}`, '1', `${2 * LAMBDA.length}`, 'a'],
    ['4', '2', '3', 'b'],
  ]);
});
