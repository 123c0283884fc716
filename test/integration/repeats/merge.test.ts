import { describe, expect, test } from 'vitest';
import { createPiece, createRandomSource, formatBook, reverseComplementLetters } from '../../support/repeats/sequences';
import { createWorkspace } from '../../support/workspace';

const WINDOW = 20;

function findRepeats(book, { index = '', cluster = '' } = {}) {
  const workspace = createWorkspace({ book });
  const clumps = workspace.run(
    `index book --window ${WINDOW} ${index} | indana - | cluster - --merge --matches table ${cluster}`,
  );
  const [, ...rows] = workspace.read('table').trimEnd().split('\n');
  const groups = [...clumps.matchAll(/clump are: \n(.*)/g)].map(([, sources]) => sources);
  return { clumps, groups, rows: rows.map((row) => row.replaceAll('\t', ' ')) };
}

/**
 * Generates families of sequences in which each shares one repeat, on either strand, with exactly one previous member.
 */
function plantRepeats(seed) {
  const { below: nextInteger, generateDna } = createRandomSource(seed);
  const sequences = Array.from({ length: 40 }, () => generateDna(30));
  const families = Array.from({ length: 8 }, () => []);
  const planted = [];
  // Different flanking bases on each copy stop the match exactly at the ends of the repeat.
  const plantCopy = (i, repeat, flank, isReversed) => {
    const [low, high] = [sequences[i].length + 2, sequences[i].length + 1 + repeat.length];
    const copy = flank + repeat + flank;
    sequences[i] += (isReversed ? reverseComplementLetters(copy) : copy) + generateDna(nextInteger(40));
    return isReversed ? `s${i + 1} ${high} ${low} -` : `s${i + 1} ${low} ${high} +`;
  };
  for (const i of sequences.keys()) {
    const family = families[nextInteger(10)];
    if (family?.length) {
      const repeat = generateDna(WINDOW + nextInteger(40));
      const left = plantCopy(family[nextInteger(family.length)], repeat, 'a', false);
      planted.push(`${repeat.length} ${left} ${plantCopy(i, repeat, 'c', nextInteger(2))}`);
    }
    family?.push(i);
  }
  const groups = families.filter(({ length }) => length > 1).sort((a, b) => a[0] - b[0]);
  return { sequences, planted, groups: groups.map((family) => family.map((i) => i + 1).join(',')) };
}

describe.each([11, 2222, 333333, 44444444])('planted repeats, seed %i', (seed) => {
  const { sequences, planted, groups } = plantRepeats(seed);
  const createPieces = (getDirections) =>
    sequences.flatMap((letters, i) =>
      getDirections(i).map((direction) => createPiece(`s${i + 1}`, letters, { direction })),
    );

  test.each([
    ['both strands in the book', createPieces(() => [1, -1]), ''],
    ['either strand in the book, and --both-strands', createPieces((i) => [i % 3 ? 1 : -1]), '--both-strands'],
  ])('%s', (_, pieces, index) => {
    const actual = findRepeats(formatBook(pieces), { index });
    expect(planted.filter((row) => row.endsWith('-')).length).toBeGreaterThan(3);
    expect(actual.groups).toEqual(groups);
    const withoutNumbers = actual.rows.map((row) => row.replace(/^\d+ /, '').replace(/(s\d+) \d+/g, '$1'));
    expect(withoutNumbers.sort()).toEqual(planted.toSorted());
  });
});

const { generateDna } = createRandomSource(5);
const REPEAT = generateDna(30);
const createFlankedRepeat = (flank, before) => generateDna(before - 1) + flank + REPEAT + flank + generateDna(9);

test('clumps that a later pair links are one group', () => {
  const workspace = createWorkspace().copy('reference/cluster/bridged-clumps-stay-apart/in');
  expect(workspace.run('cluster subind --no-merge').match(/clump are/g)).toHaveLength(2);
  expect(workspace.run('cluster subind').match(/clump are: \n.*/g)).toEqual(['clump are: \n1,2,3,4']);
});

test('a chart of the reverse strand has descending coordinates, over the shared bases', () => {
  const pieces = [
    createPiece('one', createFlankedRepeat('a', 10), { direction: -1 }),
    createPiece('two', createFlankedRepeat('c', 100), { direction: -1 }),
  ];
  expect(findRepeats(formatBook(pieces)).clumps).toContain(
    [
      '*************************************',
      '                    |    40        11    ',
      'one                 |     ----------',
      '                    |         30    ',
      'two                 |     ----------',
      '                    |   130       101    ',
      '*************************************',
      '',
      `    1 one                 40 ${reverseComplementLetters(REPEAT)} 11`,
      `    2 two                130 ${reverseComplementLetters(REPEAT)} 101`,
    ].join('\n'),
  );
});

test('--within finds direct and inverted repeats of one sequence, once each', () => {
  const book = formatBook([
    createPiece(
      'one',
      createFlankedRepeat('a', 10) +
        createFlankedRepeat('c', 10) +
        reverseComplementLetters(createFlankedRepeat('g', 10)),
    ),
  ]);
  expect(findRepeats(book, { index: '--both-strands' }).rows).toEqual([]);
  const { rows, clumps } = findRepeats(book, { index: '--both-strands', cluster: '--within' });
  expect(rows).toEqual([
    '1 30 one 1 11 40 + one 1 61 90 +',
    '1 30 one 1 11 40 + one 1 140 111 -',
    '1 30 one 1 61 90 + one 1 140 111 -',
  ]);
  expect(clumps).toContain(`140 ${REPEAT} 111`);
});

test('a match spans the origin of a circular sequence, and identical circular sequences match completely', () => {
  const letters = createFlankedRepeat('a', 10);
  const rotated = letters.slice(25) + letters.slice(0, 25);
  const createCircularPiece = (name, text) => createPiece(name, text, { circular: true });
  const across = findRepeats(
    formatBook(
      [createCircularPiece('one', reverseComplementLetters(rotated)), createPiece('two', createFlankedRepeat('c', 5))],
      (i) => 9 - i,
    ),
    {
      index: '--both-strands',
    },
  );
  expect(across.rows).toEqual(['1 30 one 9 36 15 + two 8 35 6 -']);
  expect(across.clumps).toContain(`36 ${reverseComplementLetters(REPEAT)} 15`);
  const equal = findRepeats(formatBook([createCircularPiece('one', letters), createCircularPiece('two', rotated)]), {
    index: '--both-strands',
  });
  expect(equal.rows).toEqual(['1 50 one 1 1 50 + two 2 26 25 +']);
});

test('names are escaped as text, and distinguish pieces with the same number', () => {
  const names = ['=a(1)\\<&', `b"';*`];
  const { rows, clumps } = findRepeats(
    formatBook(
      [createPiece(names[0], createFlankedRepeat('a', 10)), createPiece(names[1], createFlankedRepeat('c', 5))],
      () => 1,
    ),
  );
  expect(rows).toEqual([`1 30 '=a(1)\\<& 1 11 40 + "b""';*" 1 6 35 +`]);
  for (const name of names) expect(clumps).toContain(`\n${name.padEnd(20)}|`);
});
