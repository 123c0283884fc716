/** Warnings for logos that are empty, have a negative total or exceed the y axis. */

import { formatCount, type Warn } from '../../core/errors';
import { sumInformation } from '../../core/information/symbol-column';
import { computeStackBits, computeStackExtent, hasEqualStacks } from '../../core/logo/stack';
import type { Logo } from './logos';
import type { LogoOptions } from './options';

export function reportLogoWarnings(logos: readonly Logo[], options: LogoOptions, warn: Warn): void {
  const { kind, style, correction, bits = Infinity, lowestBits = -Infinity } = options;
  for (const { caption, selection } of logos.filter(({ columns }) => !columns[0].heights)) {
    const prefix = logos.length > 1 ? `${caption}: ` : '';
    if (selection.drawn.every((column) => computeStackBits(column, kind) < 1e-9))
      warn(
        `${prefix}no position has more information than the small-sample bias, so no letter is drawn; see --no-correction and --kind`,
      );
    else if (
      correction &&
      style === 'modern' &&
      !hasEqualStacks(kind) &&
      sumInformation(selection.drawn).information < 0
    )
      warn(
        `${prefix}the total is below zero, as the correction for a small sample exceeds the information; see --no-correction`,
      );
  }
  const overflowCount = logos
    .flatMap(({ selection }) => selection.drawn)
    .filter(({ heights }) => heights || !hasEqualStacks(kind))
    .map((column) => computeStackExtent(column, kind))
    .filter(({ above, below }) => above > Math.abs(bits) + 1e-5 || below > 1e-5 - lowestBits).length;
  if (overflowCount && style === 'modern')
    warn(`${formatCount(overflowCount, 'stack')} would pass the end of the scale; scaled down to fit`);
}
