import { InputError, quoteText } from '../core/errors';
import { suggestName } from '../core/util/nearest-name';
import { applyEnvironment } from '../platform/environment';
import type { Invocation } from './command-line';
import type { Input } from './input';
import { Console } from './messages';
import { NamedFiles } from './named-files';
import { handWrittenInput, type Program } from './program';
import { initParameterFile, readSettings } from './settings';
import { OUT_OF_MEMORY_MESSAGE } from './supervisor';
import { ClosedPipeError, STDERR, STDOUT, tryToWrite } from './system';
import { UsageError } from './usage-error';

const USAGE_STATUS = 2;
/** The exit status that a shell reports for SIGPIPE (128 + 13). */
const CLOSED_PIPE_STATUS = 141;
/** The messages with which V8 and Node fail to allocate a buffer or a worker's heap. */
const ALLOCATION_ERROR = /allocation failed|failed to allocate|out of memory/i;

/** Process entry point: runs `program` with `args` and exits with its status. */
export async function main(program: Program, args = process.argv.slice(2)): Promise<void> {
  const subcommand = program.subcommands?.find(({ name }) => name === args[0]);
  if (subcommand) return main(subcommand, args.slice(1));
  applyEnvironment();
  const messages = new Console(program.name);
  const status = await dispatchCommand(program, args, messages).catch((error) => reportError(program, error, messages));
  messages.endProgress();
  // All output is already written; exiting explicitly skips Node's shutdown, which takes 1 ms or more.
  process.exit(status);
}

async function dispatchCommand(program: Program, args: string[], messages: Console): Promise<number> {
  // Before the flags are parsed, because they belong to the unknown command.
  if (program.subcommands && args.length && !args[0].startsWith('-')) throw createCommandError(program, args[0]);
  // The parser is loaded lazily, because most invocations in scripts have no flags.
  const invocation: Invocation = args.some((arg) => /^-./.test(arg))
    ? (await import('./command-line')).parseCommandLine(program, args)
    : { operands: args, paths: {}, values: {}, general: {} };
  const { help, version, init, quiet = false } = invocation.general;
  messages.isQuiet = quiet;
  if (help || version) {
    const { formatHelpText, formatVersionLine } = await import('./help');
    tryToWrite(STDOUT, help ? formatHelpText(program) : `${formatVersionLine(program)}\n`);
    return 0;
  }
  const getInfoText = Object.entries(program.options ?? {}).find(
    ([key, option]) => option.getInfoText && invocation.values[key],
  )?.[1].getInfoText;
  if (getInfoText) {
    tryToWrite(STDOUT, getInfoText());
    return 0;
  }
  checkOperands(program, invocation.operands);
  if (!init) return executeProgram(program, invocation, messages);
  messages.ownsStandardOutput = true;
  initParameterFile(program, invocation, messages);
  return 0;
}

const hasMainInput = ({ files }: Program): boolean =>
  Object.values(files).some(({ isMain, role }) => isMain && role === 'input');

function createCommandError({ subcommands = [], suggestCommand }: Program, command: string): UsageError {
  const names = subcommands.map(({ name }) => name);
  const suggestion = suggestCommand?.(command) ?? suggestName(command, names);
  return new UsageError(`unknown command ${quoteText(command)}; ${suggestion}`);
}

function checkOperands(program: Program, operands: string[]): void {
  if (program.subcommands) throw new UsageError('no command; expected one as the first argument');
  const { min = 0, max = hasMainInput(program) ? 1 : 0, usage } = program.operands ?? {};
  if (operands.length > max) throw new UsageError(`unexpected argument ${quoteText(operands[max])}`);
  if (operands.length < min) throw new UsageError(`too few arguments; expected ${usage}`);
}

async function executeProgram(program: Program, invocation: Invocation, messages: Console): Promise<number> {
  const { operands, paths } = invocation;
  const declarations = Object.entries(program.files);
  const isFilter =
    program.alwaysFilter ||
    (hasMainInput(program) && operands.length > 0) ||
    declarations.some(([key, { startsFilter }]) => startsFilter && key in paths);
  const namedFiles = new NamedFiles(program, invocation, isFilter, messages);
  try {
    const files = Object.fromEntries(declarations.map(([key, declared]) => [key, namedFiles.open(key, declared)]));
    const { parameterFile: declared } = program;
    const parameterFile =
      declared && (namedFiles.open(declared.name, handWrittenInput('parameters', declared)) as Input);
    messages.ownsStandardOutput = !isFilter && !namedFiles.writesStandardOutput;
    const settings = readSettings(program, invocation.values, parameterFile, messages);
    const { log, warn, showProgress } = messages;
    const { openInput, findInput, openOutput } = namedFiles;
    const run = { ...settings, files, isFilter, operands, log, warn, showProgress, openInput, findInput, openOutput };
    const status = await program.run(run as Parameters<Program['run']>[0]);
    await namedFiles.commit();
    return status ?? 0;
  } catch (error) {
    namedFiles.discard();
    if (error instanceof ClosedPipeError && namedFiles.hasSingleOutput) return 0;
    throw error;
  }
}

function reportError(program: Program, error: unknown, messages: Console): number {
  if (error instanceof ClosedPipeError) return CLOSED_PIPE_STATUS;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof UsageError) messages.logError(`${message} (see ${program.name} --help)`);
  else if (error instanceof InputError) messages.logError(message);
  else if (ALLOCATION_ERROR.test(message)) messages.logError(OUT_OF_MEMORY_MESSAGE);
  else messages.logError(`internal error: ${message.split('\n')[0]} (set DELILA_DEBUG=1 for details)`);
  if (process.env.DELILA_DEBUG && error instanceof Error) tryToWrite(STDERR, `${error.stack}\n`);
  return error instanceof UsageError ? USAGE_STATUS : (program.failureStatus ?? 1);
}
