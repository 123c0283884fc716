/**
 * The program declaration, from which flags, the parameter file, help, man page, completion and reference page are
 * generated.
 */

import type { Parameter } from '../formats/delila/parameters/file';
import type { ValueType } from '../formats/delila/parameters/types';
import type { Input } from './input';
import type { Output } from './output';

interface FlagNames {
  /** The one-letter short flag. */
  short?: string;
  /** The long flag; defaults to the key in kebab case. */
  flag?: string;
  /** Alternative long flags. British and American spelling variants are added automatically. */
  aliases?: readonly string[];
}

export interface FileTraits extends FlagNames {
  /** The default file name in the classic form; defaults to the key. `-` is standard input or output. */
  name?: string;
  /** The file has no default name and is used only when its flag is given. */
  onRequest?: boolean;
  /**
   * Why a filter may take this input from the working directory: users write it by hand, or the program checks that it
   * belongs to the main input. If absent, a filter reads the file only when its flag is given.
   */
  autoDetection?: 'hand-written' | 'verified';
  /** The key of another file. If that file's flag is given, this one is not searched for in the working directory. */
  replacedBy?: string;
  /** An output that is created only if something is written to it. */
  isLazy?: boolean;
  /** Giving its flag selects the filter form, and the main input is then not required. */
  startsFilter?: boolean;
  /**
   * The extensions of the formats that an output supports. A path with any other known format extension is rejected.
   */
  extensions?: readonly string[];
  /**
   * Matches the start of a previous version of this output, if that does not name the program. A run with -o overwrites
   * only matching files.
   */
  signature?: RegExp;
}

export interface FileDeclaration<Role extends 'input' | 'output' = 'input' | 'output'> extends FileTraits {
  role: Role;
  description: string;
  isMain?: boolean;
  isRequired?: boolean;
}

const createFileDeclarer =
  <Role extends 'input' | 'output'>(
    role: Role,
    kind: Pick<FileDeclaration, 'isMain' | 'isRequired' | 'autoDetection'>,
  ) =>
  (description: string, traits: FileTraits = {}): FileDeclaration<Role> => ({ role, description, ...kind, ...traits });

/** Declares the input that the filter form takes as its operand. */
export const mainInput = createFileDeclarer('input', { isMain: true, isRequired: true });
export const requiredInput = createFileDeclarer('input', { isRequired: true });
/** Declares an input that reads as empty if no file with its default name exists. */
export const optionalInput = createFileDeclarer('input', {});
/** Declares an optional input that users write by hand, which a filter too takes from the working directory. */
export const handWrittenInput = createFileDeclarer('input', { autoDetection: 'hand-written' });
/**
 * Declares an optional input that a filter takes from the working directory. The program must ignore or reject it if it
 * is auto-detected and does not belong to the main input.
 */
export const verifiedInput = createFileDeclarer('input', { autoDetection: 'verified' });
/** Declares the output that the filter form writes to standard output or `-o`. */
export const mainOutput = createFileDeclarer('output', { isMain: true });
/** Declares an output that the classic form always writes, and the filter form only when its flag is given. */
export const sideOutput = createFileDeclarer('output', {});

export interface ParameterDeclaration<T> extends Parameter<T>, FlagNames {
  /** The parameter exists only in the parameter file and has no flag, such as a version line. */
  fileOnly?: boolean;
  /** Returns the text for a boolean flag that prints it and exits, like --version. */
  getInfoText?(): string;
  /** The flag must be given. */
  required?: boolean;
  /** Merges the values of a repeated flag. If absent, the last value is used. */
  mergeValues?(previous: T, next: T): T;
}

type ParameterTraits<T> = Omit<ParameterDeclaration<T>, 'type' | 'default' | 'meaning'>;

export function parameter<T>(
  type: ValueType<T>,
  defaultValue: NoInfer<T>,
  description: string,
  traits: ParameterTraits<NoInfer<T>> = {},
): ParameterDeclaration<T> {
  return { type, default: defaultValue, meaning: description, ...traits };
}

/** Declares a flag whose value is undefined when it is omitted. */
export function optionalFlag<T>(
  type: ValueType<T>,
  description: string,
  traits: ParameterTraits<T | undefined> = {},
): ParameterDeclaration<T | undefined> {
  return parameter<T | undefined>(type, undefined, description, traits);
}

export function requiredFlag<T>(
  type: ValueType<T>,
  description: string,
  traits: ParameterTraits<T> = {},
): ParameterDeclaration<T> {
  // The default is never read: a run without the flag is rejected.
  return parameter(type, undefined as T, description, { ...traits, required: true });
}

export type FileDeclarations = Record<string, FileDeclaration>;
export type ParameterDeclarations = Record<string, ParameterDeclaration<unknown>>;
export type ValuesOf<P extends ParameterDeclarations> = {
  [K in keyof P]: P[K]['default'];
};
export type FilesOf<F extends FileDeclarations> = {
  [K in keyof F]: F[K]['role'] extends 'input' ? Input : Output;
};

export interface Messages {
  /**
   * Logs an informational message: to standard output in the classic form, to standard error in a filter; suppressed by
   * --quiet.
   */
  log(message: string): void;
  /** Logs a warning to standard error, even with --quiet. */
  warn(message: string): void;
  /** Rewrites one line on standard error, at most ten times a second, and only on a terminal. */
  showProgress(message: string): void;
}

export interface Run<Files, Values> extends Messages {
  files: Files;
  /** Parameter and option values, in order of precedence: flag, parameter file, default. */
  values: Values;
  /** The source of each value. */
  origin: { [K in keyof Values]: 'flag' | 'file' | 'default' };
  /** Whether a non-empty parameter file was read. */
  hasParameterFile: boolean;
  /** Whether the parameter file had an older version, so that some values come from its upgrade. */
  wasUpgraded: boolean;
  isFilter: boolean;
  operands: string[];
  /** Opens an input whose path comes from an operand, an option or another file. `-` is standard input. */
  openInput(path: string): Input;
  /**
   * Looks up a file that only some runs need, as `verifiedInput` does, and with the same duty to verify it. It reads as
   * empty if missing.
   */
  findInput(name: string): Input;
  /** Opens an additional output, which is committed with the declared outputs when the run succeeds. */
  openOutput(path: string): Output;
}

export interface ParameterFile extends FlagNames, Pick<FileTraits, 'replacedBy'> {
  name: string;
  /** An empty file is an error, as in the original program. A missing file still selects the defaults. */
  rejectsEmpty?: boolean;
  /**
   * Converts the text of an older file version; the result replaces the file. Returns undefined if it is up to date.
   */
  upgradeText?(text: string, fileName: string): string | undefined;
}

/** The section titles under which programs are listed. */
export const PURPOSES = {
  logos: 'Draw sequence logos',
  models: 'Find a motif, and make a model of its sites',
  search: 'Search sequences, and judge variants',
  sequences: 'Cut out and convert sequences',
  repeats: 'Find repeats and palindromes',
  evolution: 'Watch binding sites evolve',
  annotation: 'Organise annotations and read coverage (FARAO)',
  plots: 'Plot numbers, and make animations',
  sequencer: 'Handle the reads of a mutagenesis experiment',
  suite: 'Work with the suite',
};

export interface Program<
  F extends FileDeclarations = FileDeclarations,
  P extends ParameterDeclarations = ParameterDeclarations,
  O extends ParameterDeclarations = ParameterDeclarations,
> {
  name: string;
  purpose: keyof typeof PURPOSES;
  /** A one-line summary, starting in lowercase. */
  summary: string;
  /** Paragraphs, separated by empty lines. */
  description: string;
  /** Runnable shell commands, mapped to their descriptions. */
  examples: Record<string, string>;
  /** The program has no classic form: messages go to standard error, and the main output to standard output. */
  alwaysFilter?: boolean;
  /** Positional arguments other than a single main input. If there is a main input, the first operand is its path. */
  operands?: { usage: string; min: number; max: number };
  files: F;
  parameterFile?: ParameterFile;
  /**
   * The file that --init writes for a program that reads its settings from standard input instead of a parameter file.
   */
  answerFile?: { name: string; text: string };
  /** The lines of the parameter file, in order. Each also has a flag. */
  parameters?: P;
  /** Flags that have no line in the parameter file. */
  options?: O;
  /** Subcommands, selected by the first argument. */
  subcommands?: Program[];
  /** Returns the suggestion for an unknown subcommand; defaults to the nearest name in `subcommands`. */
  suggestCommand?(command: string): string;
  /** The exit status for invalid input; defaults to 1. */
  failureStatus?: number;
  /**
   * Runs the program and optionally returns an exit status. Outputs are committed on return and discarded on an
   * exception.
   */
  run(run: Run<FilesOf<F>, ValuesOf<P> & ValuesOf<O>>): void | number | Promise<void> | Promise<number | undefined>;
}

type EmptyDeclarations = Record<never, never>;

export function defineProgram<
  F extends FileDeclarations,
  P extends ParameterDeclarations = EmptyDeclarations,
  O extends ParameterDeclarations = EmptyDeclarations,
>(program: Program<F, P, O>): Program<F, P, O> {
  return program;
}
