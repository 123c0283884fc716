/** Bytes and UTF-8. Under Node they are Buffers, whose searches and copies are several times as fast. */

export type Bytes = Buffer;

export { isAscii, isUtf8 } from 'node:buffer';

/** Returns a copy of `content`, encoding a string as UTF-8. */
export const toBytes = (content: string | Uint8Array): Bytes => Buffer.from(content);
/** Returns a view of `array`, without copying. */
export const asBytes = (array: Uint8Array): Bytes => Buffer.from(array.buffer, array.byteOffset, array.length);
/** Returns `length` uninitialized bytes. */
export const allocateBytes = (length: number): Bytes => Buffer.allocUnsafe(length);
export const joinBytes = (parts: readonly Uint8Array[]): Bytes => Buffer.concat(parts);

export const toText = (bytes: Bytes, start?: number, end?: number): string => bytes.toString('utf8', start, end);
/** Decodes each byte as one character (ISO 8859-1). */
export const toLatin1 = (bytes: Bytes): string => bytes.toString('latin1');
/** Encodes `text` as UTF-8 at offset `at`, and returns the byte count. It needs up to 3 bytes per character. */
export const writeText = (bytes: Bytes, text: string, at: number): number => bytes.write(text, at);
