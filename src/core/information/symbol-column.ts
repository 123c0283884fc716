import { computeRelativeEntropy } from './measures';
import { computeSamplingBias, type SamplingBias } from './sampling-bias';
import { type Composition, computeUncertainty, createSampleUncertaintyLookup, sum } from './uncertainty';

/** One position of a logo: its symbol counts and information content. */
export interface SymbolColumn {
  position: number;
  samples: number;
  /** In bits. */
  information: number;
  variance: number;
  /** One character each. */
  symbols: readonly string[];
  /** In the order of `symbols`. A negative count is drawn upside down. */
  counts: readonly number[];
  /** Fraction of the sequences with a letter at this position, if below 1. Scales the stack width. */
  occupancy?: number;
  /**
   * Explicit letter heights in the order of `symbols`; they override `counts` and `information`. Negative ones extend
   * below the axis.
   */
  heights?: readonly number[];
  /** Axis label that replaces the position number. */
  label?: string;
}

/** Returns a column with all counts 0. */
export function createEmptyColumn(position: number, symbols: readonly string[]): SymbolColumn {
  return { position, samples: 0, information: 0, variance: 0, symbols, counts: symbols.map(() => 0) };
}

/** Sets `occupancy` to each column's `samples` divided by `sequenceCount`, which defaults to the largest `samples`. */
export function addOccupancy(columns: readonly SymbolColumn[], sequenceCount?: number): SymbolColumn[] {
  const totalCount = sequenceCount ?? getMaxSampleCount(columns);
  return columns.map((column) =>
    column.samples < totalCount ? { ...column, occupancy: column.samples / totalCount } : column,
  );
}

export const getMaxSampleCount = (columns: readonly SymbolColumn[]): number =>
  columns.reduce((max, { samples }) => Math.max(max, samples), 0);

export interface InformationOptions {
  /** Background symbol frequencies; uniform by default. */
  background?: Composition;
  /** Whether to subtract the small-sample bias; true by default. */
  correction?: boolean;
}

/**
 * Returns a memoized function from the sample size n to the sampling bias. Four-letter alphabets use rseq's correction.
 */
function createBiasLookup(background: Composition): (n: number) => SamplingBias {
  const getSampleUncertainty = createSampleUncertaintyLookup(background);
  const isUniform = new Set(Array.from(background)).size === 1;
  const computeRseqBias = (n: number): SamplingBias => {
    const { mean, variance } = getSampleUncertainty(n);
    // Against a skewed background the relative entropy varies less than the uncertainty does.
    return {
      mean: computeUncertainty(background) - mean,
      variance: isUniform ? variance : computeSamplingBias(n, background).variance,
    };
  };
  const cache = new Map<number, SamplingBias>();
  return (n) => {
    const bias = cache.get(n) ?? (background.length === 4 ? computeRseqBias(n) : computeSamplingBias(n, background));
    cache.set(n, bias);
    return bias;
  };
}

/**
 * Returns columns with information Σ f log₂(f / p) − e(n), where p is the background and e(n) = Hg − E(Hnb) is the mean
 * of that sum for n random symbols. For uniform p this equals Rsequence.
 */
export function createSymbolColumns(
  rows: readonly (readonly number[])[],
  symbols: readonly string[],
  firstPosition: number,
  { background = symbols.map(() => 1), correction = true }: InformationOptions = {},
): SymbolColumn[] {
  const getBias = createBiasLookup(background);
  return rows.map((counts, i) => {
    const samples = sum(counts);
    const column = { position: firstPosition + i, samples, symbols, counts, information: 0, variance: 0 };
    if (samples === 0) return column;
    const { mean, variance } = getBias(Math.max(1, Math.round(samples)));
    return { ...column, variance, information: computeRelativeEntropy(counts, background) - (correction ? mean : 0) };
  });
}

/** Returns the total Rsequence of `columns` in bits, including negative values, and its variance. */
export function sumInformation(columns: readonly SymbolColumn[]): { information: number; variance: number } {
  return {
    information: sum(columns.map((column) => column.information)),
    variance: sum(columns.map((column) => column.variance)),
  };
}
