import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isUpToDate, resolveFromRoot, writeFileAndParents } from './paths';

const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--importMemory', '--use', 'abort='];

/** Compiles each AssemblyScript kernel to the module that `#kernels/NAME` imports. */
export function buildKernels(): void {
  const directory = resolveFromRoot('src/core/wasm/kernels');
  for (const file of existsSync(directory) ? readdirSync(directory) : []) {
    const target = resolveFromRoot('dist/kernels', file.replace(/\.ts$/, '.mjs'));
    if (isUpToDate(target, [`${directory}/${file}`, import.meta.filename])) continue;
    const wasm = `${target}.wasm`;
    const compiler = resolveFromRoot('node_modules/.bin/asc');
    execFileSync(process.execPath, [compiler, file, '--outFile', wasm, ...FLAGS], { cwd: directory, stdio: 'inherit' });
    writeFileAndParents(
      target,
      `export const kernelCode = /* @__PURE__ */ new Uint8Array([${readFileSync(wasm).join()}]);\n`,
    );
    rmSync(wasm);
  }
}
