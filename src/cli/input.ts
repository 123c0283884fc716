import { closeSync, openSync, statSync } from 'node:fs';
import { InputError, type Warn } from '../core/errors';
import { decodeTwoBit } from '../formats/twobit/stream';
import { type Chunks, decompressChunks, peekChunks } from '../io/chunks';
import { type ByteRange, ScratchFile } from '../io/scratch-file';
import { TextReader } from '../io/text-reader';
import { registerPath } from './path-registry';
import { isTerminal, readAvailableBytes, STDIN, translateFileErrors } from './system';

/** Small enough that a chunk's text stays in V8's young generation, where it is freed cheaply. */
const CHUNK_LENGTH = 64 * 1024;
const MAX_IN_MEMORY_BYTES = 2 ** 30;

const isStandardInputPath = (path: string): boolean => path === '-' || path === '/dev/stdin';

function* readFileChunks(path: string, name: string, reusesBuffer: boolean): Chunks {
  const isStandardInput = isStandardInputPath(path);
  const descriptor = isStandardInput ? STDIN : translateFileErrors(name, 'read', () => openSync(path, 'r'));
  try {
    const sharedBuffer = reusesBuffer ? Buffer.allocUnsafe(CHUNK_LENGTH) : undefined;
    for (;;) {
      const chunk = sharedBuffer ?? Buffer.allocUnsafe(CHUNK_LENGTH);
      const length = translateFileErrors(name, 'read', () => readAvailableBytes(descriptor, chunk));
      if (!length) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    if (!isStandardInput) closeSync(descriptor);
  }
}

interface InputOptions {
  warn?: Warn;
  /** The run reads what an earlier run wrote to one of its outputs, and may replace it. */
  isPreviousOutput?: boolean;
}

/** An input file, opened lazily. A regular file can be read repeatedly, a pipe only once. */
export class Input {
  /** The name used in messages. */
  readonly name: string;
  /**
   * Whether a filter found it by its default name. If it demonstrably belongs to other data, the program warns and
   * ignores it.
   */
  isAutoDetected = false;
  private peeked?: Chunks;
  private spool?: { file: ScratchFile; ranges: ByteRange[] };
  private warn?: Warn;

  /** With `path` undefined, represents a missing optional input, which reads as empty. */
  constructor(
    readonly path: string | undefined,
    name = path ?? '',
    { warn, isPreviousOutput }: InputOptions = {},
  ) {
    this.warn = warn;
    if (path !== undefined && !isPreviousOutput) translateFileErrors(path, 'read', () => registerPath(path, 'input'));
    this.name = path === '-' ? 'standard input' : name;
  }

  get exists(): boolean {
    return this.path !== undefined;
  }

  /** Whether the file is missing or has zero length. */
  get isEmpty(): boolean {
    return this.peekBytes(1).length === 0;
  }

  get isTerminal(): boolean {
    return this.path === '-' && isTerminal(STDIN);
  }

  /** The length in bytes of a regular file; undefined for a pipe or standard input, which can be read only once. */
  get size(): number | undefined {
    const stats =
      this.path && !isStandardInputPath(this.path) ? statSync(this.path, { throwIfNoEntry: false }) : undefined;
    return stats?.isFile() ? stats.size : undefined;
  }

  /** Copies a pipe to a temporary file, so that it can be read repeatedly. Call it before the first read. */
  makeRereadable(): void {
    if (this.spool || this.size !== undefined) return;
    const file = new ScratchFile();
    this.spool = { file, ranges: Array.from(this.readRawChunks(true), (chunk) => file.append(chunk)) };
  }

  /** Returns the first `length` raw bytes without consuming them. */
  peekBytes(length: number): Buffer {
    const [head, chunks] = peekChunks(this.readRawChunks(), length);
    this.peeked = chunks;
    return head.subarray(0, length);
  }

  /**
   * Opens a text reader, which sees 2bit as FASTA. `reusesBuffer` saves time and memory, but a block from `nextBlock` is then valid only until
   * the next read.
   */
  openText({ reusesBuffer = false } = {}): TextReader {
    return new TextReader(decodeTwoBit(this.readRawChunks(reusesBuffer), this.name), this.name, (message) => {
      this.warn?.(message);
      // Once for each file, however many blocks and passes it has.
      this.warn = undefined;
    });
  }

  /** Streams the content, decompressing gzip and zstd. */
  readChunks(): Chunks {
    return decompressChunks(this.readRawChunks(), this.name);
  }

  /** Returns the entire content, decompressing gzip and zstd; throws above 1 GiB. */
  readBytes(): Buffer {
    const parts: Buffer[] = [];
    let length = 0;
    for (const chunk of this.readChunks()) {
      length += chunk.length;
      if (length > MAX_IN_MEMORY_BYTES)
        throw new InputError(`${this.name}: the file is over 1 GiB, which is the limit`);
      parts.push(chunk);
    }
    return Buffer.concat(parts);
  }

  /** Streams the content without decompression. */
  readRawChunks(reusesBuffer = false): Chunks {
    const { spool } = this;
    if (spool) return spool.ranges.values().map((range) => spool.file.read(range));
    const chunks =
      this.peeked ?? (this.path === undefined ? [].values() : readFileChunks(this.path, this.name, reusesBuffer));
    this.peeked = undefined;
    return chunks;
  }
}
