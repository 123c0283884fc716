import { expect, test } from 'vitest';
import { readAlignments } from '../../../src/formats/sam/reader';
import { buildPileups, createAccumulator, formatTable } from '../../support/annotation/support';

test('a record at POS 0 is unmapped', async () => {
  const accumulator = createAccumulator({ c: 100 });
  const sam = formatTable('@SQ|SN:c|LN:100', 'a|0|c|0|9|10M|*|0|0|*|*', 'b|0|c|1|9|20M|*|0|0|*|*');
  await readAlignments([Buffer.from(sam)].values(), 'reads', accumulator);
  expect(buildPileups(accumulator)[0].summary).toMatchObject({ readCount: 1, depthSum: 20 });
});
