/**
 * Formats the rows of an index in WebAssembly, five times as fast as the scalar fallback in
 * formats/delila/index/ind-rows.ts.
 */

import { kernelCode } from '#kernels/index-rows';
import { toStrandSign } from '../interval/strand';
import { instantiateKernel, type KernelCode } from '../wasm/instance';
import { getStrandCoordinate, getStrandDirection, type WindowIndex } from './window-index';

/** The widths of the three fields of bases; the second starts at the window's first base. */
export interface BaseFields {
  before: number;
  centre: number;
  after: number;
}

/** The text of a strand's rows before the coordinate, and after the similarity. */
export interface StrandLabels {
  number: string;
  name: string;
}

interface Kernel {
  initialize(
    text: number,
    strands: number,
    count: number,
    before: number,
    centre: number,
    after: number,
    keyLength: number,
  ): void;
  writeRows(entries: number, similarities: number, keys: number, count: number, output: number): number;
}

const STRAND_FIELD_COUNT = 12;
const OUTPUT_LENGTH = 256 * 1024;
/** The bytes per row for the spaces, sign, coordinate and similarity. */
const NUMBERS_LENGTH = 24;
const KEY_BASES = 29;
const OVERRUN = 32;
const MAX_COORDINATE = 2 ** 29;
const MAX_SIMILARITY = 999_999;

/**
 * Returns false if the kernel is unavailable, or a coordinate or the window exceeds its range. The bytes passed to
 * `write` are valid only during that call.
 */
export function formatRowsInKernel(
  index: WindowIndex,
  fields: BaseFields,
  labels: StrandLabels[],
  write: (bytes: Uint8Array) => void,
): boolean {
  const { strands, starts, text, entries } = index;
  const isInRange = (...values: number[]): boolean => values.every((value) => Math.abs(value) < MAX_COORDINATE);
  if (
    index.window > MAX_SIMILARITY ||
    !strands.every(({ piece: { first, system } }) => isInRange(first, system.lowest, system.highest))
  )
    return false;
  const maxLabelBytes = labels.reduce((max, { number, name }) => Math.max(max, 3 * (number.length + name.length)), 0);
  const rowLength = fields.before + fields.centre + fields.after + NUMBERS_LENGTH + maxLabelBytes;
  const batchSize = Math.ceil(OUTPUT_LENGTH / rowLength);
  const labelByteCount = labels.reduce((sum, { number, name }) => sum + 3 * (number.length + name.length), 0);
  const instance = instantiateKernel(
    kernelCode as KernelCode<Kernel>,
    {
      entries: { type: Int32Array, length: batchSize },
      similarities: { type: Int32Array, length: batchSize },
      keys: { type: Int32Array, length: 2 * batchSize },
      strands: { type: Int32Array, length: STRAND_FIELD_COUNT * strands.length },
      text,
      labels: { type: Uint8Array, length: labelByteCount },
      output: { type: Uint8Array, length: batchSize * rowLength },
    },
    { paddingBytes: OVERRUN },
  );
  if (!instance) return false;
  const { exports: kernel, arrays, addresses } = instance;

  const encoder = new TextEncoder();
  let labelsEnd = addresses.labels;
  const storeLabel = (label: string): number => {
    const start = labelsEnd;
    labelsEnd += encoder.encodeInto(label, arrays.labels.subarray(start - addresses.labels)).written;
    return start;
  };
  strands.forEach((strand, i) => {
    const { bases, circular, system } = strand.piece;
    const step = getStrandDirection(strand);
    const circumference = system.circular ? system.highest - system.lowest + 1 : 0;
    const coordinateFields = [
      starts[i],
      bases.length,
      Number(circular),
      getStrandCoordinate(strand, 0),
      step,
      system.lowest,
      circumference,
    ];
    const labelFields = [
      toStrandSign(step).charCodeAt(0),
      storeLabel(labels[i].number),
      storeLabel(labels[i].name),
      labelsEnd,
    ];
    arrays.strands.set([...coordinateFields, ...labelFields], STRAND_FIELD_COUNT * i);
  });
  kernel.initialize(
    addresses.text,
    addresses.strands,
    strands.length,
    fields.before,
    fields.centre,
    fields.after,
    Math.min(index.window, KEY_BASES),
  );

  const similarities = index.getSimilarities();
  const keys = index.sorted?.keys;
  for (let row = 0; row < entries.length; row += batchSize) {
    arrays.entries.set(entries.subarray(row, row + batchSize));
    arrays.similarities.set(similarities.subarray(row, row + batchSize));
    if (keys) arrays.keys.set(keys.subarray(2 * row, 2 * (row + batchSize)));
    const count = Math.min(batchSize, entries.length - row);
    const end = kernel.writeRows(addresses.entries, addresses.similarities, addresses.keys, count, addresses.output);
    write(arrays.output.subarray(0, end - addresses.output));
  }
  return true;
}
