/** Maps the V8 coverage data of the bundles to source lines. */

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import { resolveFromRoot } from '../../src/build/paths';

/** Returns a mask for each bundle path, with one byte per character: 1 if any run executed it. */
function readExecutionMasks(directory) {
  const bundles = new Map();
  for (const name of existsSync(directory) ? readdirSync(directory) : []) {
    const text = readFileSync(join(directory, name), 'utf8');
    // A killed run may leave a truncated file.
    for (const { url, functions } of text.endsWith('}') ? JSON.parse(text).result : []) {
      const path = url.replace('file://', '');
      if (!path.startsWith(resolveFromRoot('dist')) || !existsSync(`${path}.map`)) continue;
      const ranges = functions
        .flatMap((f) => f.ranges)
        .sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
      const runMask = new Uint8Array(ranges[0].endOffset);
      // A nested range overrides its enclosing ranges.
      for (const { startOffset, endOffset, count } of ranges) runMask.fill(count ? 1 : 0, startOffset, endOffset);
      const previousMask = bundles.get(path);
      bundles.set(path, previousMask ? runMask.map((ran, i) => ran | previousMask[i]) : runMask);
    }
  }
  return bundles;
}

/** Returns a map from `path:line` to the last executed column of that line. */
export function findExecutedLines(directory) {
  const lastColumns = new Map();
  for (const [path, executed] of readExecutionMasks(directory)) {
    const lineStarts = [0];
    for (const line of readFileSync(path, 'utf8').split('\n')) lineStarts.push(lineStarts.at(-1) + line.length + 1);
    eachMapping(
      new TraceMap(readFileSync(`${path}.map`, 'utf8')),
      ({ generatedLine, generatedColumn, source, originalLine, originalColumn }) => {
        if (!source || !executed[lineStarts[generatedLine - 1] + generatedColumn]) return;
        const location = `${resolve(dirname(path), source)}:${originalLine}`;
        lastColumns.set(location, Math.max(lastColumns.get(location) ?? 0, originalColumn));
      },
    );
  }
  return lastColumns;
}
