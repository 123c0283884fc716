/**
 * `src/core/wasm/kernels/NAME.ts` is AssemblyScript. The build compiles it, and `#kernels/NAME` exports the WebAssembly
 * binary.
 */
declare module '#kernels/*' {
  export const kernelCode: Uint8Array;
}
