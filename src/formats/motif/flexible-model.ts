/**
 * The model of a site with several parts: a first line, then `ribl` blocks with a `gap` block between each two.
 *
 *     multiscan model 1
 *     cutoff 8
 *     ribl "sd" ...
 *     gap
 *     8 120
 *     9 310
 *     ribl "ir" ...
 */

import { deduplicateMatrixNames } from '../../core/motif/count-matrix';
import type { WeightMatrix } from '../../core/motif/weight-matrix';
import type { FlexibleModel, GapHistogram } from '../../core/scan/flexible-sites';
import { rejectOtherFormats } from '../../io/known-formats';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { readRibl } from '../delila/ribl/ribl';
import { validateWeightMatrix } from './weight-matrices';

const VERSION = 1;
const MAX_PART_COUNT = 10;
/** In bases, from position 0 of the first part to position 0 of the last. */
const MAX_TOTAL_DISTANCE = 1000;

export interface StoredModel extends FlexibleModel<WeightMatrix> {
  /** The model's default minimum total score, in bits. */
  cutoff: number;
}

export function readFlexibleModel(reader: TextReader): StoredModel {
  readVersion(reader);
  const hasCutoff = /^\s*cutoff\b/i.test(peekContentLine(reader) ?? '');
  const cutoff = hasCutoff
    ? reader.real(splitFields(reader.requireLine('a cut-off'))[1], 'the least total in bits')
    : 0;
  const parts = [readPart(reader)];
  const gaps: GapHistogram[] = [];
  let totalDistance = 0;
  do {
    const gap = readGap(reader);
    totalDistance += Math.max(...gap.map(({ distance }) => distance));
    if (totalDistance > MAX_TOTAL_DISTANCE)
      reader.fail(`the gaps add up to over ${MAX_TOTAL_DISTANCE} bases, which is the limit`);
    gaps.push(gap);
    if (parts.push(readPart(reader)) > MAX_PART_COUNT)
      reader.fail(`the model has over ${MAX_PART_COUNT} parts, which is the limit`);
  } while (peekContentLine(reader) !== undefined);
  return { parts: deduplicateMatrixNames(parts), gaps, cutoff };
}

/** Skips empty lines and comments, and returns the next line without consuming it. */
function peekContentLine(reader: TextReader): string | undefined {
  while (/^\s*[*#]/.test(reader.skipBlankLines() ?? '')) reader.nextLine();
  return reader.peekLine();
}

function readContentLine(reader: TextReader, expected: string): string {
  peekContentLine(reader);
  return reader.requireLine(expected);
}

function readVersion(reader: TextReader): void {
  const expected = `the line "multiscan model ${VERSION}"`;
  rejectOtherFormats(reader, expected);
  const line = readContentLine(reader, expected);
  const version =
    /^\s*multiscan\s+model\s+(\d+)/i.exec(line)?.[1] ?? reader.fail(`${describeFound(line)}; expected ${expected}`);
  if (Number(version) > VERSION) {
    reader.fail(`the model is of version ${version}, from a newer multiscan; expected version ${VERSION}`);
  }
}

/** Replaces `-` and whitespace in the part's name, because they are the separators in the names of gaps and totals. */
function readPart(reader: TextReader): WeightMatrix {
  peekContentLine(reader);
  const ribl = validateWeightMatrix(readRibl(reader), reader);
  return { ...ribl, name: ribl.name.replace(/[-\s]/g, '_') };
}

function readGap(reader: TextReader): GapHistogram {
  const expected = 'the line "gap", and then another part';
  const firstLine = readContentLine(reader, expected);
  if (!/^\s*gap\b/i.test(firstLine)) reader.fail(`${describeFound(firstLine)}; expected ${expected}`);
  const counts = new Map<number, number>();
  while (/^\s*[\d+-]/.test(peekContentLine(reader) ?? '')) {
    const row = splitFields(reader.requireLine('a distance'));
    const [distance, count] = [reader.real(row[0], 'a distance'), reader.integer(row[1], 'its number of sites')];
    // genhis writes the start of each bin with decimals.
    const isWideBin = row[0].includes('.') && counts.size > 0 && !counts.has(distance - 1);
    if (!Number.isInteger(distance) || isWideBin)
      reader.fail(`found the distance ${row[0]}; expected integer distances, in bins of one base (genhis --step 1)`);
    if (count && (distance < 1 || distance > MAX_TOTAL_DISTANCE))
      reader.fail(`found the distance ${distance}; expected 1 to ${MAX_TOTAL_DISTANCE}`);
    if (count < 0) reader.fail(`found ${count} sites; expected 0 or more`);
    if (counts.has(distance)) reader.fail(`the distance ${distance} is given twice; expected it once`);
    counts.set(distance, count);
  }
  const histogram = [...counts].map(([distance, count]) => ({ distance, count })).filter(({ count }) => count > 0);
  return histogram.length ? histogram : reader.fail('the gap has no sites; expected lines of a distance and a count');
}
