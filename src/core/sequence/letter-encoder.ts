/** Encodes sequence text as base codes, in blocks of many lines. */

import { kernelCode } from '#kernels/letters';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { VECTOR_BYTES } from '../wasm/layout';
import { BASE_OF_ASCII, type Bases, UNKNOWN_BASE } from './bases';
import { isIgnoredCode } from './ignored-characters';

export interface EncodedText {
  /** Overwritten by the encoder's next call. */
  bases: Bases;
  /** Bytes consumed. Less than the input length if encoding stopped at a non-sequence character. */
  consumedLength: number;
  lineCount: number;
}

export type LetterEncoder = (text: Uint8Array) => EncodedText;

/** Maximum input length of one encoder call, in bytes. */
export const MAX_ENCODER_INPUT_LENGTH = 2 ** 17;

const [IGNORED, LINE_END, STOP] = [5, 6, 7];

/** Character class by byte. Ambiguous letters and gaps become UNKNOWN_BASE; whitespace and digits are skipped. */
const CLASSES = BASE_OF_ASCII.map((base, byte) => {
  const character = String.fromCharCode(byte);
  if (base !== UNKNOWN_BASE || /[nrykmswbdhvx.-]/i.test(character)) return base;
  if (character === '\n') return LINE_END;
  return isIgnoredCode(byte) ? IGNORED : STOP;
});

/** Returns a class table that maps ambiguous letters and gaps through `codeOfAscii`, whose codes are above STOP. */
export const createAmbiguityClasses = (codeOfAscii: Uint8Array): Uint8Array =>
  CLASSES.map((kind, byte) => (kind === UNKNOWN_BASE ? codeOfAscii[byte] : kind));

export function createLetterEncoder(classes: Uint8Array = CLASSES): LetterEncoder {
  return createSimdEncoder(classes) ?? createScalarEncoder(classes);
}

export function createScalarEncoder(classes: Uint8Array = CLASSES): LetterEncoder {
  const bases = new Uint8Array(MAX_ENCODER_INPUT_LENGTH);
  return (text) => {
    let [consumedLength, baseCount, lineCount] = [0, 0, 0];
    for (; consumedLength < text.length; consumedLength++) {
      const kind = classes[text[consumedLength]];
      if (kind < IGNORED || kind > STOP) bases[baseCount++] = kind;
      else if (kind === LINE_END) lineCount++;
      else if (kind === STOP) break;
    }
    return { bases: bases.subarray(0, baseCount), consumedLength, lineCount };
  };
}

interface Kernel {
  encode(classes: number, text: number, length: number, bases: number, counts: number): number;
  encodeRecords(
    classes: number,
    text: number,
    length: number,
    bases: number,
    counts: number,
    headers: number,
    records: number,
  ): number;
}

const TEXT_ARRAY = { type: Uint8Array, length: MAX_ENCODER_INPUT_LENGTH };

export function createSimdEncoder(classes: Uint8Array = CLASSES): LetterEncoder | undefined {
  const instance = instantiateKernel(kernelCode as KernelCode<Kernel>, {
    classes,
    counts: { type: Int32Array, length: 2 },
    text: TEXT_ARRAY,
    bases: TEXT_ARRAY,
  });
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  const { counts } = arrays;
  return (text) => {
    arrays.text.set(text);
    const consumedLength = kernel.encode(
      addresses.classes,
      addresses.text,
      text.length,
      addresses.bases,
      addresses.counts,
    );
    return { bases: arrays.bases.subarray(0, counts[0]), consumedLength, lineCount: counts[1] };
  };
}

export interface EncodedRecords extends EncodedText {
  /** The header lines. Overwritten by the encoder's next call. */
  headers: Uint8Array;
  /** Two offsets per record: of its header and of its first base, which is preceded by an UNKNOWN_BASE separator. */
  offsets: Int32Array;
}

/** Creates an encoder of complete FASTA records. It stops before a record with anything but a header and bases. */
export function createRecordEncoder(): ((text: Uint8Array) => EncodedRecords) | undefined {
  const instance = instantiateKernel(
    kernelCode as KernelCode<Kernel>,
    {
      classes: CLASSES,
      counts: { type: Int32Array, length: 4 },
      text: TEXT_ARRAY,
      bases: TEXT_ARRAY,
      headers: TEXT_ARRAY,
      // A record takes at least 2 bytes of text, and has 2 offsets.
      offsets: { type: Int32Array, length: MAX_ENCODER_INPUT_LENGTH },
    },
    { paddingBytes: VECTOR_BYTES },
  );
  if (!instance) return undefined;
  const { exports: kernel, arrays, addresses } = instance;
  const { counts } = arrays;
  return (text) => {
    arrays.text.set(text);
    const consumedLength = kernel.encodeRecords(
      addresses.classes,
      addresses.text,
      text.length,
      addresses.bases,
      addresses.counts,
      addresses.headers,
      addresses.offsets,
    );
    return {
      bases: arrays.bases.subarray(0, counts[0]),
      consumedLength,
      lineCount: counts[1],
      headers: arrays.headers.subarray(0, counts[3]),
      offsets: arrays.offsets.slice(0, 2 * counts[2]),
    };
  };
}
