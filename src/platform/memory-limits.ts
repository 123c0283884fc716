/** The limits that `ulimit` and `--max-old-space-size` set on this process. Systems without `/proc` report no `ulimit`. */

function readProcessFile(name: string): string {
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  return existsSync(`/proc/self/${name}`) ? readFileSync(`/proc/self/${name}`, 'utf8') : '';
}

/** Whether the user or a scheduler has limited the address space, the data segment or V8's heap. */
export function hasMemoryLimit(): boolean {
  const nodeOptions = `${process.env.NODE_OPTIONS} ${process.execArgv}`;
  return /^Max (address space|data size) +\d/m.test(readProcessFile('limits')) || /old.space.size/.test(nodeOptions);
}

/** Returns the bytes of address space that this process can still reserve under `ulimit -v`, or `Infinity`. */
export function getFreeAddressSpace(): number {
  const [, limitBytes] = /^Max address space +(\d+)/m.exec(readProcessFile('limits')) ?? [];
  const [, usedKibibytes = 0] = /^VmSize:\s+(\d+)/m.exec(readProcessFile('status')) ?? [];
  return limitBytes ? Number(limitBytes) - Number(usedKibibytes) * 1024 : Infinity;
}

/** Keeps V8's young generation at its current size, which saves up to 60 MB in a program whose data is in typed arrays. */
export function limitYoungGeneration(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--semi-space-growth-factor=1');
}
