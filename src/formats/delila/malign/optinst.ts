/** `optinst`: for each class of alignments, the book coordinate at which each sequence is now anchored. */

import type { AlignmentClass } from '../../../core/alignment/search';
import { formatFixed, formatInteger } from '../../../io/numbers';
import { RowWriter } from '../../../io/row-writer';
import type { Sink } from '../../../io/sink';
import { splitFields, type TextReader } from '../../../io/text-reader';
import { COORDINATE_TABLE, readIntegerTable, writeIntegerTable } from './number-table';

export interface OptinstClass {
  runs: number;
  uncertainty: number;
  coordinates: number[];
}

export function writeOptinst(
  sink: Sink,
  classes: readonly AlignmentClass[],
  getCoordinate: (sequence: number, shift: number) => number,
): void {
  const out = new RowWriter(sink);
  const coordinates = new Float64Array(classes[0].shifts.length);
  out.writeString(`${formatInteger(coordinates.length, 12)} ${formatInteger(classes.length, 12)}\n`);
  for (const { runs, uncertainty, shifts } of classes) {
    out.writeString(`${formatInteger(runs, 5)} ${formatFixed(uncertainty, 12, 7)}\n`);
    for (let i = 0; i < shifts.length; i++) coordinates[i] = getCoordinate(i, shifts[i]);
    writeIntegerTable(out, coordinates, COORDINATE_TABLE);
  }
  out.flush();
}

function readNextFields(reader: TextReader, expected: string): string[] {
  reader.skipBlankLines();
  return splitFields(reader.requireLine(expected));
}

/**
 * Reads the class with the 1-based `rank`. Consumes the rest of the input, so that malign can finish writing to a pipe.
 */
export function readOptinstClass(reader: TextReader, rank: number): OptinstClass {
  const counts = readNextFields(reader, 'the optinst that malign writes');
  const sequenceCount = reader.integer(counts[0], "the number of sequences, with which malign's optinst starts");
  const classCount = reader.integer(counts[1], 'the number of classes');
  if (rank > classCount) reader.fail(`there is no alignment class ${rank}; expected a class from 1 to ${classCount}`);
  const readClass = (): OptinstClass => {
    const [runs, uncertainty] = readNextFields(reader, 'a class of alignments');
    return {
      runs: reader.integer(runs, 'the number of runs'),
      uncertainty: reader.real(uncertainty, 'the uncertainty H'),
      coordinates: readIntegerTable(reader, sequenceCount, COORDINATE_TABLE, 'a coordinate'),
    };
  };
  for (let skipped = 1; skipped < rank; skipped++) readClass();
  const requestedClass = readClass();
  while (reader.nextBlock());
  return requestedClass;
}
