/** Pass 1: the syntax and statement order checks, which need no library. */

import { Diagnostic } from './diagnostic';
import { parseInstructions } from './parser';
import type { Statement } from './syntax';

/** Limits the report for a file of another format, which has an error on every line. */
export const MAX_ERROR_COUNT = 100;

export interface CheckResult {
  errors: Diagnostic[];
  /** Whether any `get` has a `with`. */
  hasChanges: boolean;
}

export function checkInstructions(source: string): CheckResult {
  const result: CheckResult = { errors: [], hasChanges: false };
  const order = new StatementOrder();
  for (const statement of parseInstructions(source)) {
    // Order is checked only up to the first error, since a later statement may depend on the invalid one.
    const error =
      statement instanceof Diagnostic ? statement : !result.errors.length && order.checkStatement(statement);
    if (error && result.errors.push(error) === MAX_ERROR_COUNT) break;
    result.hasChanges ||= 'changes' in statement && statement.changes.length > 0;
  }
  if (!result.errors.length && !order.hasOrganism) {
    const end = source.trimEnd().length;
    result.errors.push(
      new Diagnostic('selectionOutOfOrder', { start: end, end }, 'nothing is selected; expected an organism statement'),
    );
  }
  return result;
}

class StatementOrder {
  hasOrganism = false;
  private hasChromosome = false;
  private hasTitle = false;

  checkStatement(statement: Statement): Diagnostic | undefined {
    this.hasTitle ||= statement.type === 'title';
    if (!this.hasTitle)
      return new Diagnostic('noTitle', statement, 'there is no title; expected title "TEXT"; as the first statement');
    if (statement.type !== 'select') return undefined;
    const { kind } = statement;
    if (kind === 'organism') [this.hasOrganism, this.hasChromosome] = [true, false];
    if (kind === 'chromosome') this.hasChromosome = true;
    const missing = !this.hasOrganism ? 'organism' : !this.hasChromosome && kind !== 'organism' && 'chromosome';
    return missing
      ? new Diagnostic('selectionOutOfOrder', statement, `no ${missing} is selected; expected one before this ${kind}`)
      : undefined;
  }
}
