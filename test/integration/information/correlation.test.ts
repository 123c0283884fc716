import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BasePlanes } from '../../../src/core/information/base-planes';
import { createLinearPlacement } from '../../../src/core/sequence/piece';
import { runWithScalarFallback } from '../../support/kernels';
import { createWorkspace } from '../../support/workspace';

/** Returns a Park–Miller generator of integers in [0, `limit`). */
function createRandom(seed: number) {
  return (limit: number) => {
    seed = (seed * 48271) % 2147483647;
    return Math.floor((seed / 2147483647) * limit);
  };
}

const parseTable = (text: string) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t').map(Number));

test('diana finds the base pairs of a simulated stem, with no false positives', () => {
  const random = createRandom(7);
  const stem = [
    [3, 28],
    [4, 27],
    [5, 26],
    [12, 19],
  ];
  const sites = Array.from({ length: 300 }, (_, i) => {
    const bases = Array.from({ length: 30 }, () => random(4));
    // Each pair is complementary by construction in 60% of the sites; every single position stays uniform.
    for (const [x, y] of stem) if (random(10) < 6) bases[y - 1] = 3 - bases[x - 1];
    return `>s${i}\n${bases.map((base) => 'ACGU'[base]).join('')}\n`;
  });
  const workspace = createWorkspace({ 'rna.fa': sites.join('') });
  const { stderr } = workspace.try('diana rna.fa -o pairs.tsv');
  const pairs = parseTable(workspace.read('pairs.tsv'));
  expect(pairs).toHaveLength(435);
  const significant = pairs.filter((pair) => pair[7] * pairs.length < 0.01);
  expect(significant.map(([x, y]) => [x, y])).toEqual(stem);
  for (const [x, y] of stem) expect(stderr).toMatch(new RegExp(`  ${x} and ${y}: 0\\.\\d+ bits, P = .* \\*\n`));
  const others = pairs.filter((pair) => !significant.includes(pair));
  expect(others.reduce((total, pair) => total + pair[4], 0) / others.length).toBeCloseTo(0, 2);
  expect(workspace.run('diana -q rna.fa --format svg')).toContain('mutual information (bits)');
});

test('an N or a gap excludes a site only from the pairs that include that position', () => {
  const workspace = createWorkspace({
    'sites.fa': '>a\nAAA\n>b\nCCN\n>c\n-GG\n>d\nTT\n',
    stopped: '* sites\naaa.\nccn.\n-gg.\ntt.\n',
  });
  workspace.write('sites.sto', '# STOCKHOLM 1.0\na AAA\nb CCN\nc .GG\nd UU-\n#=GC SS_cons <.>\n//\n');
  expect(workspace.runExpectingError('sed s/AAA/PEL/ sites.sto | diana -')).toContain('expected DNA or RNA');
  const expected = [
    [-1, 0, 3],
    [-1, 1, 1],
    [0, 1, 2],
  ];
  for (const file of ['sites.fa', 'stopped', 'sites.sto'])
    expect(
      parseTable(workspace.run(`diana ${file} --first-position -1 --table -`)).map((row) => row.slice(0, 3)),
    ).toEqual(expected);
});

test('bit-plane counts match a naive loop, with and without the kernel', async () => {
  const checkCounts = (seed: number, siteCount: number) => {
    const random = createRandom(seed);
    const sites = Array.from({ length: siteCount + 3 }, () => {
      // 98% of the bases are `a`, so that the kernel's 8-bit accumulators approach overflow.
      const bases = Uint8Array.from({ length: 2 + random(3) }, () => (random(50) ? 0 : random(5)));
      const piece = { name: '', fullName: '', bases, ...createLinearPlacement(bases.length) };
      return { piece, alignedIndex: random(50) ? 2 : random(6) - 1 };
    });
    const expected = Array(16).fill(0);
    for (const { piece, alignedIndex } of sites.slice(0, siteCount)) {
      const [a, b] = [piece.bases[alignedIndex - 2], piece.bases[alignedIndex - 1]];
      if (a < 4 && b < 4) expected[4 * a + b]++;
    }
    const countPairs = () => [...new BasePlanes(sites, siteCount, { from: -1, to: 1 }).countDinucleotides(-1, 0)];
    expect(countPairs()).toEqual(expected);
    expect(runWithScalarFallback(countPairs)).toEqual(expected);
  };
  const sizes = fc.oneof(fc.integer({ min: 1, max: 130 }), fc.integer({ min: 3900, max: 9000 }));
  await fc.assert(fc.property(fc.integer({ min: 1, max: 1e9 }), sizes, checkCounts), { seed: 1, numRuns: 20 });
});
