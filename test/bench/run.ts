/**
 * `npm run bench [-- WORD...]` runs the benchmarks whose file name or job contains a WORD, and prints a Markdown table.
 */

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { measureRow, type Row } from './harness';
import { makeInput } from './inputs';

const filters = process.argv.slice(2);
const formatTime = (seconds: number) => (seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`);
const formatSpeedup = (ratio: number) =>
  ratio >= 1 ? `${+ratio.toPrecision(3)}× as fast` : `${+(1 / ratio).toPrecision(3)}× its time`;

function runBenchmarkRow(row: Row) {
  for (const name of row.inputs ?? []) makeInput(name);
  const { ownTime, peerTime, memory, peerMemory } = measureRow(row);
  const isMet =
    (peerTime === undefined || peerTime / ownTime >= row.target) && (memory ?? 0) <= (row.memoryLimit ?? Infinity);
  const target =
    formatSpeedup(row.target) + (row.memoryLimit ? `, ${row.memoryLimit} MB` : '') + (isMet ? '' : ' (**missed**)');
  const comparison =
    peerTime === undefined ? ['peer missing', ''] : [formatTime(peerTime), formatSpeedup(peerTime / ownTime)];
  const peaks = [memory, peerMemory].filter(Boolean).map((peak) => `${peak?.toFixed(0)} MB`);
  return [row.job, formatTime(ownTime), peaks.join(', from '), row.peer, ...comparison, target];
}

console.log('| job | time | peak memory | peer | its time | we are | target |\n|---|---|---|---|---|---|---|');
for (const file of readdirSync(join(import.meta.dirname, 'rows')).sort()) {
  for (const row of (await import(`./rows/${file}`)).rows as Row[]) {
    if (filters.length && !filters.some((word) => `${file} ${row.job}`.includes(word))) continue;
    try {
      console.log(`| ${runBenchmarkRow(row).join(' | ')} |`);
    } catch (error) {
      console.error(`${row.job}: could not run: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}
