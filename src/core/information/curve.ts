import { computeRseqInformation } from './measures';
import {
  type Composition,
  createSampleUncertaintyLookup,
  EQUIPROBABLE,
  type SampleUncertainty,
  sum,
} from './uncertainty';

/** One aligned position of an information curve. */
export interface InformationRow {
  position: number;
  counts: number[];
  samples: number;
  /** Rsequence(l) in bits. */
  information: number;
  expected: SampleUncertainty;
  /** Cumulative sums from the first row through this row. */
  runningInformation: number;
  runningVariance: number;
}

/** Returns Rsequence(l) for each column. Every column must have a positive total; counts may be fractional weights. */
export function computeInformationCurve(
  columns: readonly Composition[],
  firstPosition: number,
  background: Composition = EQUIPROBABLE,
  isClassic = false,
): InformationRow[] {
  const getSampleUncertainty = createSampleUncertaintyLookup(background, isClassic);
  let runningInformation = 0;
  let runningVariance = 0;
  return columns.map((counts, i) => {
    const samples = Math.round(sum(counts));
    const expected = getSampleUncertainty(Math.max(samples, 1));
    const information = computeRseqInformation(counts, expected.mean);
    runningInformation += information;
    runningVariance += expected.variance;
    const position = firstPosition + i;
    return {
      position,
      counts: Array.from(counts),
      samples,
      information,
      expected,
      runningInformation,
      runningVariance,
    };
  });
}
