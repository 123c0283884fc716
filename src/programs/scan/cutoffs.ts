/** Translates the flags into cut-offs and site limits. */

import type { Cutoffs } from '../../analysis/scan/queries';
import { UsageError } from '../../cli/usage-error';
import { InputError } from '../../core/errors';
import type { Range } from '../../core/interval/range';
import { type Background, symmetrizeBackground, UNIFORM_BACKGROUND } from '../../core/motif/background';
import type { SiteLimits } from '../../core/scan/limits';
import { getDefaultPValue } from '../../core/scan/p-values';
import type { BackgroundOption } from './background';
import type { Parameters } from './parameters';

interface CutoffFlags {
  minBits: number;
  pValue?: number;
  qValue?: number;
  top?: number;
  background?: BackgroundOption;
}

/** With a p-value or q-value cut-off, `minBits` applies only if it was set. `top` also replaces the default p-value. */
export function createCutoffs(
  { minBits, pValue, qValue, top, background = qValue === undefined ? undefined : 'input' }: CutoffFlags,
  { isMinBitsDefault, matrixCount }: { isMinBitsDefault: boolean; matrixCount: number },
  estimateInputBackground: () => Background,
): Cutoffs {
  if (isMinBitsDefault && qValue === undefined && top === undefined) pValue ??= getDefaultPValue(matrixCount);
  if (pValue === undefined && qValue === undefined) {
    if (background) throw new UsageError('--background needs --p-value');
    return { minBits };
  }
  const getFrequencies = (): Background => {
    if (background === 'input') return estimateInputBackground();
    return Array.isArray(background) ? symmetrizeBackground(background) : UNIFORM_BACKGROUND;
  };
  return {
    minBits: isMinBitsDefault ? -Infinity : minBits,
    significance: { pValue, qValue, background: getFrequencies() },
  };
}

export function createSiteLimits(values: Parameters, { minBits }: Cutoffs): SiteLimits {
  const validateRange = (name: string, from: number, to: number): Range => {
    if (from > to)
      throw new InputError(`min-${name} is ${from} and max-${name} is ${to}; expected min-${name} <= max-${name}`);
    return { from, to };
  };
  return {
    maxBits: validateRange('bits', minBits, values.maxBits).to,
    z: validateRange('z', Math.abs(values.minZ), Math.abs(values.maxZ)),
    probability: validateRange('probability', values.minProbability, values.maxProbability),
  };
}
