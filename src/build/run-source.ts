/** `npm run dev -- PROGRAM ARGS...` runs a program from its source, in the directory where npm was called. */

import { main } from '../cli/main';
import { buildAssets } from './assets';
import { listProgramNames } from './paths';

async function runSource([name, ...args]: string[]): Promise<void> {
  if (!listProgramNames().includes(name)) throw new Error(`expected a program: ${listProgramNames().join(', ')}`);
  await buildAssets();
  process.chdir(process.env.INIT_CWD ?? '.');
  await main((await import(`../programs/${name}.ts`)).default, args);
}

runSource(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
