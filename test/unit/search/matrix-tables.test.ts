import { describe, expect, test } from 'vitest';
import { readMatrices } from '../../../src/formats/motif/reader';
import { TextReader } from '../../../src/io/text-reader';

function parseMatrices(text, names?) {
  const warnings = [];
  const matrices = readMatrices(TextReader.of(text, 'f'), {
    names,
    log() {},
    warn: (message) => warnings.push(message),
  });
  return { matrices, warnings };
}
const parseCounts = (text) => parseMatrices(text).matrices.map(({ counts }) => counts);
const transposeRows = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
const formatRows = (rows, separator) => rows.map((row) => `${row.join(separator)}\n`).join('');

const POSITIONS = [
  [0, 3, 15, 2],
  [20, 0, 0, 0],
  [11, 0, 0, 9],
  [5, 1, 0, 14],
  [0, 18, 1, 1],
  [7, 7, 6, 0],
];
/** Each returns the rows of cells that a tool writes for an unnamed table, and their separator. */
const WRITERS = {
  'pandas without an index': (rows) => [[rows[0].map((_, i) => i), ...rows], ','],
  'pandas with an index': (rows) => [[['', ...rows[0].map((_, i) => i)], ...rows.map((row, i) => [i, ...row])], ','],
  'pandas with tabs': (rows) => [[['', ...rows[0].map((_, i) => i)], ...rows.map((row, i) => [i, ...row])], '\t'],
  'pandas without a header': (rows) => [rows.map((row, i) => [i, ...row]), ','],
  'a header from 1': (rows) => [[rows[0].map((_, i) => i + 1), ...rows], '\t'],
  'write.csv': (rows) => [
    [['""', ...rows[0].map((_, i) => `"V${i + 1}"`)], ...rows.map((row, i) => [`"${i + 1}"`, ...row])],
    ',',
  ],
  'write.table': (rows) => [
    [rows[0].map((_, i) => `"V${i + 1}"`), ...rows.map((row, i) => [`"${i + 1}"`, ...row])],
    ' ',
  ],
  "R's print": (rows) => [
    [['   ', ...rows[0].map((_, i) => `[,${i + 1}]`)], ...rows.map((row, i) => [`[${i + 1},]`, ...row])],
    ' ',
  ],
};

describe('row and column numbers', () => {
  test.each(Object.keys(WRITERS))('from %s are not counts', (writer) => {
    for (const length of [3, 4, 5, 6]) {
      const counts = POSITIONS.slice(0, length);
      for (const rows of [counts, transposeRows(counts)]) {
        const text = formatRows(...WRITERS[writer](rows));
        expect(parseCounts(text), text).toEqual([counts]);
      }
    }
  });

  test('are counts if their total is that of the other positions, and rejected if both readings remain', () => {
    expect(parseCounts('1 2 3 4\n10 0 0 0\n0 0 5 5\n')[0][0]).toEqual([1, 2, 3, 4]);
    expect(() => parseCounts('0,1,2,3\n6,0,0,0\n0,0,3,3\n')).toThrow(
      /f:1: 0, 1, 2, 3 may be counts or number the bases/,
    );
  });

  test('of a matrix that R printed in parts are rejected', () => {
    const formatPart = (header) => `${header}\nA 1 0\nC 0 1\nG 0 0\nT 0 0\n`;
    expect(() => parseCounts(formatPart('[,1] [,2]') + formatPart('[,3] [,4]'))).toThrow(/f:6: found/);
  });
});

test.each(['TGAT', 'TGAC', 'AAAAA', 'ACGTAC'])("ENCODE's rows start with the consensus %s", (consensus) => {
  const rows = [...consensus].map((letter) => [...'ACGT'].map((base) => (base === letter ? 0.7 : 0.1)));
  rows[0] = rows[0].map((value) => (value === 0.7 ? 1 : 0));
  const motif = formatRows(
    rows.map((row, i) => [consensus[i], ...row]),
    ' ',
  );
  const matrices = parseCounts(`>a_known1\n${motif}>b_disc1 b\n${motif}`);
  expect(matrices.map((counts) => counts.map((row) => row.map(Math.round)))).toEqual(
    Array(2).fill(rows.map((row) => row.map((value) => 20 * value))),
  );
});

test.each([
  ['a table', (name, row) => `>${name}\n${row}\n0 1 0 0\n`],
  ['MEME', (name, row) => `MOTIF ${name}\nletter-probability matrix: w= 2\n${row}\n0 1 0 0\n`],
  ['TRANSFAC', (name, row) => `ID ${name}\nP0 A C G T\n01 ${row}\n02 0 1 0 0\n//\n`],
])('an invalid matrix in %s does not affect the others', (_format, formatMatrix) => {
  for (const row of ['0.15 0.15 0.15 0.15', '1 x 0 0', '1 0 0']) {
    const text = formatMatrix('a', '1 0 0 0') + formatMatrix('b', row) + formatMatrix('c', '0 0 0 1');
    const { matrices, warnings } = parseMatrices(text);
    expect(matrices.map(({ name, counts }) => [name, counts.length])).toEqual([
      ['a', 2],
      ['c', 2],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/left out 1 invalid matrix of 3; the first error is f:\d+: /)]);
    expect(parseMatrices(text, ['c']).warnings).toEqual([]);
    expect(() => parseMatrices(text, ['b'])).toThrow(/expected/);
  }
});
