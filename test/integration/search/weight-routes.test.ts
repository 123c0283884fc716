import { describe, expect, test } from 'vitest';
import * as delila from '../../../src/index';
import { parseRecords } from '../../support/variants/support';
import { createWorkspace } from '../../support/workspace';

const SITES = ['acg', 'acg', 'act', 'agg', 'ccg', 'aca'];
const INTEGER_COUNTS = delila.countBases(SITES);
const FRACTIONAL_COUNTS = [
  [19.5, 0.5, 0, 0],
  [0, 12.25, 7.75, 0],
  [2, 0, 15, 3],
];

function expectWeights(actual, expected, decimalCount) {
  expect(actual.weights).toEqual(expected.weights.map((row) => row.map((bits) => expect.closeTo(bits, decimalCount))));
}

describe.each([
  ['integer', INTEGER_COUNTS],
  ['fractional', FRACTIONAL_COUNTS],
])('the weights of weightMatrix for %s counts', (_, counts) => {
  const expected = delila.weightMatrix(counts);
  const jaspar = delila.writeJaspar([{ counts }]);
  const files = { 'm.jaspar': jaspar, 'expected.ribl': delila.writeRibl(expected), 's.fa': '>s\nacg\n' };

  test("equal those of readWeightMatrices, and those of a logo's counts", () => {
    expect(delila.readWeightMatrices(jaspar)[0].weights).toEqual(expected.weights);
    expect(delila.weightMatrix(delila.readMotifs(jaspar)[0].columns.map((column) => column.counts))).toEqual(expected);
  });

  test("equal scan's", () => {
    const features = createWorkspace(files).run('scan s.fa --ribl m.jaspar --format features');
    expectWeights(delila.readRibl(features.slice(features.indexOf('ribl "'))), expected, 5);
  });

  test("give rivar's scores for every substitution", () => {
    const variants = [...'acg'].flatMap((ref, i) =>
      [...'acgt'.replace(ref, '')].map((alt) => ({
        flag: `--variant s:${i + 1}:${ref}:${alt}`,
        site: [...'acg'].with(i, alt).join(''),
      })),
    );
    const flags = variants.map(({ flag }) => flag).join(' ');
    const table = createWorkspace(files).run(
      `rivar ${flags} --genome s.fa --ribl m.jaspar --strands one --min-bits -100`,
    );
    // The windows that extend past the three bases give each variant an `unscored` row too.
    const scored = parseRecords(table).filter(({ effect }) => effect !== 'unscored');
    expect(scored.map((record) => Number(record.alt_bits))).toEqual(
      variants.map(({ site }) => expect.closeTo(delila.individualInformation(expected, site), 2)),
    );
  });

  test("are at distance 0 from diffribl's", () => {
    const table = createWorkspace(files).run('diffribl m.jaspar expected.ribl --measure euclidean --table -');
    expect(parseRecords(table).map(({ total }) => Number(total))).toEqual([expect.closeTo(0, 4)]);
  });
});

test('ri gives the weights of weightMatrix, up to the five decimals of E(Hnb) in rsdata', () => {
  const workspace = createWorkspace({ 'sites.fa': delila.writeFasta(SITES) });
  workspace.run('ri sites.fa --ribl ribl');
  expectWeights(delila.readRibl(workspace.read('ribl')), delila.weightMatrix(INTEGER_COUNTS), 4);
});

test('an unobserved base scores less than a base with a count below 1', () => {
  const [, rareWeight, unseenWeight] = delila.weightMatrix(FRACTIONAL_COUNTS).weights[0];
  expect(unseenWeight).toBeCloseTo(-3.57, 2);
  expect(rareWeight - unseenWeight).toBeCloseTo(Math.log2(22 / 20), 9);
});

test('a matrix keeps its identifier, name and alphabet', () => {
  const jaspar = delila.writeJaspar([{ name: 'M1', description: 'factor', letters: 'ACGU', counts: INTEGER_COUNTS }]);
  expect(delila.readWeightMatrices(jaspar)).toMatchObject([{ name: 'M1', description: 'factor', isRna: true }]);
});
