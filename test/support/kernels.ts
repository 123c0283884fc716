import { kernels } from '../../src/core/wasm/instance';

/** Runs `action` with the WebAssembly kernels disabled, so that their scalar fallbacks are used. */
export function runWithScalarFallback(action) {
  kernels.areAllowed = false;
  try {
    return action();
  } finally {
    kernels.areAllowed = true;
  }
}
