/** Generates the large benchmark inputs. Each module in inputs/ exports `generators`, keyed by output file name. */

import { execFileSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, renameSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { resetRandom } from './generator-utils';
import { INPUTS } from './harness';

const GENERATOR_DIRECTORY = join(import.meta.dirname, 'inputs');
const modules = await Promise.all(
  readdirSync(GENERATOR_DIRECTORY).map((file) => import(join(GENERATOR_DIRECTORY, file))),
);
const GENERATORS = Object.assign({}, ...modules.map((module) => module.generators));

export function makeInput(name) {
  const path = join(INPUTS, name);
  if (existsSync(path)) return;
  console.error(`making ${path}`);
  mkdirSync(INPUTS, { recursive: true });
  resetRandom();
  const file = openSync(`${path}.text`, 'w');
  let pending = '';
  for (const text of GENERATORS[name]()) {
    pending += text;
    if (pending.length < 1 << 20) continue;
    writeSync(file, pending);
    pending = '';
  }
  writeSync(file, pending);
  closeSync(file);
  if (!name.endsWith('.bam')) return renameSync(`${path}.text`, path);
  execFileSync('samtools', ['view', '-b', '--no-PG', '-o', `${path}.packed`, `${path}.text`]);
  rmSync(`${path}.text`);
  renameSync(`${path}.packed`, path);
}
