import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectBestMatches, transferAnnotations } from '../../../src/annotation/annotations/best-match';
import { removeDuplicates } from '../../../src/annotation/annotations/duplicates';
import { decodeAnnotationTiles, encodeAnnotationTiles } from '../../../src/annotation/store/annotation-tiles';
import { TileSorter } from '../../../src/annotation/store/tile-sorter';
import { getOverlapLength } from '../../../src/core/interval/interval';
import { createContigTable } from '../../support/annotation/support';

const createAnnotation = (start, end, overrides = {}) => ({
  start,
  end,
  strand: 1,
  type: 'T',
  accession: 'a',
  description: 'a',
  serial: 0,
  featureKey: '',
  attributes: '',
  ...overrides,
});

test('best-match selection equals a naive pairwise comparison', async () => {
  const match = fc
    .tuple(fc.integer({ min: 1, max: 9000 }), fc.nat(5000), fc.nat(9))
    .map(([start, extraLength, evalue]) => createAnnotation(start, start + extraLength, { evalue: `${evalue}` }));
  await fc.assert(
    fc.property(fc.array(match, { maxLength: 40, size: 'max' }), fc.nat(900), (matches, overlap) => {
      const kept = [];
      for (const candidate of matches.toSorted((a, b) => a.evalue - b.evalue || b.end - b.start - (a.end - a.start))) {
        if (kept.every((better) => getOverlapLength(better, candidate) <= overlap)) kept.push(candidate);
      }
      expect(selectBestMatches(matches, overlap)).toEqual(matches.filter((candidate) => kept.includes(candidate)));
    }),
  );
});

test('a gene takes its name from the first type that covers half of it on its strand', () => {
  const createNamedAnnotation = (accession, start, end, overrides) =>
    createAnnotation(start, end, { accession, ...overrides });
  const first = [
    createNamedAnnotation('opposite', 1, 100, { strand: -1 }),
    createNamedAnnotation('half', 251, 400, { strand: undefined }),
    createNamedAnnotation('less', 452, 600),
  ];
  const second = [
    createNamedAnnotation('worse', 1, 300, { evalue: '1' }),
    createNamedAnnotation('better', 1, 300, { evalue: '0.1' }),
  ];
  const genes = [createAnnotation(1, 100), createAnnotation(201, 300), createAnnotation(401, 500)];
  expect(transferAnnotations(genes, [first, second]).map(({ accession }) => accession)).toEqual([
    'better',
    'half',
    'a',
  ]);
});

const roundTripAnnotations = (all) =>
  decodeAnnotationTiles(
    encodeAnnotationTiles(all, 2 ** 31).map((tile) => removeDuplicates(tile).tile),
    'T',
  );

test('annotations round-trip through tiles, without duplicates', async () => {
  const name = fc.constantFrom('', 'a', 'ab', 'µ😀');
  const annotationArbitrary = fc
    .tuple(
      fc.constantFrom(1, 10, 1_000_000),
      name,
      fc.constantFrom(undefined, 0, 97.15),
      fc.constantFrom(undefined, '0.0'),
    )
    .map(([start, accession, identity, evalue]) => createAnnotation(start, start, { accession, identity, evalue }));
  await fc.assert(
    fc.property(fc.array(annotationArbitrary, { maxLength: 200, size: 'max' }), (all) => {
      const texts = all.map((item) => JSON.stringify(item));
      const numbered = all.map((item, serial) => ({ ...item, serial }));
      expect(roundTripAnnotations(numbered)).toEqual(numbered.filter((_, i) => texts.indexOf(texts[i]) === i));
    }),
  );
  expect(roundTripAnnotations([createAnnotation(1, 2, { accession: 'a\tb', description: 'µ\nc' })])).toMatchObject([
    { accession: 'a b', description: 'µ c' },
  ]);
});

test('the key and attributes of a duplicate are merged once', () => {
  const [gene, cds] = [
    { featureKey: 'gene', attributes: 'ID=g' },
    { featureKey: 'CDS', attributes: 'KO=K00001' },
  ];
  expect(
    roundTripAnnotations([
      createAnnotation(1, 9, gene),
      createAnnotation(5, 9),
      createAnnotation(1, 9, cds),
      createAnnotation(1, 9, cds),
    ]),
  ).toMatchObject([
    { start: 1, featureKey: 'CDS', attributes: 'ID=g;KO=K00001' },
    { start: 5, attributes: '' },
  ]);
});

test('TileSorter preserves record order within a tile for any buffer size', async () => {
  const contigs = createContigTable({ a: 100, b: 100, long: 70_000, c: 100 });
  const tiles = [
    [0, 0],
    [1, 0],
    [2, 0],
    [2, 1],
    [3, 0],
  ];
  const records = fc.array(fc.tuple(fc.constantFrom(...tiles), fc.string({ minLength: 1, maxLength: 90 })), {
    size: 'medium',
  });
  await fc.assert(
    fc.property(records, fc.integer({ min: 1, max: 500 }), (all, maxBufferBytes) => {
      const sorter = new TileSorter(contigs, maxBufferBytes);
      for (const [tile, text] of all) {
        sorter.record.writeBytes(Buffer.from(text));
        sorter.finishRecord(...tile);
      }
      for (const tile of tiles) {
        const expectedTexts = all.filter(([on]) => on === tile).map(([, text]) => text);
        expect(Buffer.concat(sorter.takeRecords(...tile)).toString()).toBe(expectedTexts.join(''));
      }
    }),
  );
});
