/** motifmatch, motifconvert, and the known motifs of scan and rivar. */

import { describe, expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

const formatJaspar = (header, consensus) =>
  `>${header}\n${[...'ACGT'].map((base) => `${base} [ ${[...consensus].map((letter) => (letter === 'N' ? 5 : letter === base ? 17 : 1)).join(' ')} ]\n`).join('')}`;

const FILES = {
  'a.jaspar': formatJaspar('M1 Alpha', 'NCCTTGACAGGN') + formatJaspar('M2 Beta', 'GGGATTAA'),
  'b.jaspar': formatJaspar('M3 Gamma', 'TTAATCCC'),
  'g.fa': '>g\nAAAAACCTTGACAGGAAAAGGGATTAAAAA\n',
};

function readRows(command) {
  const workspace = createWorkspace(FILES);
  workspace.run(`${command} > rows`);
  const [header, ...rows] = workspace
    .read('rows')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((key, i) => [key, cells[i]])));
}

describe('motifmatch', () => {
  test.each(['motifmatch --motifs b.jaspar --motifs a.jaspar', 'DELILA_MOTIFS=b.jaspar:a.jaspar motifmatch'])(
    'names the factor and orients its consensus: %s',
    (command) => {
      expect(readRows(`${command} --consensus CTGTCAAG --top 1`)).toMatchObject([
        { target: 'M1', name: 'Alpha', offset: '2', strand: '-', overlap: '8', target_consensus: 'NCCTGTCAAGGN' },
      ]);
    },
  );

  test('draws a logo for the query and for each match', () => {
    const workspace = createWorkspace(FILES);
    workspace.run('motifmatch b.jaspar --motifs a.jaspar -o m.svg');
    expect(workspace.read('m.svg')).toMatch(/Query: M3 Gamma.*M2 Beta \(reverse\), E = /s);
  });

  test('writes the clusters and their representatives', () => {
    const command = 'motifmatch --cluster --motifs a.jaspar --motifs b.jaspar';
    expect(readRows(command).map(({ cluster, matrix }) => cluster + matrix)).toEqual(['1M1', '2M2', '2M3']);
    expect(readRows(`${command} -o r.meme; motifconvert r.meme --list`)).toMatchObject([
      { name: 'Alpha' },
      { name: 'Beta' },
    ]);
  });

  test.each([
    ['motifmatch a.jaspar', 'expected --motifs FILE or DELILA_MOTIFS'],
    ['DELILA_MOTIFS=missing motifmatch a.jaspar', 'DELILA_MOTIFS: missing: cannot read it'],
    ['motifmatch a.jaspar --motifs b.jaspar -o b.jaspar', 'need --cluster'],
    ['motifmatch --consensus TGAXC --motifs b.jaspar', 'expected IUPAC codes'],
  ])('rejects %s', (command, message) => {
    expect(createWorkspace(FILES).runExpectingError(command)).toContain(message);
  });
});

describe('motifconvert', () => {
  test.each(['meme', 'jaspar', 'transfac', 'ribl'])('keeps the counts through %s', (format) => {
    const workspace = createWorkspace(FILES);
    workspace.run(`motifconvert a.jaspar -o x.${format}; motifconvert x.${format} -o actual.jaspar`);
    workspace.run('motifconvert a.jaspar -o expected.jaspar');
    const readCounts = (name) => workspace.read(name).replace(/\t.*/g, '');
    expect(readCounts('actual.jaspar')).toBe(readCounts('expected.jaspar'));
  });

  test("keeps the frequencies and the factor's name through HOMER", () => {
    const [{ bits, consensus }] = readRows('motifconvert a.jaspar --list');
    expect(readRows('motifconvert a.jaspar -o x.motif; motifconvert x.motif --list')[0]).toMatchObject({
      matrix: 'Alpha/M1',
      name: 'Alpha',
      bits,
      consensus,
    });
  });

  test('selects, renames, trims and reverse-complements', () => {
    const flags = '--motif alpha --rename M1=X --range 1,8 --trim 0.5 --reverse-complement --list';
    expect(readRows(`motifconvert b.jaspar a.jaspar ${flags}`)).toMatchObject([
      { matrix: 'X', name: 'Alpha', width: '7', sites: '20', consensus: 'GTCAAGG' },
    ]);
  });

  test('restores every IUPAC code', () => {
    expect(readRows('motifconvert --consensus acgtrykmswbdhvn --list')[0].consensus).toBe('ACGTRYKMSWBDHVN');
  });

  test.each([
    ['motifconvert a.jaspar --rename M1=M2', 'two matrices would be named "M2"'],
    ['motifconvert a.jaspar --trim 2', 'has no position of 2 bits'],
    ['motifconvert a.jaspar --range 1,9', 'runs from 1 to 8'],
    ['motifconvert a.jaspar -o a.jaspar', 'a.jaspar'],
  ])('rejects %s', (command, message) => {
    expect(createWorkspace(FILES).runExpectingError(command)).toContain(message);
  });
});

describe('known motifs in a search', () => {
  test('scan reads several files and names the factor', () => {
    const rows = readRows('scan g.fa --motifs a.jaspar --motifs b.jaspar --min-bits 12 --format table');
    expect(rows.map(({ name, factor }) => `${name} ${factor}`)).toEqual(['M1 Alpha', 'M2 Beta', 'M3 Gamma']);
  });

  test('scan finds the exact matches of a consensus, unless a cut-off is given', () => {
    expect(readRows('scan g.fa --consensus TGWCAGG --format table')).toMatchObject([{ start: '9', site: 'tgacagg' }]);
    expect(readRows('scan g.fa --consensus TGWCAGC --format table')).toEqual([]);
    expect(readRows('scan g.fa --consensus TGWCAGC --min-bits 6 --format table')).toMatchObject([{ start: '9' }]);
  });

  test('rivar reads DELILA_MOTIFS and names the factor', () => {
    const rows = readRows('DELILA_MOTIFS=a.jaspar rivar --variant g:10:G:T --genome g.fa --min-bits 15');
    expect(rows).toMatchObject([{ matrix: 'M1', name: 'Alpha', effect: 'lost' }]);
  });
});
