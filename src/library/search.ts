import { InputError } from '../core/errors';
import { type Composition, EQUIPROBABLE } from '../core/information/uncertainty';
import type { Strand } from '../core/interval/strand';
import { symmetrizeBackground, UNIFORM_BACKGROUND } from '../core/motif/background';
import { getDefaultPValue, PValues } from '../core/scan/p-values';
import * as core from '../core/scan/scanner';
import type { Query as CoreQuery } from '../core/scan/strand-queries';
import { type Weights, WindowScorer } from '../core/scan/window-scorer';
import { reverseComplement, toBases, toLetters } from '../core/sequence/bases';
import type { Sequence } from '../core/sequence/streamed';
import {
  parseBases,
  rejectArgument,
  type SequenceLike,
  validateChoice,
  validateCounts,
  validateInteger,
  validateIterable,
  validateMatrix,
  validateNumber,
} from './arguments';

export interface Query {
  matrix: Weights;
  /** Required, except among over 20 queries, where it defaults to a p-value of 1e-4 on a uniform background. */
  minBits?: number;
  /** 1 is the input strand and −1 its reverse complement. Defaults to both. */
  strands?: readonly Strand[];
}

export interface Hit<Q extends Query = Query> extends Omit<core.Hit, 'query'> {
  query: Q;
  /** The letters of the site, 5' to 3' on its own strand. Unlike `bases`, they remain valid after the scan advances. */
  site: string;
}

/** Finds every window whose score reaches a query's `minBits`, for any number of matrices in one pass. */
export class Scanner<Q extends Query = Query> {
  private readonly scanner: core.Scanner<CoreQuery & { given: Q; pValueTable?: PValues }>;

  /** Each hit's `bases` extend at least `flankLength` bases beyond the site on both sides. */
  constructor(queries: readonly Q[], flankLength = 0) {
    const givenQueries = [...validateIterable('the queries', queries)];
    const defaultPValue = getDefaultPValue(givenQueries.length);
    const validated = givenQueries.map((given) => {
      const matrix = validateMatrix(given.matrix);
      const pValueTable =
        given.minBits === undefined && defaultPValue
          ? new PValues(matrix, UNIFORM_BACKGROUND, defaultPValue)
          : undefined;
      const { minBits = pValueTable?.minBits, strands } = given;
      return {
        given,
        matrix,
        pValueTable,
        minBits: validateNumber('minBits', minBits),
        strands: (strands ?? BOTH_STRANDS).map((strand) => validateChoice('a strand', strand, BOTH_STRANDS)),
      };
    });
    this.scanner = new core.Scanner(validated, validateInteger('surroundings', flankLength));
  }

  /** Yields hits ordered by window start, then by query, then by strand. */
  *hits(sequence: SequenceLike | Sequence): Generator<Hit<Q>> {
    for (const hit of this.scanner.hits(toScanSequence(sequence))) {
      const { query, strand, bits, index, bases, zero } = hit;
      if (query.pValueTable && query.pValueTable.getPValue(hit) === undefined) continue;
      const { from, to } = query.matrix;
      const site =
        strand > 0
          ? bases.subarray(zero + from, zero + to + 1)
          : reverseComplement(bases.subarray(zero - to, zero - from + 1));
      yield { query: query.given, strand, bits, index, bases, zero, site: toLetters(site) };
    }
  }
}

const BOTH_STRANDS: readonly Strand[] = [1, -1];

function toScanSequence(sequence: SequenceLike | Sequence): Sequence {
  if (typeof sequence === 'object' && sequence !== null) {
    if ('chunks' in sequence) return sequence;
    if ('system' in sequence) return { ...sequence, bases: parseBases(sequence) };
  }
  return { name: '', fullName: '', chunks: [parseBases(sequence)] };
}

/**
 * Returns the Ri of `hit` under `matrix`, aligned at the same position 0 and strand. Its range must lie within that of
 * the hit's matrix.
 */
export function rescore(hit: Hit, matrix: Weights = hit?.query?.matrix): number {
  if (typeof hit?.site !== 'string') rejectArgument('the hit', hit, 'a hit returned by a Scanner');
  const [{ from, to }, otherMatrix] = [hit.query.matrix, matrix].map(validateMatrix);
  if (otherMatrix.from < from || otherMatrix.to > to)
    throw new InputError(
      `the matrix covers ${otherMatrix.from} to ${otherMatrix.to}; expected part of the hit's ${from} to ${to}`,
    );
  return new WindowScorer(matrix).scoreWindow(toBases(hit.site), -from, 1);
}

export interface PValueOptions {
  /** Frequencies of a, c, g and t, symmetrized over both strands. Defaults to uniform. */
  background?: Composition;
  /** The maximum p-value to compute; defaults to 1. A smaller value is faster. */
  greatest?: number;
}

export interface PValueTable {
  /** A Scanner threshold that retains every site with a p-value of at most `greatest`. */
  minBits: number;
  /**
   * Returns the probability that a random window scores at least as high as `site`, a hit or a sequence as long as the
   * matrix. Returns undefined above `greatest`.
   */
  of(site: Hit | SequenceLike): number | undefined;
}

/** Computes scan's p-values, which are exact for weights rounded to 0.001 bit. */
export function pValues(
  matrix: Weights,
  { background = EQUIPROBABLE, greatest: maxPValue = 1 }: PValueOptions = {},
): PValueTable {
  if (!(maxPValue > 0 && maxPValue <= 1))
    rejectArgument('the greatest p-value', maxPValue, 'a number above 0, and at most 1');
  const table = new PValues(
    validateMatrix(matrix),
    symmetrizeBackground(validateCounts('the background', background, 4)),
    maxPValue,
  );
  return {
    minBits: table.minBits,
    of(site) {
      const bases = parseBases((site as Hit)?.site ?? site);
      if (bases.length !== matrix.weights.length)
        rejectArgument('the length of the site', bases.length, `${matrix.weights.length}`);
      return table.getPValue({ bases, zero: -matrix.from, strand: 1 } as core.Hit);
    },
  };
}
