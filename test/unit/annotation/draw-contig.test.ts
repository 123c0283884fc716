import { expect, test } from 'vitest';
import { createGeneBand } from '../../../src/analysis/contigs/gene-band';
import { toBases } from '../../../src/core/sequence/bases';
import { computeGcProfile } from '../../../src/core/sequence/gc-content';
import { GenbankFeature } from '../../../src/formats/genbank/feature';

test('GC content is computed per window, excluding unknown bases', () => {
  const profile = computeGcProfile(toBases('aaaagcgcgannnnnn'), { start: 1, end: 16 }, 4, 4);
  expect([...profile]).toEqual([0, 100, 50, Number.NaN]);
});

test.each([
  [
    'exons',
    [
      [1, 10],
      [21, 30],
    ],
    [
      {
        start: 1,
        end: 30,
        exons: [
          { start: 1, end: 10 },
          { start: 21, end: 30 },
        ],
      },
    ],
  ],
  [
    'a gene across the origin',
    [
      [91, 100],
      [1, 20],
    ],
    [{ start: 91, end: 120, exons: undefined }],
  ],
  [
    'a trans-spliced gene',
    [
      [50, 60],
      [5, 9],
      [70, 80],
    ],
    [{ start: 50 }, { start: 5 }, { start: 70 }],
  ],
])('the parts of %s', (_, parts, arrows) => {
  const location = `join(${parts.map((part) => part.join('..'))})`;
  const feature = new GenbankFeature('CDS', location, [], 1, { fileName: 'db' });
  expect(createGeneBand([{ feature, parts: feature.parts }], 100).features).toMatchObject(arrows);
});
