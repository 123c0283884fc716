import { expect, test } from 'vitest';
import { kernelCode } from '#kernels/dinucleotides';
import { instantiateKernel } from '../../../src/core/wasm/instance';
import { allocateArrays, computeLayout } from '../../../src/core/wasm/layout';
import { runWithScalarFallback } from '../../support/kernels';

const ARRAYS = { text: Uint8Array.of(1, 2, 3), sums: { type: Float64Array, length: 5 } };

test('arrays are vector-aligned, padded and above the reserved addresses', () => {
  expect(computeLayout(ARRAYS)).toEqual({ addresses: { text: 0, sums: 16 }, byteCount: 64 });
  expect(computeLayout(ARRAYS, { reservedBytes: 100, paddingBytes: 16 })).toEqual({
    addresses: { text: 112, sums: 144 },
    byteCount: 208,
  });
});

test('a declared address is used, unless it overlaps the previous array', () => {
  const getAddress = (address) =>
    computeLayout({ ...ARRAYS, counts: { type: Int32Array, length: 1, address } }).addresses.counts;
  expect(getAddress(56)).toBe(56);
  expect(() => getAddress(52)).toThrow('array "counts" has address 52; expected at least 56');
});

test('a kernel and its scalar fallback get equal arrays', () => {
  const expected = { text: ARRAYS.text, sums: new Float64Array(5) };
  const { arrays, addresses } = instantiateKernel(kernelCode, ARRAYS, { reservedBytes: 32 });
  expect(arrays).toEqual(expected);
  expect(addresses).toEqual({ text: arrays.text.byteOffset, sums: arrays.sums.byteOffset });
  expect(allocateArrays(ARRAYS)).toEqual(expected);
});

test('there is no kernel if WebAssembly is disabled or the arrays do not fit', () => {
  expect(runWithScalarFallback(() => instantiateKernel(kernelCode, ARRAYS))).toBeUndefined();
  expect(instantiateKernel(kernelCode, ARRAYS, { maxBytes: 63 })).toBeUndefined();
  expect(instantiateKernel(kernelCode, { text: { type: Uint8Array, length: 2 ** 33 } })).toBeUndefined();
});
