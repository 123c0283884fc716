import { Command, CommanderError, Option } from 'commander';
import { InputError } from '../core/errors';
import { getSpellingVariants } from '../formats/delila/parameters/spelling';
import { parseFlag } from '../formats/delila/parameters/types';
import { normalizeTypography } from '../io/decoding';
import { type Flag, listFlags } from './flags';
import type { Program } from './program';
import { UsageError } from './usage-error';

/** The parsed command line. */
export interface Invocation {
  operands: string[];
  /** File paths, keyed by the file's declaration key or by the parameter file's name. */
  paths: Record<string, string>;
  values: Record<string, unknown>;
  general: { output?: string; init?: true; ignoreFolder?: true; quiet?: true; help?: true; version?: true };
}

export function parseCommandLine(program: Program, args: string[]): Invocation {
  const invocation: Invocation = { operands: [], paths: {}, values: {}, general: {} };
  const command = new Command(program.name)
    .helpOption(false)
    .allowExcessArguments()
    .exitOverride()
    .configureOutput({ outputError() {} });
  const registerOption = (flagSpec: string, onValue: (text?: string) => void): void => {
    const option = new Option(flagSpec);
    command.addOption(option).on(`option:${option.name()}`, onValue);
  };
  const flags = listFlags(program);
  const declaredNames = new Set(flags.map(({ long }) => long));
  for (const flag of flags) {
    const alternativeNames = [...(flag.aliases ?? []), ...getSpellingVariants(flag.long)].filter(
      (long) => !declaredNames.has(long),
    );
    for (const long of new Set([flag.long, ...alternativeNames])) {
      const short = flag.short && long === flag.long ? `-${flag.short}, ` : '';
      registerOption(`${short}--${long}${flag.placeholder ? ' <value>' : ''}`, (text) =>
        recordFlag(program, invocation, flag, text ?? true),
      );
      if (flag.isNegatable) registerOption(`--no-${long}`, () => recordFlag(program, invocation, flag, false));
    }
  }
  try {
    invocation.operands = command.parse(args, { from: 'user' }).args;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw new UsageError(error.message.replace(/^error: | <value>/g, '').replaceAll('\n', ' '));
  }
  return invocation;
}

/** The last of several values usually applies, but for a file that is read this would silently drop data. */
function rejectRepeatedInput(program: Program, { paths, values }: Invocation, flag: Flag, value: unknown): void {
  const { group, key, long, placeholder } = flag;
  const isInput =
    group === 'file'
      ? program.files[key]?.role !== 'output'
      : placeholder.includes('FILE') &&
        group !== 'general' &&
        !{ ...program.parameters, ...program.options }[key].mergeValues;
  const previous = (group === 'file' ? paths : values)[key];
  if (isInput && previous !== undefined && previous !== value) {
    throw new UsageError(`--${long} is given twice, as ${previous} and ${value}; expected one file`);
  }
}

function recordFlag(program: Program, invocation: Invocation, flag: Flag, rawValue: string | boolean): void {
  const { paths, values, general } = invocation;
  if (rawValue === '' && flag.placeholder === 'FILE') throw new UsageError(`--${flag.long} needs a file name`);
  rejectRepeatedInput(program, invocation, flag, rawValue);
  if (flag.group === 'general') Object.assign(general, { [flag.key]: rawValue });
  else if (flag.group === 'file') paths[flag.key] = String(rawValue);
  else {
    const { type, mergeValues } = { ...program.parameters, ...program.options }[flag.key];
    try {
      // Normalizes typographic characters in pasted numbers; free text and file names are kept verbatim.
      const isVerbatim = type.parse === String;
      const value =
        typeof rawValue === 'boolean'
          ? rawValue
          : parseFlag(type, isVerbatim ? rawValue : normalizeTypography(rawValue));
      values[flag.key] = mergeValues && flag.key in values ? mergeValues(values[flag.key], value) : value;
    } catch (error) {
      const flagSpec = `${flag.short ? `-${flag.short}, ` : ''}--${flag.long}`;
      throw error instanceof InputError ? new UsageError(`${flagSpec}: ${error.message}`) : error;
    }
  }
}
