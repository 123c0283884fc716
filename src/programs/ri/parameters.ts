/** Parameter definitions for rip, in file order. */

import { parameter, type ValuesOf } from '../../cli/program';
import type { Limits } from '../../core/interval/range';
import { DEFAULT_BOUNDS, DEFAULT_UNSEEN_RULE, type UnseenRule } from '../../core/motif/weight-matrix';
import { alignmentModeType } from '../../formats/delila/book/alignment';
import { Cursor } from '../../formats/delila/parameters/cursor';
import { appendLineComment } from '../../formats/delila/parameters/file';
import {
  choice,
  integer,
  orAuto,
  parseFlag,
  range,
  real,
  record,
  refine,
  toggle,
  type ValueType,
} from '../../formats/delila/parameters/types';
import { normalizeQuotes } from '../../io/decoding';
import { roundHalfUp } from '../../io/numbers';

/** The limits that the original prints for "no bound". */
const UNBOUNDED: Limits = { min: -(2 ** 63), max: 2 ** 63 };
const realPairType = record({ min: real(), max: real() });

const limitsType: ValueType<Limits> = {
  placeholder: 'LOW,HIGH|any',
  spelling: 'low and high, or a for any',
  read: (cursor) => (cursor.accept('a') ? UNBOUNDED : realPairType.read(cursor)),
  write: (limits) => (limits === UNBOUNDED ? 'any' : realPairType.write(limits)),
  parse: (flag) => (flag === 'any' || flag === 'a' ? UNBOUNDED : parseFlag(realPairType, flag)),
};

const nameType: ValueType<string> = {
  placeholder: 'NAME',
  read(cursor) {
    const line = cursor.peekLine();
    const name = /^\s*"([^"]*)"/.exec(line) ?? /^\s*"([^"]*)"/.exec(normalizeQuotes(line));
    return name?.[1].replaceAll('\t', ' ') ?? cursor.expected('a name in double quotes');
  },
  write: (name) => `"${name}"`,
  parse: (flag) => flag.replace(/\s/g, ' ').replaceAll('"', "'"),
  show: String,
};

const unseenType: ValueType<UnseenRule> = {
  placeholder: 's,T|b,T|l|X',
  read(cursor) {
    if (cursor.accept('l')) return { method: 'laplace' };
    if (cursor.accept('s')) return { method: 'staden', t: real({ min: 0 }).read(cursor) };
    if (cursor.accept('b')) return { method: 'uncorrected', t: real({ min: 0 }).read(cursor) };
    if (!cursor.accept('n') && !/^\s*[-+.\d]/.test(cursor.peekLine())) cursor.expected('s T, b T, l or a number');
    return { method: 'fixed', weight: cursor.real() };
  },
  write(rule) {
    if (rule.method === 'fixed') return String(rule.weight);
    return rule.method === 'laplace' ? 'l' : `${rule.method === 'staden' ? 's' : 'b'} ${rule.t}`;
  },
};

const versionType = refine(
  real(),
  (version) => roundHalfUp(100 * version) < 253 && `found ${version}; expected 2.33, or 2.53 or later`,
);

export const riParameters = {
  version: parameter(versionType, 2.82, 'the ri that this file is for', { fileOnly: true }),
  name: parameter(nameType, 'sites', "the matrix's name"),
  range: parameter(orAuto(range()), undefined, 'the positions to use; auto is all that the table and the book share'),
  column: parameter(integer({ min: 1 }), 1, 'the column of values to read'),
  selectRi: parameter(limitsType, UNBOUNDED, 'list only sites with such Ri'),
  selectValue: parameter(limitsType, UNBOUNDED, 'list only sites with such a value'),
  writeSequ: parameter(toggle('p', 'n'), false, 'write the file sequ'),
  showSequences: parameter(toggle('p', 'n'), true, 'show the sequences in rixyin'),
  partial: parameter(
    choice({ keep: '-', omit: 'n', mark: 'i' }, 'keep'),
    'keep',
    'sites that lack a position; mark shows -1000',
  ),
  unseen: parameter(
    unseenType,
    DEFAULT_UNSEEN_RULE,
    "an unseen base's weight: s as if seen once in n + T sites, b that uncorrected, l by Laplace's rule, or X bits",
  ),
  align: parameter(
    orAuto(alignmentModeType),
    undefined,
    'what to align by; auto is inst, or else coordinate 0, or else the first base',
  ),
  riBound: parameter(real(), DEFAULT_BOUNDS.ri, 'the least Ri of a hit, passed on in ribl'),
  zBound: parameter(real(), DEFAULT_BOUNDS.z, 'the bound on Z, passed on in ribl'),
  pBound: parameter(real(), DEFAULT_BOUNDS.probability, 'the bound on probability, passed on in ribl'),
};

export type RiValues = ValuesOf<typeof riParameters>;

const V2_33_LINE_COUNT = 10;

/** Upgrades a version 2.33 rip by adding the name and bound lines. Returns undefined for any other version. */
export function upgradeRip(text: string, fileName: string): string | undefined {
  if (roundHalfUp(100 * new Cursor(text, fileName).real()) !== 233) return undefined;
  const { version, name, riBound, zBound, pBound } = riParameters;
  const old = text.trim().split('\n');
  const lines = [
    appendLineComment('2.82', version.meaning),
    appendLineComment('"NAME_THIS_MODEL_IN_THE_rip_FILE_AND_RERUN_ri"', name.meaning),
    ...old.slice(1, V2_33_LINE_COUNT),
    appendLineComment('-5000', riBound.meaning),
    appendLineComment('100', zBound.meaning),
    appendLineComment('1.00', pBound.meaning),
    ...old.slice(V2_33_LINE_COUNT),
  ];
  return `${lines.join('\n')}\n`;
}
