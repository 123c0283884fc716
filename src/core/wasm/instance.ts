import { type ArrayDeclarations, computeLayout, createViews, type LayoutOptions, type Views } from './layout';

/** The part of the WebAssembly API that we use; TypeScript declares it only together with the browser's. */
interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
  Memory: new (pageCounts: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
}

/** A WebAssembly binary. `exports` exists only as a type. */
export type KernelCode<Exports> = Uint8Array & { exports?: Exports };

export interface KernelInstance<Exports, Arrays extends ArrayDeclarations> {
  exports: Exports;
  /** Views of the kernel's memory. */
  arrays: Views<Arrays>;
  /** The byte address of each array, to pass to `exports`. */
  addresses: Record<keyof Arrays, number>;
}

export interface KernelOptions extends LayoutOptions {
  /** The largest memory that the kernel can address. */
  maxBytes?: number;
}

/** Turned off by DELILA_NO_WASM, in `platform/environment.ts`. */
export const kernels = { areAllowed: true };

const PAGE_BYTES = 65_536;
const compiledModules = new Map<Uint8Array, object>();

function createInstance(code: Uint8Array, byteCount: number): { exports: object; buffer: ArrayBuffer } | undefined {
  const wasm = (globalThis as { WebAssembly?: WebAssemblyApi }).WebAssembly;
  if (!wasm || !kernels.areAllowed) return undefined;
  try {
    const module = compiledModules.get(code) ?? new wasm.Module(code);
    compiledModules.set(code, module);
    // Without a maximum, V8 reserves up to 4 GiB of address space, which starves the process under `ulimit -v`.
    const pageCount = Math.max(1, Math.ceil(byteCount / PAGE_BYTES));
    const memory = new wasm.Memory({ initial: pageCount, maximum: pageCount });
    return { exports: new wasm.Instance(module, { env: { memory } }).exports, buffer: memory.buffer };
  } catch {
    return undefined;
  }
}

/**
 * Returns a new instance of a kernel, with `arrays` allocated in its memory. Returns undefined if WebAssembly SIMD is
 * unavailable or disabled, or the memory cannot be reserved; the caller then uses its scalar fallback.
 */
export function instantiateKernel<Exports, Arrays extends ArrayDeclarations>(
  code: KernelCode<Exports>,
  arrays: Arrays,
  options: KernelOptions = {},
): KernelInstance<Exports, Arrays> | undefined {
  const layout = computeLayout(arrays, options);
  if (layout.byteCount > (options.maxBytes ?? Infinity)) return undefined;
  const instance = createInstance(code, layout.byteCount);
  return (
    instance && {
      exports: instance.exports as Exports,
      arrays: createViews(arrays, layout, instance.buffer),
      addresses: layout.addresses,
    }
  );
}
