import type { LayoutOptions } from '../wasm/layout';

/** The realignment kernels have static data, and access up to 24 lanes, or two columns, past the ends of an array. */
export const KERNEL_LAYOUT: LayoutOptions = { reservedBytes: 4096, paddingBytes: 64 };
