import { InputError } from '../core/errors';
import { loadDependency } from './package';

/** Deflate cannot exceed 1,032 to 1, and only runs of one byte come near it. */
const MAX_EXPANSION_RATIO = 500;
const UNCHECKED_OUTPUT_LENGTH = 64 * 2 ** 20;
const MAX_BUFFERED_LENGTH = 3 * UNCHECKED_OUTPUT_LENGTH;
/** `stepLength` is the input length per write. Its output is buffered, and zstd can expand 32,768-fold. */
const CODECS = {
  gzip: { className: 'Gunzip', stepLength: 16 * 1024, command: 'gunzip' },
  zstd: { className: 'ZstdDecompress', stepLength: 4 * 1024, command: 'unzstd' },
} as const;

/** Decompresses one or more concatenated gzip members or zstd frames. */
export function* decompressStream(
  chunks: Iterable<Buffer>,
  format: keyof typeof CODECS,
  name: string,
): Generator<Buffer> {
  const { className, stepLength, command } = CODECS[format];
  // Node's own zlib streams only asynchronously.
  const decoder = new (loadDependency<typeof import('minizlib')>('minizlib')[className])({});
  const ready: Buffer[] = [];
  let compressedLength = 0;
  let decompressedLength = 0;
  let yieldedLength = 0;
  decoder.on('data', (data: Buffer) => {
    decompressedLength += data.length;
    if (decompressedLength > UNCHECKED_OUTPUT_LENGTH + compressedLength * MAX_EXPANSION_RATIO) {
      throw new InputError(
        `${name}: expands over ${MAX_EXPANSION_RATIO}-fold, which is the limit; ${command} it first`,
      );
    }
    ready.push(Buffer.from(data));
  });
  decoder.on('error', () => {
    throw new InputError(`${name}: the ${format} data is damaged or cut short; expected a whole file`);
  });
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += stepLength) {
      const step = chunk.subarray(at, at + stepLength);
      compressedLength += step.length;
      decoder.write(step);
      // What is heading for the limit is held back, so that the refusal need not wait for a parser to get through it.
      if (
        decompressedLength > compressedLength * MAX_EXPANSION_RATIO &&
        decompressedLength - yieldedLength < MAX_BUFFERED_LENGTH
      )
        continue;
      yieldedLength = decompressedLength;
      yield* ready.splice(0);
    }
  }
  decoder.end();
  yield* ready;
}
