import { extname } from 'node:path';
import { BgzfWriter } from '../formats/bgzf/writer';
import type { Sink } from '../io/sink';
import { type Destination, isStandardOutput, openDestination } from './destination';
import { translateFileErrors } from './system';

const BUFFER_LENGTH = 64 * 1024;
const GZIP_SUFFIX = /\.(gz|bgz)$/i;

/** An output file. It is created at its path only after the entire run has succeeded. */
export class Output implements Sink {
  /** The name used in messages. */
  readonly name: string;
  private pending = '';
  private isClosed = false;
  private destination?: Destination;
  private readonly compressor?: BgzfWriter;

  /** With `path` undefined, written data is discarded. With `isLazy`, the file is created only if `write` is called. */
  constructor(
    readonly path: string | undefined,
    private isLazy = false,
  ) {
    this.name = path === undefined || isStandardOutput(path) ? 'standard output' : path;
    if (path && GZIP_SUFFIX.test(path)) this.compressor = new BgzfWriter((block) => this.writeToDestination(block));
  }

  /** Whether this output has a destination. A program can skip computing an output that is not requested. */
  get isRequested(): boolean {
    return this.path !== undefined;
  }

  /** The lowercase file extension without the dot, ignoring a trailing `.gz` or `.bgz`. */
  get extension(): string {
    return extname(this.path?.replace(GZIP_SUFFIX, '') ?? '')
      .slice(1)
      .toLowerCase();
  }

  write(data: string | Uint8Array): void {
    if (this.path === undefined) return;
    this.isLazy = false;
    if (typeof data !== 'string') {
      this.flush();
      this.writeBytes(data);
      return;
    }
    this.pending += data;
    if (this.pending.length >= BUFFER_LENGTH) this.flush();
  }

  writeLine(text = ''): void {
    this.write(`${text}\n`);
  }

  /** Writes the buffered text to the destination, making it visible to the reader of a pipe. */
  flush(): void {
    if (this.pending) this.writeBytes(Buffer.from(this.pending));
    this.pending = '';
  }

  /** Ends the content and frees its buffers. A run with many outputs may close each one early. */
  close(): void {
    if (this.path === undefined || this.isLazy || this.isClosed) return;
    this.isClosed = true;
    this.writeBytes(Buffer.from(this.pending));
    this.pending = '';
    this.compressor?.close();
  }

  /** Writes the complete temporary file. All outputs are staged before any is published. */
  stage(durable = false): void {
    this.close();
    translateFileErrors(this.name, 'write', () => this.destination?.stage(durable));
  }

  publish(): void {
    translateFileErrors(this.name, 'write', () => this.destination?.publish());
  }

  discard(): void {
    this.destination?.discard();
  }

  private writeBytes(bytes: Uint8Array): void {
    if (this.compressor) this.compressor.write(bytes);
    else this.writeToDestination(bytes);
  }

  private writeToDestination(bytes: Uint8Array): void {
    translateFileErrors(this.name, 'write', () => {
      this.destination ??= openDestination(this.path as string);
      this.destination.write(bytes);
    });
  }
}

/** Replaces `path` atomically and with fsync. For state that a run reads and rewrites, such as `all`. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const output = new Output(path);
  try {
    output.write(content);
    output.stage(true);
    output.publish();
  } catch (error) {
    output.discard();
    throw error;
  }
}
