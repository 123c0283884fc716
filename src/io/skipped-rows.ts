import { formatCount, InputError, type Warn } from '../core/errors';

/** Handles invalid input rows: throws at the first one or, with `--skip-bad`, counts them for a single warning. */
export class SkippedRows {
  private count = 0;
  private firstError = '';

  constructor(
    private readonly maySkip: boolean,
    private readonly noun: string,
  ) {}

  /**
   * `formatError` returns a message with the file and line. It is called only if the message is shown, as it can be
   * slow.
   */
  add(formatError: () => string): void {
    if (!this.maySkip) throw new InputError(`${formatError()} (--skip-bad skips such ${this.noun}s)`);
    if (!this.count++) this.firstError = formatError();
  }

  reportSummary(warn: Warn): void {
    if (this.count) warn(`left out ${formatCount(this.count, this.noun)}; the first is ${this.firstError}`);
  }
}
