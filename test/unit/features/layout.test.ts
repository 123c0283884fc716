import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { listPositions } from '../../../src/core/interval/interval';
import { listRangeIndexes } from '../../../src/core/interval/range';
import { packAnnotations } from '../../../src/core/listing/packing';
import { findPieceRegions, getCoordinate, reverseComplementPiece } from '../../../src/core/listing/piece-region';
import { createFrameTranslator } from '../../../src/core/listing/translation';
import { toBases } from '../../../src/core/sequence/bases';
import { createLinearPlacement } from '../../../src/core/sequence/piece';
import { readMarksFile } from '../../../src/formats/delila/lister/marks';
import { drawSequenceMap } from '../../../src/graphics/map/map';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';

const createLinearPiece = (letters) => ({
  name: 'p',
  fullName: '',
  bases: toBases(letters),
  ...createLinearPlacement(letters.length),
});
const CIRCULAR_SYSTEM = { circular: true, direction: 1, lowest: 1, highest: 10 };
const getRegionCoordinates = (piece, start, end) =>
  findPieceRegions(piece, { start, end }).map((region) =>
    listPositions(region).map((index) => getCoordinate(piece, index)),
  );

test('regions are found on either strand of linear, circular and origin-spanning pieces', () => {
  const linearPiece = createLinearPiece('acgtacgtac');
  const circularPiece = { ...linearPiece, system: CIRCULAR_SYSTEM, circular: true };
  const originSpanningPiece = { ...createLinearPiece('acgtac'), system: CIRCULAR_SYSTEM, first: 8, last: 3 };
  expect(getRegionCoordinates(linearPiece, 8, 99)).toEqual([[8, 9, 10]]);
  expect(getRegionCoordinates(reverseComplementPiece(linearPiece), -5, 2)).toEqual([[2, 1]]);
  expect([
    getRegionCoordinates(linearPiece, 9, 2),
    getRegionCoordinates(linearPiece, 11, 12),
    getRegionCoordinates(circularPiece, 11, 12),
  ]).toEqual([[], [], []]);
  expect(getRegionCoordinates(circularPiece, 9, 2)).toEqual([[9, 10, 1, 2]]);
  expect(getRegionCoordinates(reverseComplementPiece(circularPiece), 9, 2)).toEqual([[2, 1, 10, 9]]);
  expect(getRegionCoordinates(originSpanningPiece, 10, 1)).toEqual([[10, 1]]);
  expect(getRegionCoordinates(originSpanningPiece, 2, 9)).toEqual([
    [8, 9],
    [2, 3],
  ]);
});

test('a peptide runs from a start to a stop, wherever the region begins', () => {
  const piece = createLinearPiece('cccatgaaatttTAAgggtaggtgccc');
  const translatePeptide = (start) => {
    const region = { piece, start, end: 27 };
    const [residues] = createFrameTranslator(region, { peptidesOnly: true, frames: [0] })(region);
    return residues.map(({ index, letter }) => letter + index).join(' ');
  };
  expect(translatePeptide(1)).toBe('M5 K8 F11 *14 *20 V23 P26');
  expect(translatePeptide(9)).toBe('F11 *14 *20 V23 P26');
  expect(translatePeptide(16)).toBe('*20 V23 P26');
});

test('packed blocks never overlap, and each takes the highest free slot', async () => {
  const sites = [undefined, undefined, {}, {}];
  const block = fc.record({ left: fc.nat(40), width: fc.nat(9), rise: fc.nat(3), site: fc.constantFrom(...sites) });
  const checkPacking = (blocks) => {
    const { placements, height } = packAnnotations(
      blocks.map((each) => ({ ...each, kind: 'box' })),
      ({ left, width, rise }) => ({ left, right: left + width + 1, height: rise + 1 }),
    );
    const cells = placements.flatMap(({ block: { left, right, height: rowCount }, depth }) =>
      listRangeIndexes({ from: left, to: right - 1 }).flatMap((x) =>
        listRangeIndexes({ from: depth, to: depth + rowCount - 1 }).map((y) => 100 * y + x),
      ),
    );
    expect(placements).toHaveLength(blocks.length);
    expect(new Set(cells).size).toBe(cells.length);
    expect(Math.floor(Math.max(-1, ...cells) / 100) + 1).toBe(height);
  };
  await fc.assert(fc.property(fc.array(block, { maxLength: 20 }), checkPacking));
  const overlappingBlocks = [0, 4, 8].map((left) => ({ kind: 'box', left, right: left + 5, height: 1 }));
  expect(packAnnotations(overlappingBlocks, (each) => each).height).toBe(2);
});

const flattenItems = (items) => items.flatMap((item) => (item.kind === 'group' ? flattenItems(item.items) : item));

test('a walker has letters as tall as their weights, upside down where negative, and clipped at lowestBits', () => {
  const matrix = {
    from: -1,
    to: 2,
    waves: [],
    counts: Array(4).fill([1, 1, 1, 1]),
    weights: Array(4).fill([2, 0.5, -1, -7]),
  };
  const style = { basesPerLine: 60, strands: 1, frames: [], lowestBits: -3, getColour: () => [0, 0, 0] };
  const drawLetters = (direction, zero) => {
    const walker = {
      kind: 'walker',
      start: 2,
      end: 5,
      zero,
      direction,
      matrix,
      label: '',
      labelledAt: 3,
      passes: true,
    };
    const listing = { piece: createLinearPiece('cacgtc'), start: 1, end: 6, annotations: [walker], marks: [] };
    const { pages } = drawSequenceMap([listing], style, { isPaged: false, marks: { source: '', definitions: [] } });
    const letters = flattenItems(pages[0]).filter(({ kind }) => kind === 'letter');
    const bit = Math.max(...letters.map(({ box }) => box.top)) / 2;
    return letters.map(({ character, box, upsideDown }) => [character, box.bottom / bit, box.top / bit, upsideDown]);
  };
  const expected = [
    ['A', 0, 2, false],
    ['C', 0, 0.5, false],
    ['G', -1, 0, true],
    ['T', -3, 0, true],
  ];
  expect(drawLetters(1, 3)).toEqual(expected);
  expect(drawLetters(-1, 4)).toEqual(expected.toReversed());
});

test('the marks reader handles mutated and re-encoded input', async () => {
  const marks = 'cf 3 1 0.5\nu\n/x {} def\n!\np next\nU 4 -1.3 4 -0.1 0 doubleY\nU 5 1 6 1 x\n';
  const parseMarks = (bytes) => readMarksFile(TextReader.of(bytes));
  expect(parseMarks(marks).byPiece.map(({ length }) => length)).toEqual([1, 2]);
  await expectToHandleMutations(marks, parseMarks);
  expectSameForEncodings(marks, parseMarks);
});
