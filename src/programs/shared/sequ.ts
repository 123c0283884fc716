import type { Output } from '../../cli/output';
import { sideOutput } from '../../cli/program';

export const sequOutput = sideOutput('the sequences alone, for makebk; written only on request', {
  signature: /^[-a-z]+\.?(\n[-a-z]*\.?)*$/i,
  isLazy: true,
});

/** Whether to write `sequ`: it is requested either by a parameter or by giving its path with a flag. */
export function isSequRequested(sequ: Output, isEnabledByParameter: boolean, isFilter: boolean): boolean {
  return sequ.isRequested && (isEnabledByParameter || isFilter || sequ.path !== 'sequ');
}
