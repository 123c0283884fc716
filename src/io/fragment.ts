import { allocateBytes, writeText } from '../platform/bytes';

export const createDataView = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Pre-encoded text that is copied as 8-byte doubles. Valid UTF-8 never forms a NaN, whose bits a copy might change. */
export interface Fragment {
  words: Float64Array;
  length: number;
}

let scratch = allocateBytes(0);
let scratchView = createDataView(scratch);

export function encodeFragment(text: string): Fragment {
  if (scratch.length < 3 * text.length + 8) {
    scratch = allocateBytes(6 * text.length + 64);
    scratchView = createDataView(scratch);
  }
  const length = writeText(scratch, text, 0);
  scratchView.setFloat64(length, 0);
  const words = new Float64Array((length + 7) >> 3);
  for (let i = 0; i < words.length; i++) words[i] = scratchView.getFloat64(8 * i, true);
  return { words, length };
}
