import { InputError } from '../../core/errors';
import { type Chunks, decompressChunks, peekChunks } from '../../io/chunks';
import { TextReader } from '../../io/text-reader';
import { BamParser, isBam } from './bam';
import { BGZF_HEADER_LENGTH, inflateBgzf, isBgzf, MAX_BLOCK_LENGTH } from './bgzf';
import type { AlignmentVisitor } from './record';
import { readSam } from './text';

/** Reads SAM or BAM, detected by content. The input need not be sorted or indexed. */
export async function readAlignments(source: Chunks, name: string, visitor: AlignmentVisitor): Promise<void> {
  let [head, chunks] = peekChunks(source, BGZF_HEADER_LENGTH);
  if (!head.length) throw new InputError(`${name}: is empty, as when a mapper has failed; expected SAM or BAM`);
  if (!isBgzf(head)) chunks = decompressChunks(chunks, name);
  [head, chunks] = peekChunks(chunks, 2 * MAX_BLOCK_LENGTH);
  const [magic] = peekChunks(decompressChunks([head].values(), name), 5);
  if (/^CRAM[^ -~]/.test(magic.toString('latin1', 0, 5))) {
    throw new InputError(`${name}: this is CRAM; expected SAM or BAM, as samtools view -u gives`);
  }
  if (!magic.length) throw new InputError(`${name}: holds nothing once it is unpacked; expected SAM or BAM`);
  if (!isBam(magic)) return readSam(new TextReader(chunks, name), visitor);
  const parser = new BamParser(name, visitor);
  for await (const chunk of isBgzf(head) ? inflateBgzf(chunks, name) : chunks) parser.push(chunk);
  parser.finish();
}

/** Thrown by a visitor to stop `readAlignments` at the first record. */
const END_OF_HEADER = Symbol('end of header');

/**
 * Calls `onReference` for each reference in the header. Returns the chunks of `source` from its start, so that a pipe can
 * then be read by `readAlignments`.
 */
export async function readReferences(
  source: Chunks,
  name: string,
  onReference: (name: string, length: number) => void,
): Promise<Chunks> {
  const consumedChunks: Buffer[] = [];
  // A loop with next(), since for-of would close `source` at the early exit.
  function* recordChunks(): Chunks {
    for (let next = source.next(); !next.done; next = source.next()) {
      consumedChunks.push(Buffer.from(next.value));
      yield next.value;
    }
  }
  function* replayChunks(): Chunks {
    for (let chunk = consumedChunks.shift(); chunk; chunk = consumedChunks.shift()) yield chunk;
    yield* source;
  }
  const stopReading = (): never => {
    throw END_OF_HEADER;
  };
  const resolveReference = (reference: string, length?: number): string => {
    if (length !== undefined) onReference(reference, length);
    return reference;
  };
  try {
    await readAlignments(recordChunks(), name, {
      resolveReference,
      visitAlignment: stopReading,
      visitUnmappedRecord: stopReading,
    });
  } catch (error) {
    if (error !== END_OF_HEADER) throw error;
  }
  return replayChunks();
}
