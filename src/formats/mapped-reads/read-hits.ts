/** Reads the tables of the read mappers RazerS 3 and Vmatch, which may list several hits per read. */

import { createStrandedInterval } from '../../core/interval/interval';
import { splitFields, type TextReader } from '../../io/text-reader';
import { parseIdentityField, readTabRecords, requireFieldCount } from '../farao/fields';
import type { ContigRecord } from '../farao/records';

export interface ScoredRecord extends ContigRecord {
  score: number;
}

export function* readRazers(reader: TextReader): Generator<ScoredRecord> {
  for (const row of readTabRecords(reader, 8, "the 8 columns of RazerS 3's format")) {
    // With -pf 1 positions are 1-based, so the read begins at 1. The default is 0-based and half-open.
    const offset = reader.integer(row[1], "the read's beginning") === 1 ? 0 : 1;
    const { start, end, strand } = createStrandedInterval(
      reader.integer(row[5], 'the start'),
      reader.integer(row[6], 'the end'),
    );
    const identity = parseIdentityField(reader, row[7]);
    yield { contig: row[4], name: row[0], start: start + offset, end, strand, identity, score: identity };
  }
}

/** Without -showdesc, Vmatch writes 0-based contig indexes, which `getContigName` resolves. */
export function* readVmatch(
  reader: TextReader,
  getContigName: (index: number) => string | undefined,
): Generator<ScoredRecord> {
  let hasContigNames = false;
  for (const line of reader) {
    if (line.startsWith('# args=')) hasContigNames = line.includes('-showdesc');
    if (line[0] === '#' || !line.trim()) continue;
    const row = requireFieldCount(reader, splitFields(line), 11, "the 11 of Vmatch's default output");
    const [length, zeroBasedStart] = [reader.integer(row[0], 'the length'), reader.integer(row[2], 'the position')];
    if (length < 1) reader.fail(`found a length of ${length}; expected at least 1`);
    yield {
      contig: (!hasContigNames && /^\d+$/.test(row[1]) && getContigName(Number(row[1]))) || row[1],
      name: row[5],
      ...createStrandedInterval(zeroBasedStart + 1, zeroBasedStart + length),
      identity: parseIdentityField(reader, row[10]),
      score: reader.real(row[9], 'the score'),
    };
  }
}
