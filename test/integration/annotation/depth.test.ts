import { gunzipSync, gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CoverageProfile } from '../../../src/annotation/coverage/profile';
import { BamParser } from '../../../src/formats/sam/bam';
import { readAlignments } from '../../../src/formats/sam/reader';
import { buildPileups, createAccumulator, formatTable, readSample } from '../../support/annotation/support';
import { expectToHandleMutations } from '../../support/fuzzing';
import { testWith } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

/** Returns the tiles and summary of each contig, reading `bytes` in chunks of `chunkLength`. */
async function computeProfiles(bytes, lengths, filter = {}, chunkLength = 1000) {
  const accumulator = createAccumulator(lengths, filter);
  const chunks = [];
  for (let offset = 0; offset < bytes.length; offset += chunkLength)
    chunks.push(Buffer.from(bytes.subarray(offset, offset + chunkLength)));
  await readAlignments(chunks.values(), 'reads', accumulator);
  return buildPileups(accumulator);
}

const SAMPLE_CONTIGS = { head: 7300, immunity: 4700, lysis: 3602 };
const countReads = async (...args) => (await computeProfiles(...args)).map(({ summary }) => summary.readCount);

testWith('samtools')('depths equal those of samtools depth, on random CIGARs and flags', async () => {
  const lengths = { short: 200, long: 65_650 };
  const operation = fc.tuple(fc.integer({ min: 1, max: 30 }), fc.constantFrom(...'MMM=XIDNP'));
  const record = fc.record({
    // Reads on `long` cross a tile boundary.
    location: fc.constantFrom(['short', 0], ['long', 65_450]),
    position: fc.integer({ min: 1, max: 200 }),
    flags: fc.subarray([1, 2, 4, 16, 64, 256, 512, 1024, 2048], { maxLength: 2 }),
    clip: fc.constantFrom('', '3S', '2H', '2H3S'),
    operations: fc.array(operation, { minLength: 1, maxLength: 6 }),
    quality: fc.constantFrom(0, 42),
  });
  const workspace = createWorkspace();
  const checkAgreement = async (records) => {
    const lines = records.map(({ location: [contig, offset], position, flags, clip, operations, quality }, i) => {
      const flag = flags.reduce((a, b) => a + b, 0);
      return `r${i}|${flag}|${contig}|${offset + position}|${quality}|${clip}${operations.flat().join('')}|*|0|0|*|*`;
    });
    workspace.write('in.sam', formatTable('@SQ|SN:short|LN:200', '@SQ|SN:long|LN:65650', ...lines));
    const expected = { short: new Uint32Array(200), long: new Uint32Array(65_650) };
    const report = workspace.run('samtools view -b in.sam > in.bam; samtools sort in.sam | samtools depth -');
    for (const [, contig, position, depth] of report.matchAll(/(\w+)\t(\d+)\t(\d+)/g))
      expected[contig][position - 1] = depth;
    for (const file of ['in.sam', 'in.bam']) {
      const actual = await computeProfiles(workspace.readBytes(file), lengths);
      for (const [i, [contig, end]] of Object.entries(lengths).entries()) {
        const depths = new Uint32Array(end);
        new CoverageProfile(actual[i].tiles).visitRuns({ start: 1, end }, (start, length, depth) =>
          depths.fill(depth, start - 1, start - 1 + length),
        );
        expect(depths.join()).toBe(expected[contig].join());
      }
    }
  };
  await fc.assert(fc.property(fc.array(record, { minLength: 1, maxLength: 150, size: 'max' }), checkAgreement), {
    numRuns: 12,
  });
});

test('BAM parsing is independent of compression and chunk size', async () => {
  const bam = readSample('early.bam');
  const expected = await computeProfiles(bam, SAMPLE_CONTIGS);
  expect(expected.map(({ summary }) => summary.readCount)).toEqual([40, 480, 30]);
  for (const bytes of [gunzipSync(bam), gzipSync(bam), gzipSync(gunzipSync(bam))]) {
    expect(await computeProfiles(bytes, SAMPLE_CONTIGS)).toEqual(expected);
  }
  const accumulator = createAccumulator(SAMPLE_CONTIGS);
  const parser = new BamParser('reads', accumulator);
  for (const byte of gunzipSync(bam)) parser.push(Buffer.of(byte));
  parser.finish();
  expect(buildPileups(accumulator)).toEqual(expected);
});

test('a BAM file that is truncated, corrupt or of another assembly is rejected', async () => {
  const bam = readSample('early.bam');
  const expectRejection = (bytes, lengths = SAMPLE_CONTIGS) => expect(computeProfiles(bytes, lengths)).rejects;
  for (const length of [60, 5000, bam.length - 28, bam.length - 1])
    await expectRejection(bam.subarray(0, length)).toThrow(/^reads: .*(truncated|cut short)/);
  await expectRejection(gunzipSync(bam).subarray(0, 9000)).toThrow(/truncated/);
  await expectRejection(Buffer.from(bam).fill(0, 13_000, 13_004)).toThrow(/^reads: .*damaged/);
  await expectRejection(bam, { ...SAMPLE_CONTIGS, lysis: 3600 }).toThrow(/"lysis" has 3602 bases here and 3600/);
  await expectRejection(Buffer.alloc(0)).toThrow(/^reads: is empty/);
  await expectRejection(bam.subarray(-28)).toThrow(/^reads: holds nothing/);
  await expectRejection(Buffer.from('@r1\nACGT\n+\nFFFF\n')).toThrow(/this is FASTQ/);
  await expectRejection(Buffer.from('CRAM\x03\x00')).toThrow(/this is CRAM/);
  await expectRejection(Buffer.from('BAM\x01\0\0\0\0\x01\0\0\0\xff\xff\xff\x7f', 'latin1')).toThrow(
    /256 MiB, which is the limit/,
  );
  await expectToHandleMutations(gunzipSync(bam).subarray(0, 1500), (bytes) => {
    new BamParser('reads', createAccumulator(SAMPLE_CONTIGS, { minIdentity: 90 })).push(bytes);
  });
});

testWith('samtools')('parses NM after tags of any type, and a CIGAR of 70,000 operations', async () => {
  const workspace = createWorkspace({
    'in.sam': formatTable(
      '@SQ|SN:c|LN:80000',
      'a|0|c|1|9|100M|*|0|0|*|*|XB:B:s,1,2,3|XZ:Z:NM|XF:f:1.5|XA:A:N|NM:i:3',
      'b|0|c|1|9|1000M|*|0|0|*|*|NM:i:300',
      `long|0|c|1|9|${'1M1D'.repeat(35_000)}|*|0|0|${'A'.repeat(35_000)}|*|NM:i:35000`,
    ),
  });
  workspace.run('samtools view -b in.sam > in.bam');
  for (const bytes of [workspace.readBytes('in.sam'), workspace.readBytes('in.bam')]) {
    expect((await computeProfiles(bytes, { c: 80_000 }))[0].summary.depthSum).toBe(36_100);
    for (const [minIdentity, readCount] of [
      [50, 3],
      [70, 2],
      [97, 1],
      [97.1, 0],
    ]) {
      expect(await countReads(bytes, { c: 80_000 }, { minIdentity })).toEqual([readCount]);
    }
  }
});
