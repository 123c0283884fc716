/** Resolves the values of a run, in order of precedence: flags, parameter file, defaults. */

import { lstatSync } from 'node:fs';
import { InputError } from '../core/errors';
import { readParameters, toKebabCase, writeParameters } from '../formats/delila/parameters/file';
import type { Invocation } from './command-line';
import type { Input } from './input';
import { replaceFile } from './output';
import type { Messages, Program, Run } from './program';
import { UsageError } from './usage-error';

type Values = Record<string, unknown>;
type Settings = Pick<Run<unknown, Values>, 'values' | 'origin' | 'hasParameterFile' | 'wasUpgraded'>;

export function readSettings(program: Program, flags: Values, file: Input | undefined, messages: Messages): Settings {
  const [fileValues, wasUpgraded] = file ? readParameterFile(program, file, messages) : [{} as Values, false];
  const settings: Settings = {
    values: {},
    origin: {},
    hasParameterFile: Object.keys(fileValues).length > 0,
    wasUpgraded,
  };
  for (const [key, declared] of Object.entries({ ...program.parameters, ...program.options })) {
    const origin = key in flags ? 'flag' : key in fileValues ? 'file' : 'default';
    if (declared.required && origin === 'default') {
      throw new UsageError(
        `${declared.short ? `-${declared.short}` : `--${declared.flag ?? toKebabCase(key)}`} is missing: ${declared.meaning}`,
      );
    }
    settings.origin[key] = origin;
    settings.values[key] = { flag: flags[key], file: fileValues[key], default: declared.default }[origin];
  }
  return settings;
}

function readParameterFile(
  { parameterFile, parameters = {} }: Program,
  file: Input,
  messages: Messages,
): [Values, wasUpgraded: boolean] {
  const text = file.openText().rest();
  if (parameterFile?.rejectsEmpty && file.size !== undefined && !text.trim()) {
    throw new InputError(`${file.name}: the file is empty; expected parameters (remove it to use the defaults)`);
  }
  const upgraded = text.trim() ? parameterFile?.upgradeText?.(text, file.name) : undefined;
  const values = readParameters(upgraded ?? text, file.name, parameters, (warning) => messages.warn(warning));
  if (upgraded !== undefined && file.path && file.size) {
    replaceFile(file.path, upgraded);
    messages.log(`${file.name} had an older version and has been upgraded`);
  }
  return [values, upgraded !== undefined];
}

/** Implements `--init`: writes a parameter file with the values given as flags, and defaults for the rest. */
export function initParameterFile(program: Program, { paths, values }: Invocation, messages: Messages): void {
  const name = (program.parameterFile ?? program.answerFile)?.name ?? '';
  const path = paths[name] ?? name;
  if (path !== '-' && lstatSync(path, { throwIfNoEntry: false })) {
    throw new InputError(`${path}: the file exists, and --init never overwrites; rename or remove it first`);
  }
  replaceFile(path, program.answerFile?.text ?? writeParameters(program.parameters ?? {}, values));
  if (path !== '-') messages.log(`wrote ${path}`);
}
