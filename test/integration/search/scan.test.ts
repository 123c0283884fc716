import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { reverseComplement, toBases, toLetters } from '../../../src/core/sequence/bases';
import { readFeatures } from '../../../src/formats/delila/features/reader';
import { readRibl } from '../../../src/formats/delila/ribl/ribl';
import { TextReader } from '../../../src/io/text-reader';
import { isAvailable } from '../../support/requirements';
import { createWordMatrix, formatRibl, parseRows } from '../../support/search/support';
import { createWorkspace, DATA } from '../../support/workspace';

const LAMBDA = readFileSync(join(DATA, 'lambda.fa'), 'utf8').replace(/^>.*|\s/gm, '');
const GATC = formatRibl('m', createWordMatrix('gattc', -1), { mean: 3, deviation: 2 });
const SMALL = { ribl: GATC, 'a.fa': '>a\nccGATTCccgaatcNattc\n>b\nttccgccga\n' };

/** Returns a workspace whose `ribl` covers 20 positions around E. coli start codons. */
function createStartMatrixWorkspace() {
  const workspace = createWorkspace().copy('examples/common');
  workspace.run('ri book --range -14,5 --ribl ribl');
  return workspace;
}

describe('on lambda', () => {
  test.runIf(isAvailable('/usr/bin/python3 -c "import Bio.motifs"'))("hits and scores match Biopython's", () => {
    const workspace = createStartMatrixWorkspace();
    const { weights } = readRibl(TextReader.of(workspace.read('ribl')));
    workspace.write('weights', [0, 1, 2, 3].map((base) => weights.map((row) => row[base]).join(' ')).join('\n'));
    const actual = parseRows(workspace.run('scan genome.fa --min-bits -5'));
    const expected = parseRows(
      workspace.run(`/usr/bin/python3 ${import.meta.dirname}/biopython.py genome.fa weights -5 | sort -s -k2,2n`),
    );
    const formatLocation = ([name, start, end, , , strand]) => `${name} ${start} ${end} ${strand}`;
    expect(actual.length).toBeGreaterThan(3000);
    expect(actual.map(formatLocation)).toEqual(expected.map(formatLocation));
    expect(Math.max(...actual.map((row, i) => Math.abs(row[4] - expected[i][4])))).toBeLessThan(1e-5);
  });

  test('the reverse complement has the same sites with strands exchanged', () => {
    const workspace = createStartMatrixWorkspace();
    const input = `>NC_001416.1\n${toLetters(reverseComplement(toBases(LAMBDA)))}\n`;
    const mirrored = parseRows(workspace.run('scan -', { input })).map(([name, start, end, matrix, bits, strand]) =>
      [name, LAMBDA.length - end, LAMBDA.length - start, matrix, bits, strand === '+' ? '-' : '+'].join('\t'),
    );
    expect(mirrored.length).toBeGreaterThan(500);
    expect(mirrored.sort()).toEqual(workspace.run('scan genome.fa').trim().split('\n').sort());
  });

  test.each(['genome.fa', 'genome.gb'])(
    'delila extracts the sites from %s, and ri reproduces their scores',
    (genome) => {
      const workspace = createStartMatrixWorkspace();
      const sites = parseRows(workspace.run(`scan ${genome} --min-bits 8 --format table --scaninst found.inst`)).slice(
        1,
      );
      workspace.run(`encode book --range -14,5 | rseq - > rsdata; delila --genome ${genome} found.inst -o found.book`);
      const scored = parseRows(workspace.run('ri found.book --rsdata rsdata --inst found.inst --range -14,5'));
      expect(sites.length).toBeGreaterThan(30);
      expect(scored.map((row) => [row[2], row[4], Number(row[5])])).toEqual(
        sites.map((row) => [row[9], row[4], expect.closeTo(Number(row[6]), 3)]),
      );
    },
  );

  test('GenBank, gzip, a book and the scalar fallback produce identical output', () => {
    const workspace = createStartMatrixWorkspace();
    const expected = workspace.run('scan genome.fa');
    expect(workspace.run('gzip -c genome.gb | scan -')).toBe(expected);
    expect(workspace.run('dbbk genome.gb -o - | scan -')).toBe(expected);
    expect(workspace.run('scan genome.fa', { env: { DELILA_NO_WASM: '1' } })).toBe(expected);
  });

  test('a multi-matrix scan equals the merged single-matrix scans', () => {
    const workspace = createWorkspace().copy('samples');
    const scan = 'scan lambda.fa --p-value 1e-4 --ribl';
    const separateResults = workspace.run(
      `{ head -5 motifs.jaspar | ${scan} -; tail -5 motifs.jaspar | ${scan} -; } | sort -s -k2,2n`,
    );
    expect(new Set(parseRows(separateResults).map((row) => row[3]))).toEqual(new Set(['operator', 'promoter']));
    expect(workspace.run(`${scan} motifs.jaspar`)).toBe(separateResults);
  });
});

describe('outputs', () => {
  test('lowercase bases are scored, windows with N are skipped, and circular sequences wrap', () => {
    const workspace = createWorkspace(SMALL);
    const linear = 'a\t2\t7\tm\t5.000000\t+\na\t9\t14\tm\t5.000000\t-\n';
    expect(workspace.run('scan a.fa --min-bits 4')).toBe(linear);
    expect(workspace.run('scan a.fa --min-bits 4 --circular')).toBe(`${linear}b\t7\t12\tm\t5.000000\t+\n`);
    expect(workspace.run('scan a.fa --min-bits 4 --circular --pieces 1 --strands one')).toBe(
      'a\t2\t7\tm\t5.000000\t+\n',
    );
  });

  test('a table and GFF3 give the site, its position 0 and its p-value', () => {
    const workspace = createWorkspace(SMALL);
    workspace.run('scan a.fa --p-value 0.001 -o a.tsv; scan a.fa --p-value 0.001 -o a.gff');
    expect(parseRows(workspace.read('a.tsv')).map((row) => row.join(' '))).toEqual([
      'sequence start end strand coordinate name bits z probability pvalue site',
      'a 3 7 + 4 m 5.000000 1.000000 0.158655 9.766e-04 gattc',
      'a 10 14 - 13 m 5.000000 1.000000 0.158655 9.766e-04 gattc',
    ]);
    expect(workspace.read('a.gff')).toContain('# background: a 0.250000, c 0.250000, g 0.250000, t 0.250000\n');
    expect(workspace.read('a.gff')).toContain(
      'a\tscan\tnucleotide_motif\t10\t14\t5.000000\t-\t.\tID=site2;Name=m;coordinate=13;pvalue=9.766e-04;sequence=gattc\n',
    );
  });

  test('the background is shared by all sequences and both strands, and is logged', () => {
    const workspace = createWorkspace({ ribl: GATC, 'a.fa': '>a\naaaaaannn\n>b\ngc\n' });
    for (const background of ['input', '5,1,1,1']) {
      const { stderr } = workspace.try(`scan a.fa --p-value 0.01 --background ${background}`);
      expect(stderr).toContain('background: a 0.375000, c 0.125000, g 0.125000, t 0.375000');
    }
  });

  test("a book's own coordinates and direction are kept", () => {
    const inst = 'title "t"; organism unknown; chromosome unknown; piece a; get from 14 to 2 direction -;';
    const workspace = createWorkspace({ ...SMALL, cut: inst });
    expect(workspace.run('delila --genome a.fa cut | scan - --min-bits 4')).toBe(
      'a\t9\t14\tm\t5.000000\t-\na\t2\t7\tm\t5.000000\t+\n',
    );
  });

  test('a symmetric matrix is searched on one strand with --strands auto', () => {
    const workspace = createWorkspace({ ribl: formatRibl('m', createWordMatrix('gatc')), 'a.fa': '>a\ngatc\n' });
    expect(parseRows(workspace.run('scan a.fa'))).toHaveLength(2);
    expect(parseRows(workspace.run('scan a.fa --strands auto'))).toHaveLength(1);
  });

  test('special characters in names are escaped in every output format', () => {
    const name = `=a(b)\\<&"';`;
    const workspace = createWorkspace({ motif: `>${name}\nA 9 0\nC 0 9\nG 0 0\nT 0 0\n`, 'a.fa': `>${name}\nac\n` });
    const scan = 'scan a.fa --ribl motif --format';
    expect(parseRows(workspace.run(`${scan} bed`))[0].slice(0, 4)).toEqual([name, '0', '2', name]);
    expect(workspace.run(`${scan} gff`)).toMatch(
      /^%3Da%28b%29%5C%3C%26%22%27%3B\tscan\t.*;Name=%3Da\(b\)\\<%26"'%3B;/m,
    );
    expect(readFeatures(TextReader.of(workspace.run(`${scan} features`)))).toMatchObject([
      { piece: name, name: name.replace('"', "'") },
    ]);
    const cell = `"'${name.replace('"', '""')}"`;
    expect(workspace.run(`${scan} table`).split('\n')[1].split('\t').slice(0, 6)).toEqual([
      cell,
      '1',
      '2',
      '+',
      '1',
      cell,
    ]);
    expect(workspace.runExpectingError(`${scan} inst`)).toContain('cannot be named in instructions');
  });
});

describe('the classic form', () => {
  const formatScanp = (version, limits, tail = 'dfi\nn\n-3 +6') =>
    `${version} version\n-1 pieces\n${limits.join(' remark\n')}\n-1 +3\n2\ndefine "donor" " w" "  " "  " -1 +2\n` +
    ` string "off"\ncoordinate 3\nstring ": "\nRi 4 1 remark\n Z 4 1\nstring " bits"\n. end\n${tail}\n`;

  test('reads scanp 2.90, and writes data, scanfeatures and scaninst', () => {
    const workspace = createWorkspace({ ...SMALL, scanp: formatScanp('2.90', ['4 2nd', '100', '0']) });
    workspace.run('scan --book a.fa');
    expect(parseRows(workspace.read('data')).map((row) => row.join(' '))).toEqual([
      '1 19 a 4 1 5.000000 1.000000 0.158655 5.000000 donor',
      '1 19 a 13 -1 5.000000 1.000000 0.158655 5.000000 donor',
    ]);
    expect(workspace.read('scanfeatures')).toContain('define "donor" " w" "  " "  " -1.0 2.0\nribl "donor"\n');
    expect(workspace.read('scanfeatures')).toContain(
      '@ a 13.0 -1 "donor" " 13:  5.0 bits" 5.000000 1.000000 0.158655 0.0\n',
    );
    expect(workspace.read('scaninst')).toContain(
      'piece a; get from 13 +3 to same -6 direction -; (* 5.000000 bits *)\n',
    );
  });

  test.each([
    [
      ['0 4', '0 100', '0 1'],
      ['1', '3'],
    ],
    [
      ['-1 9', '-0.5 -1.5', '0 1'],
      ['1', '5'],
    ],
    [
      ['-1 9', '0 100', '0.01 0.2'],
      ['-1', '1', '5'],
    ],
  ])('the ranges %j of scanp 3.67 leave the scores %j', (limits, scores) => {
    const workspace = createWorkspace({
      ribl: GATC,
      book: '>a\ngattcngattangataangaaaa\n',
      scanp: formatScanp('3.67', limits, 'D'),
    });
    workspace.run('scan');
    expect([...new Set(parseRows(workspace.read('data')).map((row) => `${Number(row[5])}`))].sort()).toEqual(scores);
    expect(workspace.read('scanfeatures') + workspace.read('scaninst')).toBe('');
  });

  test.each([
    ['DFI', [true, true, true]],
    ['DfI', [true, true, true]],
    ['Fi', [false, true, true]],
    ['-', [false, false, false]],
  ])('the output letters %s count in either case', (letters, filled) => {
    const workspace = createWorkspace({ ...SMALL, scanp: formatScanp('2.90', ['4', '100', '0'], letters) });
    workspace.run('scan --book a.fa');
    expect(['data', 'scanfeatures', 'scaninst'].map((name) => workspace.read(name) !== '')).toEqual(filled);
  });

  test('column 9 compares each site with the window at coordinate 0', () => {
    const inst =
      'title "t"; default coordinate zero; organism unknown; chromosome unknown; piece a; get from 2 -1 to same +8;';
    const workspace = createWorkspace({ ribl: GATC, 'a.fa': '>a\ngattcgatta\n', cut: inst });
    workspace.run('delila --genome a.fa cut -o book');
    const readComparisonColumn = (compare) =>
      parseRows(workspace.run(`scan book --format data --min-bits 3 --strands one --compare ${compare}`)).map(
        (row) => row[8],
      );
    expect([readComparisonColumn('subtract'), readComparisonColumn('divide')]).toEqual([
      ['0.000000', '-2.000000'],
      ['1.000000', '0.600000'],
    ]);
    expect(workspace.runExpectingError('scan book')).toContain('expected coordinates from 1');
  });

  test('a part of the matrix can be used', () => {
    expect(createWorkspace(SMALL).run('scan a.fa --range 1,3 --min-bits 3 --strands one --pieces 1')).toBe(
      'a\t4\t7\tm\t3.000000\t+\na\t16\t19\tm\t3.000000\t+\n',
    );
  });
});

test.each([
  ['scan a.fa --range -2,3', 'runs from -1 to 3; expected it to cover -2 to 3'],
  ['scan a.fa --min-bits 5 --max-bits 4', 'expected min-bits <= max-bits'],
  ['scan a.fa --background input', '--background needs --p-value'],
  ['scan a.fa --format data --compare subtract', 'has no complete window at coordinate 0'],
  ['scan ribl --ribl a.fa', 'a.fa'],
])('%s is rejected', (command, message) =>
  expect(createWorkspace(SMALL).runExpectingError(command)).toContain(message),
);

test('an unreachable cut-off causes a warning', () => {
  expect(createWorkspace(SMALL).try('scan a.fa --p-value 1e-6').stderr).toContain(
    'no sequence can reach the cut-off with matrix "m"',
  );
});
