/** A flag for each command of genhisp. */

import { optionalFlag, parameter, type Run, type ValuesOf } from '../../cli/program';
import * as genhisp from '../../formats/delila/genhis/genhisp';
import { oneOf, orAuto, record, refine, toggle } from '../../formats/delila/parameters/types';
import { columnSelector } from '../../formats/delila/xyplo/shared-types';

const { DEFAULT_COMMANDS: defaults, fieldWidth, fieldDecimals } = genhisp;

export const parameters = {
  commands: parameter(
    genhisp.commandLines,
    defaults,
    'one command a line: c, r, x, p, h, w, d, n, f or F, as the flags',
    {
      fileOnly: true,
      unremarked: true,
    },
  ),
};

const ascendingRange = refine(
  genhisp.valueRange,
  ({ start, stop }) => start > stop && `the range ${start} to ${stop} is reversed; expected START to be at most STOP`,
);

export const commandFlags = {
  column: optionalFlag(columnSelector, 'c: the column, by number or name; otherwise the first', { short: 'c' }),
  range: optionalFlag(ascendingRange, 'r: the values to count; otherwise all'),
  bins: parameter(
    orAuto(genhisp.positiveInteger),
    defaults.bins,
    'x n: the number of intervals; auto gives round ones',
  ),
  step: optionalFlag(genhisp.binStep, 'x s: their width, in place of --bins'),
  curve: parameter(genhisp.curveKind, defaults.curve, 'p: the curve to lay over the counts'),
  curveColumn: parameter(toggle(), defaults.curveColumn, "p G, p P: print the curve's values"),
  header: parameter(
    genhisp.headerLines,
    defaults.header,
    'h: lines to copy from the top (negative for the * lines), and to drop',
  ),
  width: parameter(fieldWidth, defaults.width, 'w: the width of most numbers'),
  decimals: parameter(fieldDecimals, defaults.decimals, 'd: their decimals'),
  countWidth: parameter(fieldWidth, defaults.countWidth, 'n: the width of the counts'),
  frequencies: parameter(
    oneOf('none', 'plain', 'cumulative'),
    defaults.frequencies,
    'f, F: add a column of frequencies',
  ),
  frequencyFormat: parameter(
    record({ width: fieldWidth, decimals: fieldDecimals }),
    defaults.frequencyFormat,
    'of that column',
  ),
};

type Values = ValuesOf<typeof parameters> & ValuesOf<typeof commandFlags>;

/** Returns the commands of genhisp, overridden by the flags. */
export function resolveCommands({ values, origin }: Pick<Run<unknown, Values>, 'values' | 'origin'>): genhisp.Commands {
  const keys = (Object.keys(commandFlags) as (keyof typeof commandFlags)[]).filter((key) => origin[key] === 'flag');
  const flags = Object.fromEntries(keys.map((key) => [key, values[key]]));
  return { ...values.commands, ...(origin.bins === 'flag' && { step: undefined }), ...flags };
}
