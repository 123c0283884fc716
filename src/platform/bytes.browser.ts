export type Bytes = Uint8Array<ArrayBuffer>;

const ENCODER = new TextEncoder();
const DECODER = new TextDecoder('utf-8', { ignoreBOM: true });

export const isAscii = (bytes: Uint8Array): boolean => bytes.every((byte) => byte < 0x80);

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export const toBytes = (content: string | Uint8Array): Bytes =>
  typeof content === 'string' ? ENCODER.encode(content) : new Uint8Array(content);
export const asBytes = (array: Uint8Array): Bytes => array as Bytes;
export const allocateBytes = (length: number): Bytes => new Uint8Array(length);

export function joinBytes(parts: readonly Uint8Array[]): Bytes {
  const joined = allocateBytes(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export const toText = (bytes: Bytes, start?: number, end?: number): string =>
  DECODER.decode(bytes.subarray(start, end));
export const toLatin1 = (bytes: Bytes): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
export const writeText = (bytes: Bytes, text: string, at: number): number =>
  ENCODER.encodeInto(text, bytes.subarray(at)).written;
