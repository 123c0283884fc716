/** Derives the flag list from a program declaration; shared by the parser, help, man pages and shell completion. */

import { toKebabCase } from '../formats/delila/parameters/file';
import { formatFlagValue } from '../formats/delila/parameters/types';
import type { FileDeclaration, ParameterDeclaration, Program } from './program';

export interface Flag {
  group: 'file' | 'parameter' | 'option' | 'general';
  key: string;
  long: string;
  short?: string;
  aliases?: readonly string[];
  /** The value's name in the help text; empty for a boolean flag. */
  placeholder: string;
  description: string;
  /** Help annotations: the limits and default of a value, or the role of a file. */
  notes: string[];
  choices?: readonly string[];
  /** Whether it also has a `--no-` form. */
  isNegatable?: boolean;
}

const formatAliasNotes = (aliases: readonly string[] = []): string[] => aliases.map((alias) => `also --${alias}`);

function describeFileUsage({ role, isMain, isRequired, onRequest, name }: FileDeclaration): string[] {
  const usage = isMain ? `main ${role}` : role === 'input' && !isRequired ? 'optional input' : role;
  if (onRequest) return [usage, 'only with this flag'];
  return name ? [usage, `default ${name === '-' ? `standard ${role}` : name}`] : [usage];
}

function createValueFlag(group: Flag['group'], key: string, declared: ParameterDeclaration<unknown>): Flag {
  const { type, meaning: description, short, aliases, required, mergeValues } = declared;
  const isSwitch = !type.placeholder;
  const hasDefault = declared.default !== undefined && declared.default !== false;
  const defaultText = hasDefault ? formatFlagValue(type, declared.default) : '';
  const notes = [
    type.limits,
    defaultText && `default ${defaultText}`,
    required && 'required',
    mergeValues && 'may be repeated',
    ...formatAliasNotes(aliases),
  ];
  return {
    group,
    key,
    long: declared.flag ?? toKebabCase(key),
    short,
    aliases,
    placeholder: type.placeholder,
    description,
    notes: notes.filter((note) => typeof note === 'string' && note !== '') as string[],
    choices: type.choices,
    isNegatable: isSwitch && (group === 'parameter' || declared.default !== false),
  };
}

function createGeneralFlag(key: string, description: string, short?: string, placeholder = ''): Flag {
  return { group: 'general', key, long: toKebabCase(key), short, placeholder, description, notes: [] };
}

export function listFlags({ files, parameterFile, answerFile, parameters = {}, options = {} }: Program): Flag[] {
  const createFileFlag = (key: string, file: FileDeclaration): Flag => {
    const { description, short, aliases, flag = toKebabCase(key) } = file;
    return {
      group: 'file',
      key,
      long: flag,
      short,
      aliases,
      placeholder: 'FILE',
      description,
      notes: [...describeFileUsage(file), ...formatAliasNotes(aliases)],
    };
  };
  const programFlags = Object.entries(files).map(([key, file]) => createFileFlag(key, file));
  if (parameterFile) {
    const { name, short, flag } = parameterFile;
    programFlags.push(createFileFlag(name, { role: 'input', description: 'parameters', short, flag }));
  }
  for (const [key, declared] of Object.entries(parameters)) {
    if (!declared.fileOnly) programFlags.push(createValueFlag('parameter', key, declared));
  }
  for (const [key, declared] of Object.entries(options)) programFlags.push(createValueFlag('option', key, declared));

  const hasMainOutput = Object.values(files).some((file) => file.isMain && file.role === 'output');
  const initFile = parameterFile ?? answerFile;
  const general = [
    ...(hasMainOutput ? [createGeneralFlag('output', 'where the main output goes', 'o', 'FILE')] : []),
    ...(initFile ? [createGeneralFlag('init', `write a default ${initFile.name} and stop`)] : []),
    createGeneralFlag('ignoreFolder', 'read no optional file that is not named'),
    createGeneralFlag('quiet', 'print only warnings and errors', 'q'),
    createGeneralFlag('help', 'show this help', 'h'),
    createGeneralFlag('version', 'show the version'),
  ];
  // A program's own flag takes precedence over a general flag with the same short or long name.
  for (const flag of general) if (programFlags.some(({ short }) => short === flag.short)) flag.short = undefined;
  return [...programFlags, ...general.filter((flag) => !programFlags.some(({ long }) => long === flag.long))];
}

/** Formats a flag as `-b, --book FILE`. */
export function formatFlagSynopsis({ short, long, placeholder, isNegatable }: Flag): string {
  return `${short ? `-${short}, ` : ''}--${isNegatable ? '[no-]' : ''}${long} ${placeholder}`.trim();
}
