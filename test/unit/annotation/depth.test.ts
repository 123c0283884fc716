import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CoverageProfile, computeMeanDepths, summariseCoverage } from '../../../src/annotation/coverage/profile';
import { buildPileups, createAccumulator } from '../../support/annotation/support';

test('two merged lanes match a naive per-base count in any region', async () => {
  // All positions are within 30 bases of a tile boundary, including the contig end.
  const [first, length] = [65_507, 65_566];
  const position = fc.integer({ min: first, max: length });
  const operation = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.constantFrom(...'MMDNI'));
  const read = fc.record({
    start: position,
    operations: fc.array(operation, { minLength: 1, maxLength: 4 }),
    isRead: fc.boolean(),
  });
  const lane = fc.array(read, { maxLength: 60, size: 'max' });
  const region = fc
    .tuple(position, fc.nat(25))
    .map(([start, extraLength]) => ({ start, end: Math.min(length, start + extraLength) }));
  const accumulateReads = (alignments) => {
    const accumulator = createAccumulator({ c: length });
    for (const { start, operations, isRead } of alignments) {
      const cigar = operations.map(([count, letter]) => 16 * count + 'MIDN'.indexOf(letter));
      accumulator.addGappedAlignment(0, start, { cigar, operationCount: cigar.length }, isRead);
    }
    return accumulator;
  };
  const expandAlignment = ({ start, operations, isRead }) => {
    const letters = operations.flatMap(([count, letter]) => (letter === 'I' ? [] : Array(count).fill(letter)));
    const bases = letters.flatMap((letter, i) => (letter === 'M' ? start + i : []));
    return { isRead, start, end: start + Math.max(1, letters.length) - 1, bases };
  };
  const checkAgreement = (firstLane, secondLane, regions) => {
    const all = [...firstLane, ...secondLane].map(expandAlignment);
    const [{ tiles, summary }] = buildPileups(accumulateReads(secondLane), buildPileups(accumulateReads(firstLane)));
    const profile = new CoverageProfile(tiles);
    expect(summary).toEqual(summariseCoverage(profile, { start: 1, end: length }));
    for (const { start, end } of regions) {
      const depths = Array.from(
        { length: end - start + 1 },
        (_, i) => all.filter(({ bases }) => bases.includes(start + i)).length,
      );
      const depthSum = depths.reduce((a, b) => a + b);
      const spanning = all.filter((it) => it.isRead && it.start <= end && it.end >= start);
      const coveredCount = depths.filter(Boolean).length;
      expect(summariseCoverage(profile, { start, end })).toEqual({
        readCount: spanning.length,
        depthSum,
        coveredCount,
        maxDepth: Math.max(...depths),
      });
      expect(profile.countReads({ start, end })).toBe(
        spanning.filter(({ bases }) => bases.some((offset) => offset >= start && offset <= end)).length,
      );
      expect(computeMeanDepths(profile, { start, end }, 7).reduce((a, b) => a + b) / 7).toBeCloseTo(
        depthSum / depths.length,
        4,
      );
    }
  };
  await fc.assert(fc.property(lane, lane, fc.array(region, { minLength: 5, maxLength: 10 }), checkAgreement), {
    numRuns: 50,
  });
});
