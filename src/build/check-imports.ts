/** Part of `npm run lint`: enforces the layers of docs/development/architecture.md, and forbids import cycles. */

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listFilesRecursively, resolveFromRoot } from './paths';

const BASE_LAYERS = ['formats', 'io', 'platform', 'core'];
const JOB_LAYERS = ['annotation', 'librarian', 'graphics', ...BASE_LAYERS];

/** The layers that each layer may import. `build` may import any. */
const ALLOWED_LAYERS: Record<string, string[] | undefined> = {
  programs: ['cli', 'analysis', ...JOB_LAYERS],
  'index.ts': ['library', 'analysis', ...JOB_LAYERS],
  library: ['analysis', ...JOB_LAYERS],
  cli: BASE_LAYERS,
  analysis: JOB_LAYERS,
  annotation: BASE_LAYERS,
  librarian: BASE_LAYERS,
  graphics: ['platform', 'core'],
  formats: ['io', 'platform', 'core'],
  io: ['platform', 'core'],
  platform: ['core'],
  core: [],
};

type Edge = [importer: string, imported: string];

function listImports(file: string): Edge[] {
  const matches = readFileSync(resolveFromRoot(file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)(?<!\.json)'/g);
  return Array.from(matches, ([, path]) => [file, `${join(dirname(file), path)}.ts`]);
}

function findLayerError([importer, imported]: Edge): string[] {
  const [from, to] = [importer.split('/')[1], imported.split('/')[1]];
  const isAllowed = from === to || from === 'build' || ALLOWED_LAYERS[from]?.includes(to);
  return isAllowed ? [] : [`${importer}: imports ${imported}; ${from} may not import ${to}`];
}

/** Returns one cycle for each back edge of a depth-first search. */
function findCycles(edges: Edge[]): string[] {
  const successors = Map.groupBy(edges, ([importer]) => importer);
  const visited = new Set<string>();
  const cycles = new Set<string>();
  function visitNode(node: string, path: string[]): void {
    if (node === path.at(-1)) return;
    if (path.includes(node)) cycles.add(`import cycle: ${[...path.slice(path.indexOf(node)), node].join(' -> ')}`);
    if (visited.has(node)) return;
    visited.add(node);
    for (const [, next] of successors.get(node) ?? []) visitNode(next, [...path, node]);
  }
  for (const node of successors.keys()) visitNode(node, []);
  return [...cycles];
}

/** Lifts an edge to the two subtrees at which its paths diverge, so that a cycle through subdirectories is found too. */
function toSubtreeEdge([importer, imported]: Edge): Edge {
  const [from, to] = [importer.split('/'), imported.split('/')];
  const depth = from.findIndex((name, i) => name !== to[i]) + 1;
  return [from.slice(0, depth).join('/'), to.slice(0, depth).join('/')];
}

const sourceFiles = listFilesRecursively('src').filter((file) => file.endsWith('.ts'));
const imports = sourceFiles.flatMap(listImports);
const errors = new Set([
  ...imports.flatMap(findLayerError),
  ...findCycles(imports.map(toSubtreeEdge)),
  ...findCycles(imports.map(([importer, imported]) => [dirname(importer), dirname(imported)])),
]);
for (const error of errors) console.error(error);
process.exitCode = errors.size ? 1 : 0;
