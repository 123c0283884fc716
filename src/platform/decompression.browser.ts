import { InputError } from '../core/errors';
import type { Bytes } from './bytes';

/** A browser decompresses only asynchronously, and the readers are synchronous. */
export function decompressStream(_chunks: Iterable<Bytes>, format: string, name: string): Iterable<Bytes> {
  throw new InputError(`${name}: this is ${format}; expected it to be unpacked first, as DecompressionStream does`);
}
