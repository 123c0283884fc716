import type { Messages } from '../../cli/program';
import type { SearchObserver } from '../../core/alignment/search';
import { formatFixed, formatInteger } from '../../io/numbers';

/**
 * Logs H after each run if `level` is 0, and after each pass if it is positive. If it is negative, only the run number
 * is shown, on a terminal.
 */
export function createProgressObserver(
  { log, showProgress }: Pick<Messages, 'log' | 'showProgress'>,
  level: number,
): SearchObserver {
  if (level < 0) return { onRunStart: (_alignment, run) => showProgress(`run ${run}`) };
  let currentRun = 0;
  log('   run  pass  uncertainty');
  return {
    onRunStart(_alignment, run) {
      currentRun = run;
    },
    onPassEnd(alignment, pass, endsRun) {
      if (endsRun || level > 0)
        log(formatInteger(currentRun, 6) + formatInteger(pass, 6) + formatFixed(alignment.computeUncertainty(), 13, 7));
    },
  };
}
