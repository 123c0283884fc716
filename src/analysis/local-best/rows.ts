/** localbest for files with one site per row: BED, GFF, scan's table and `data`. Rows are copied unchanged. */

import { isSitePart } from '../../core/genes/feature';
import { getFivePrimeEnd } from '../../core/interval/interval';
import { NonMaximumSuppressor } from '../../core/scan/best-sites';
import type { RegionOptions } from '../../formats/bed/record';
import { readGffRows } from '../../formats/gff/row';
import { readRegions } from '../../formats/regions/reader';
import { detectTextFormat } from '../../io/known-formats';
import { splitFields, type TextReader } from '../../io/text-reader';
import type { SitePartition } from './partition';

interface Row {
  sequence: string;
  name: string;
  coordinate: number;
  score?: number;
  /** True for a part of the preceding flexible site; it is kept or suppressed with that site. */
  isPart?: boolean;
  lineNumber: number;
}

const looksLikeData = (sample: string): boolean => /^\* (multi)?scan\n(\*.*\n)*\* +1 piece number\n/.test(sample);

function* readDataRows(reader: TextReader): Generator<Row> {
  for (const line of reader) {
    if (/^\s*(\*|$)/.test(line)) continue;
    const [, , sequence, coordinate, , bits, , , , name = ''] = splitFields(line);
    const { lineNumber } = reader;
    yield {
      sequence,
      name,
      coordinate: reader.integer(coordinate, 'a coordinate'),
      score: reader.real(bits, 'Ri'),
      lineNumber,
    };
  }
}

/** A row without position 0 is at its 5′ end, which is position 0 of any database motif. `Name` is the matrix's. */
function* readGffSiteRows(reader: TextReader): Generator<Row> {
  for (const row of readGffRows(reader)) {
    const { sequence, type, score, summit, lineNumber } = row;
    const name = row.getAttribute('Name') ?? type;
    yield { sequence, name, coordinate: summit ?? getFivePrimeEnd(row), score, isPart: isSitePart(row), lineNumber };
  }
}

function* readTableRows(reader: TextReader, options: RegionOptions): Generator<Row> {
  for (const region of readRegions(reader, options)) {
    const { sequence, name, score, summit, position, lineNumber } = region;
    const fivePrimeEnd = getFivePrimeEnd({
      start: region.start,
      end: region.end,
      strand: region.strand,
    });
    yield { sequence, name, coordinate: position ?? summit ?? fivePrimeEnd, score, lineNumber };
  }
}

/**
 * `openReader` must return a new reader on each call. Header lines go to both outputs, other non-site lines to the kept
 * one.
 */
export function partitionRows(openReader: () => TextReader, window: number, options: RegionOptions): SitePartition {
  const reader = openReader();
  const sample = reader.sample();
  const rows = looksLikeData(sample)
    ? readDataRows(reader)
    : detectTextFormat(sample) === 'GFF'
      ? readGffSiteRows(reader)
      : readTableRows(reader, options);
  const suppressor = new NonMaximumSuppressor<string>();
  const siteIndexByLine = new Map<number, number>();
  let siteCount = 0;
  for (const { sequence, name, coordinate, score, isPart, lineNumber } of rows) {
    if (!isPart || !siteCount) {
      suppressor.add(
        `${sequence}\t${name}`,
        coordinate,
        score ?? reader.fail('the site has no score; expected its bits', lineNumber),
      );
      siteCount++;
    }
    siteIndexByLine.set(lineNumber, siteCount - 1);
  }
  const isSuppressed = suppressor.findSuppressed(window);
  const firstRow = siteIndexByLine.keys().next().value ?? Infinity;
  function* readPartition(selectsSuppressed: boolean): Generator<string> {
    const lineReader = openReader();
    for (const line of lineReader) {
      const site = siteIndexByLine.get(lineReader.lineNumber);
      if (lineReader.lineNumber < firstRow || (site !== undefined && isSuppressed[site] > 0) === selectsSuppressed)
        yield line;
    }
  }
  return {
    isSuppressed,
    generateKeptLines: () => readPartition(false),
    generateSuppressedLines: () => readPartition(true),
  };
}

/** Whether `sample` has one site per row. A feature file is recognized by its first non-comment line. */
export function looksLikeRows(sample: string): boolean {
  const first = /^[ \t]*[^\s*].*/m.exec(sample)?.[0];
  return (
    looksLikeData(sample) || (first !== undefined && !/^\s*([@g]\S*(\s+\S+)?\s*$|[@dbpr]\S*\s.*["“])/i.test(first))
  );
}
