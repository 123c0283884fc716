/** Accumulates mapped reads from tabular text formats. */

import { InputError, type Reporter } from '../../core/errors';
import { createStrandedInterval, getIntervalLength, getOverlapLength } from '../../core/interval/interval';
import { readBlastTable } from '../../formats/blast/table';
import type { ContigRecord } from '../../formats/farao/records';
import type { ScoredRecord } from '../../formats/mapped-reads/read-hits';
import { type PafLine, readPaf } from '../../formats/paf/reader';
import { SamRecord } from '../../formats/sam/text';
import type { TextReader } from '../../io/text-reader';
import type { ReadAccumulator } from './accumulator';
import { BestHitSelector } from './best-hits';

export interface ReadParserContext extends Reporter {
  accumulator: ReadAccumulator;
  /** The value of `-p`. */
  option?: string;
}

/** Calls `visit` for each record, and adds the file and line to any InputError that it throws. */
function forEachRecord<T>(reader: TextReader, records: Iterable<T>, visit: (record: T) => void): void {
  for (const record of records) {
    try {
      visit(record);
    } catch (error) {
      throw error instanceof InputError ? reader.fail(error.message) : error;
    }
  }
}

export function accumulateAllReads(
  reader: TextReader,
  reads: Iterable<ContigRecord>,
  accumulator: ReadAccumulator,
): void {
  forEachRecord(reader, reads, (read) => {
    accumulator.addUngappedRead(
      accumulator.resolveTableRecord(read.name, read.contig, read.start),
      read,
      read.identity,
    );
  });
}

/** For BLAST tables, `isQuery` is whether the read is the query, and `queryCount` the query's ordinal in the file. */
export type TableHit = ScoredRecord & { isQuery?: boolean; queryCount?: number };

export function accumulateBestHits(reader: TextReader, hits: Iterable<TableHit>, context: ReadParserContext): void {
  const { accumulator } = context;
  const selector = new BestHitSelector();
  let areQueries = true;
  forEachRecord(reader, hits, ({ name, contig, start, end, strand, identity, score, isQuery = false, queryCount }) => {
    areQueries &&= isQuery;
    const hit = {
      contig: accumulator.resolveTableRecord(name, contig, start),
      start,
      end,
      strand: strand ?? 1,
      identity,
      score,
    };
    selector.add(name, hit, queryCount);
  });
  forEachRecord(reader, selector.selectHits(areQueries, reader.name, context), (hit) => {
    accumulator.addUngappedRead(hit.contig, hit, hit.identity);
  });
}

function checkContigLength(
  reader: TextReader,
  { finder }: ReadAccumulator,
  contig: string,
  length: number | undefined,
): void {
  const errorMessage = length !== undefined && finder.validateLength(contig, length);
  if (errorMessage) reader.fail(`${errorMessage}; expected reads that were mapped to the same assembly`);
}

/** Uses the query as the read, unless only the query names a known contig. */
export function* parseBlastReads(reader: TextReader, { accumulator, log }: ReadParserContext): Generator<TableHit> {
  for (const hit of readBlastTable(reader, log)) {
    const { query, subject, identity, queryCount } = hit;
    const score = hit.score ?? reader.fail('the table lacks bitscore; expected it, to choose the best hit of a read');
    const isQuery = accumulator.finder.has(subject) || !accumulator.finder.has(query);
    const [contig, name] = isQuery ? [subject, query] : [query, subject];
    checkContigLength(reader, accumulator, contig, isQuery ? hit.subjectLength : hit.queryLength);
    const { start, end } = isQuery
      ? createStrandedInterval(hit.subjectFrom, hit.subjectTo)
      : createStrandedInterval(hit.queryFrom, hit.queryTo);
    const strand = hit.queryFrom > hit.queryTo === hit.subjectFrom > hit.subjectTo ? 1 : -1;
    yield { contig, name, start, end, strand, identity, score, isQuery, queryCount };
  }
}

/**
 * PAF marks every segment of a split read as primary. As in SAM, the first line counts as the read and the others only
 * add depth. A line that overlaps the first by more than half on the query is treated as the mate.
 */
export function accumulatePafReads(reader: TextReader, { accumulator }: ReadParserContext): void {
  const record = new SamRecord();
  let primaryQuery: PafLine['query'] | undefined;
  forEachRecord(reader, readPrimaryPafLines(reader, accumulator), ({ query, target, identity, mapq, cigar }) => {
    const isSupplementary =
      primaryQuery?.name === query.name &&
      2 * getOverlapLength(primaryQuery, query) <= Math.min(getIntervalLength(primaryQuery), getIntervalLength(query));
    if (!isSupplementary) primaryQuery = query;
    const contig = accumulator.resolveTableRecord(query.name, target.name, target.start);
    const metrics = { alignedLength: getIntervalLength(query), identity, mapq, readLength: query.length };
    if (cigar) record.setCigar(cigar);
    accumulator.addTableAlignment(contig, target, metrics, !isSupplementary, cigar ? record : undefined);
  });
}

function* readPrimaryPafLines(reader: TextReader, accumulator: ReadAccumulator): Generator<PafLine> {
  for (const line of readPaf(reader)) {
    checkContigLength(reader, accumulator, line.target.name, line.target.length);
    if (!line.isSecondary) yield line;
  }
}
