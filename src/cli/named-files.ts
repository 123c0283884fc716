import { existsSync, lstatSync, statSync } from 'node:fs';
import { InputError } from '../core/errors';
import type { Invocation } from './command-line';
import { checkWritable, isStandardOutput, isStream } from './destination';
import { checkExtension } from './extensions';
import { Input } from './input';
import type { Console } from './messages';
import { Output } from './output';
import { registerPath } from './path-registry';
import type { FileDeclaration, Program } from './program';
import { runUninterrupted } from './signals';
import { translateFileErrors } from './system';
import { UsageError } from './usage-error';

const NULL_DEVICE = '/dev/null';
const SIGNATURE_LENGTH = 512;

/** Resolves the files of one run, rejects conflicting paths, and commits the outputs together. */
export class NamedFiles {
  /** Whether a flag sends a side output to standard output; a filter then discards its main output. */
  private readonly isStandardOutputNamed: boolean;
  private readonly outputs: Output[] = [];

  /** Whether -o redirects the result, in which case the user may not expect files with default names to be written. */
  private readonly isResultNamed: boolean;

  constructor(
    private readonly program: Program,
    private readonly invocation: Invocation,
    private readonly isFilter: boolean,
    private readonly messages: Console,
  ) {
    const namedOutputs = Object.entries(invocation.paths).filter(([key]) => program.files[key]?.role === 'output');
    this.isStandardOutputNamed = namedOutputs.some(([, path]) => isStandardOutput(path));
    this.isResultNamed =
      invocation.general.output !== undefined || namedOutputs.some(([key]) => program.files[key].short === 'o');
  }

  get writesStandardOutput(): boolean {
    return this.outputs.some(({ path }) => path && isStandardOutput(path));
  }

  open(key: string, file: FileDeclaration): Input | Output {
    const isReplaced = file.replacedBy !== undefined && file.replacedBy in this.invocation.paths;
    const declared = isReplaced ? { ...file, onRequest: true } : file;
    return declared.role === 'input' ? this.openDeclaredInput(key, declared) : this.openDeclaredOutput(key, declared);
  }

  private openDeclaredInput(
    key: string,
    { name = key, isMain, isRequired, onRequest, autoDetection, description, flag }: FileDeclaration,
  ): Input {
    const { paths, operands } = this.invocation;
    if (isMain && paths[key] && operands.length) throw new UsageError(`${key} is specified twice`);
    const explicitPath = paths[key] ?? (isMain ? operands[0] : undefined) ?? (name === '-' ? name : undefined);
    if (explicitPath === NULL_DEVICE && !isRequired) return new Input(undefined, key);
    if (explicitPath !== undefined) return this.openInput(explicitPath);
    if (onRequest || (isMain && this.isFilter)) return new Input(undefined, key);
    if (this.isFilter && !autoDetection) {
      const option = `--${flag ?? key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
      if (isRequired) throw new UsageError(`${option} is missing; expected it to name ${description}`);
      if (!this.invocation.general.ignoreFolder && new Input(name, name, { isPreviousOutput: true }).size)
        this.messages.logError(
          `not using ${name} from the working directory, as it may belong to other data (${option} ${name} uses it)`,
        );
      return new Input(undefined, name);
    }
    const input = isRequired ? this.findInWorkingDirectory(name) : this.findInput(name);
    if (isRequired && !input.exists)
      throw new InputError(`${name}: no such file in the working directory; expected ${description}`);
    return input;
  }

  findInput = (name: string): Input =>
    this.invocation.general.ignoreFolder ? new Input(undefined, name) : this.findInWorkingDirectory(name);

  private findInWorkingDirectory(name: string): Input {
    // Uses lstat so that a dangling symbolic link is an error instead of an empty input.
    const exists = translateFileErrors(
      name,
      'read',
      () => lstatSync(name, { throwIfNoEntry: false }) && !statSync(name, { throwIfNoEntry: false })?.isDirectory(),
    );
    if (!exists) return new Input(undefined, name);
    const input = this.openInput(name);
    input.isAutoDetected = this.isFilter && input.size !== 0;
    if (input.isAutoDetected)
      this.messages.logError(`using ${name} from the working directory (disable with --ignore-folder)`);
    return input;
  }

  private openDeclaredOutput(key: string, file: FileDeclaration): Output {
    const { name = key, isMain, onRequest, isLazy } = file;
    const { paths, general } = this.invocation;
    if (isMain && paths[key] && general.output) throw new UsageError(`${key} is specified twice`);
    const explicitPath = paths[key] ?? (isMain ? general.output : undefined);
    const filterPath = isMain && !this.isStandardOutputNamed ? '-' : undefined;
    const path =
      explicitPath ?? (this.isFilter ? filterPath : onRequest || this.isProtected(name, file) ? undefined : name);
    if (path === undefined) return new Output(undefined);
    const output = this.openOutput(path, isLazy);
    if (explicitPath !== undefined) checkExtension(output.name, output.extension, file);
    return output;
  }

  /** Whether the default path `name` holds an unrelated file, which a run with -o must not overwrite. */
  private isProtected(name: string, { signature }: FileDeclaration): boolean {
    if (!this.isResultNamed || !existsSync(name) || isStream(name)) return false;
    const existing = new Input(name, name, { isPreviousOutput: true });
    const signaturePattern = signature ?? new RegExp(`^[ *#%]*${this.program.name}(:| +\\d+\\.\\d|$)`, 'im');
    const isPreviousOutput =
      existing.size !== undefined &&
      (!existing.size || signaturePattern.test(existing.peekBytes(SIGNATURE_LENGTH).toString('latin1')));
    if (!isPreviousOutput)
      this.messages.warn(`${name} is not an earlier output of ${this.program.name}, so it is not overwritten`);
    return !isPreviousOutput;
  }

  openInput = (path: string): Input => {
    if (path !== '-' && !existsSync(path)) throw new InputError(`${path}: cannot read it: no such file`);
    return new Input(path, path, { warn: this.messages.warn });
  };

  openOutput = (path: string, isLazy = false): Output => {
    translateFileErrors(path, 'write', () => checkWritable(path));
    registerPath(path, 'output');
    const output = new Output(path, isLazy);
    this.outputs.push(output);
    return output;
  };

  async commit(): Promise<void> {
    // Writing to a pipe can block, and must stay interruptible.
    for (const output of this.outputs) output.close();
    if (this.outputs.every(({ path }) => isStandardOutput(path ?? '-'))) return;
    await runUninterrupted(() => {
      using cleanup = new DisposableStack();
      cleanup.defer(() => this.discard());
      for (const output of this.outputs) output.stage();
      for (const output of this.outputs) output.publish();
      cleanup.move();
    });
  }

  discard(): void {
    for (const output of this.outputs) output.discard();
  }

  /** Whether there is at most one output, so that stopping on EPIPE loses no other output. */
  get hasSingleOutput(): boolean {
    return this.outputs.length <= 1;
  }
}
