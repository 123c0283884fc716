import { parameter, type ValuesOf } from '../../cli/program';
import type { Range } from '../../core/interval/range';
import {
  choice,
  integer,
  parseFlag,
  range,
  record,
  text,
  toggle,
  type ValueType,
} from '../../formats/delila/parameters/types';

const OFFSETS = { min: -1e9, max: 1e9 };

const keyType: ValueType<string> = { ...text('KEY'), read: (cursor) => cursor.word() || cursor.expected('a key') };

const pair = record<Range>({ from: integer(OFFSETS), to: integer(OFFSETS) });
/** Unlike other ranges, allows `from > to`, which requests a template. */
const rangeOrTemplate: ValueType<Range> = {
  ...pair,
  parse: (flag) => parseFlag(flag.includes(',') ? pair : range(OFFSETS), flag),
};

const declareFileToggle = (name: string, sameLine = true) =>
  parameter(toggle(name[0], name[0].toUpperCase()), true, `in the classic form, write ${name}`, { sameLine });

export const parameters = {
  key: parameter(keyType, 'CDS', 'the kind of feature, such as CDS, mRNA or tRNA'),
  range: parameter(rangeOrTemplate, { from: -10, to: 10 }, 'the bases to take around each end; 1,0 gives a template'),
  writeBinst: declareFileToggle('binst', false),
  writeEinst: declareFileToggle('einst'),
  writeOinst: declareFileToggle('oinst'),
  writeSinst: declareFileToggle('sinst'),
  writeOlength: declareFileToggle('olength', false),
  writeSlength: declareFileToggle('slength'),
  removeRepeats: parameter(toggle('r', 'n'), true, 'take an end that several features share only once'),
  partial: parameter(
    choice({ certain: 'n', both: 'f', neither: 's' }, 'certain'),
    'certain',
    'which ends of a partial feature to use',
  ),
  shift: parameter(integer(OFFSETS), 0, 'how far to move both ends along the strand'),
};

export function describeParameters({ key, removeRepeats, partial, shift }: ValuesOf<typeof parameters>): string[] {
  return [
    `feature key: ${key}`,
    `repeated ends: ${removeRepeats ? 'removed' : 'kept'}`,
    `ends used of a partial feature: ${partial}`,
    `shift along the strand: ${shift}`,
  ];
}
