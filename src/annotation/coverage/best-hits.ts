/** Selects one hit per read from a hit table, analogous to the primary alignment in SAM. */

import { formatCount, InputError, type Reporter } from '../../core/errors';
import { getEnclosingInterval, getIntervalLength, type Interval } from '../../core/interval/interval';
import type { Strand } from '../../core/interval/strand';

export interface Hit extends Interval {
  contig: number;
  strand: Strand;
  identity: number | undefined;
  score: number;
}

interface ReadHits {
  best: Hit;
  /** The best hit that forms a convergent pair with `best`, within the read's first group of lines. */
  convergent?: Hit;
  /** The best hit in the read's subsequent groups of lines. */
  subsequent?: Hit;
  /** Number of separate runs of lines with this read ID. */
  groupCount: number;
}

/** Limits memory use, since all read IDs are retained. */
const MAX_READ_ID_COUNT = 10_000_000;
const MAX_FRAGMENT_LENGTH = 2000;
/**
 * Fraction of read IDs with convergent hits from which a file is treated as paired-end. In single-end data only
 * inverted repeats produce them, at a far lower rate.
 */
const MIN_PAIRED_FRACTION = 0.2;

/** Whether the hits are in forward-reverse orientation on one contig within MAX_FRAGMENT_LENGTH, as mates are. */
function isConvergentPair(a: Hit, b: Hit): boolean {
  const [forward, reverse] = a.strand < 0 ? [b, a] : [a, b];
  const isOpposite = a.contig === b.contig && a.strand !== b.strand;
  return (
    isOpposite && forward.start <= reverse.end && getIntervalLength(getEnclosingInterval(a, b)) <= MAX_FRAGMENT_LENGTH
  );
}

const selectBetterHit = (kept: Hit | undefined, hit: Hit): Hit => (kept && kept.score >= hit.score ? kept : hit);

/**
 * Keeps the highest-scoring hit per read, and the first on a tie. BLAST truncates headers at the first whitespace, so
 * two mates may have the same ID; both are counted if the file is detected as paired-end.
 */
export class BestHitSelector {
  private readonly reads = new Map<string, ReadHits>();
  private lastRead?: ReadHits;
  private lastQueryCount = 0;
  /** Whether any ID occurred on two `# Query:` lines. */
  private hasRepeatedQuery = false;

  add(name: string, hit: Hit, queryCount = 0): void {
    let read = this.reads.get(name);
    if (!read) {
      read = { best: hit, groupCount: 1 };
      if (this.reads.set(name, read).size > MAX_READ_ID_COUNT) {
        throw new InputError('found over 10 million read IDs, which is the limit; expected smaller files, or -p all');
      }
    } else {
      if (read !== this.lastRead || queryCount !== this.lastQueryCount) read.groupCount++;
      if (read.groupCount > 1) read.subsequent = selectBetterHit(read.subsequent, hit);
      else this.updateBestHit(read, hit);
      this.hasRepeatedQuery ||= read.groupCount > 1 && queryCount !== this.lastQueryCount;
    }
    this.lastRead = read;
    this.lastQueryCount = queryCount;
  }

  /** Yields the selected hits. Set `mayHaveMates` if the reads are the queries and the hits are grouped by query. */
  *selectHits(mayHaveMates: boolean, fileName: string, { log }: Reporter): Generator<Hit> {
    let convergentCount = 0;
    for (const { best, convergent, subsequent = convergent } of this.reads.values())
      if (subsequent && isConvergentPair(best, subsequent)) convergentCount++;
    const isPaired =
      mayHaveMates && (this.hasRepeatedQuery || convergentCount >= MIN_PAIRED_FRACTION * this.reads.size);
    let pairCount = 0;
    for (const [name, { best, convergent, subsequent = convergent }] of this.reads) {
      if (isPaired && subsequent && !/\/[12]$/.test(name)) {
        pairCount++;
        yield* [best, subsequent];
      } else yield subsequent ? selectBetterHit(best, subsequent) : best;
    }
    if (pairCount) log(`${fileName}: took ${formatCount(pairCount, 'read ID')} for two mates each, and counted both`);
  }

  private updateBestHit(read: ReadHits, hit: Hit): void {
    const other = hit.score > read.best.score ? read.best : hit;
    read.best = selectBetterHit(read.best, hit);
    if (read.convergent && !isConvergentPair(read.best, read.convergent)) read.convergent = undefined;
    if (isConvergentPair(read.best, other)) read.convergent = selectBetterHit(read.convergent, other);
  }
}
