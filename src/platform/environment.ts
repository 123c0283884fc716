/** Settings from environment variables. */

import { kernels } from '../core/wasm/instance';

export const getEnvironmentVariable = (name: string): string | undefined => process.env[name];

/** Each entry point calls this before it does any work. */
export function applyEnvironment(): void {
  kernels.areAllowed = !process.env.DELILA_NO_WASM;
}
