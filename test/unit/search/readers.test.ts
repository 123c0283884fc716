import { describe, expect, test } from 'vitest';
import { toBases } from '../../../src/core/sequence/bases';
import { translateBases } from '../../../src/core/sequence/genetic-code';
import { readFeatureEntries, readFeatures } from '../../../src/formats/delila/features/reader';
import { formatDefinitionLine, formatFeatureLine } from '../../../src/formats/delila/features/writer';
import { formatGffLine } from '../../../src/formats/gff/writer';
import { TextReader } from '../../../src/io/text-reader';
import { createWordMatrix, formatRibl } from '../../support/search/support';

const parseFeatures = (text) => readFeatures(TextReader.of(text, 'f'));

describe('features', () => {
  const PARTS = 'define "a" "-" "<]" "[>" 0 2\ndefine "b" "-" "" "" 0 2\n';
  const formatGroup = (gap = 'a-(4)-b', total = 'a-b', offset = -4) =>
    `${PARTS}group 1\n@ s 6 +1 "a" "" 1 0 0 ${offset}\n@ s 10 +1 "b" ""\n` +
    `define "${gap} 10 Gap" "-" "}{" "{}" -4 0\n@ s 10 +1 "${gap} 10 Gap" ""\n` +
    `define "${total} 10 total 3" "-" "||" "||" -4 0\n@ s 10 +1 "${total} 10 total 3" ""\n`;

  test('a group links its parts, gap and total', () => {
    const [a, b, gap, total] = parseFeatures(formatGroup());
    expect([a.total, b.total, gap.parts, total.parts]).toEqual([total, total, ['a', 'b'], ['a', 'b']]);
  });

  test('outside a closed group, gaps and totals are ordinary features', () => {
    for (const text of [
      formatGroup('odd').replace('group 1', ''),
      formatGroup('odd').replace(/define "a-b 10/, 'group 2\n$&'),
    ]) {
      expect(parseFeatures(text).map(({ parts }) => parts)).toEqual(Array(4).fill(undefined));
    }
  });

  test('a redefinition replaces the shape, and a repeated definition is ignored', () => {
    const text = [2, 5, 2].map((end) => `define "a" "-" "" "" 0 ${end}\n@ s 1 1 "a" ""\n`).join('');
    expect(parseFeatures(text).map(({ definition }) => definition.offsets[1])).toEqual([2, 5, 5]);
  });

  test('boundaries and petals attach by name, and warn if there is none', () => {
    const warnings = [];
    const text = `${PARTS}@ s 1 1 “a” “x” \nboundary "a" 1 2 0.5\npetal "a" 0 r 1 0 0 0 0 1 0\npetal "c"\n`;
    const [{ definition }] = readFeatures(TextReader.of(text, 'f'), (warning) => warnings.push(warning));
    expect(definition.boundary).toEqual({ bits: 1, z: 2, probability: 0.5 });
    expect(definition.petal).toEqual({ colorModel: 'rgb', edge: [1, 0, 0], fill: [0, 0, 1] });
    expect(warnings).toEqual(['f:6: "c" is not defined, so its petal is unused']);
  });

  test.each([
    [formatGroup('a-(5)-b'), 'f:7: "a-(5)-b 10 Gap" is defined from -4 to 0; expected a length of 5'],
    [formatGroup('a-b'), 'expected LEFT-(n)-RIGHT'],
    [formatGroup('a-(4)-c'), "expected a part of the group's total"],
    [formatGroup(undefined, 'a'), 'names 1 part; expected 2'],
    [formatGroup(undefined, 'a-c'), 'has no part "c"'],
    [formatGroup(undefined, undefined, -3), 'whose offset in the group is -3; expected -4'],
    [formatGroup().replace('@ s 10 +1 "b" ""\n', '$&$&'), 'has the part "b" twice'],
    ['define "a" " w" "" "" 0 2\n@ s 1 1 "a" ""\n', 'f:1: "a" is defined as a walker but has no matrix'],
    [
      `define "a" " w" "" "" 0 3\n${formatRibl('a', createWordMatrix('acg'))}`,
      'expected it to lie within its matrix, 0 to 2',
    ],
    [formatRibl('a', createWordMatrix('acg')), 'f:1: "a" is not defined'],
    ['define "a" "-" "<" "[>" 0 2\n', 'expected as many for each strand'],
    [`${PARTS}petal "a" 0 r 255 0 0 0 0 1 0\n`, 'expected at most 1'],
    [`${PARTS}@ s 1 1 "a" "" 1 2\n`, 'expected the value C'],
  ])('invalid feature file %# is rejected', (text, message) => expect(() => parseFeatures(text)).toThrow(message));

  test("special characters in a feature's name and text are preserved", () => {
    const name = `=a(b) \\ < & ' ; #1 "c"`;
    const shape = { name, background: '-', minus: '', plus: '', offsets: [0, 1] };
    const text =
      formatDefinitionLine(shape) + formatFeatureLine({ piece: 's', coordinate: 1, orientation: -1, name, text: name });
    const [, { feature }] = readFeatureEntries(TextReader.of(text));
    expect([feature.name, feature.text]).toEqual(Array(2).fill(name.replaceAll('"', "'")));
  });
});

test('GFF3 escapes reserved characters', () => {
  const record = {
    sequence: '>a b',
    source: 'x\ty',
    type: 't',
    start: 1,
    end: 2,
    attributes: { Name: '=a;b,c&d%\n', no: '' },
  };
  expect(formatGffLine(record)).toBe('%3Ea%20b\tx%09y\tt\t1\t2\t.\t.\t.\tName=%3Da%3Bb%2Cc%26d%25%0A\n');
});

test('translation', () => expect(translateBases(toBases('atgtggtaatagtgaagnagaatac'))).toBe('MW***XRI'));
