/** Distinguishes the transcripts of different genes that share an identifier, such as NCBI's `unknown_transcript_1`. */

import { isTranscriptType } from '../../core/genes/feature';
import { hasOverlap } from '../../core/interval/interval';
import type { GffRow } from './row';

/** Returns the key of the feature `id`, which `row` has as its own or its parent's identifier. */
export type KeyResolver = (id: string, row: GffRow) => string;

/** The key is the identifier itself, unless several genes share it. `rows` belong to one sequence. */
export function createKeyResolver(rows: readonly GffRow[]): KeyResolver {
  const firstGeneIds = new Map<string, string>();
  const sharedIds = new Set<string>();
  for (const row of rows) {
    const isTranscript = row.id !== undefined && isTranscriptType(row.type);
    if (!isTranscript && !(row.isGtf && row.id === undefined)) continue;
    const [id, geneId] = isTranscript ? [row.id, row.parentId] : [row.parentId, row.gtfGeneId];
    if (id === undefined || geneId === undefined) continue;
    const firstGeneId = firstGeneIds.get(id);
    if (firstGeneId === undefined) firstGeneIds.set(id, geneId);
    else if (firstGeneId !== geneId) sharedIds.add(id);
  }
  if (!sharedIds.size) return (id) => id;

  const transcriptsById = Map.groupBy(
    rows.filter(({ id }) => id !== undefined && sharedIds.has(id)),
    ({ id }) => id,
  );
  function findGeneId(id: string, row: GffRow): string | undefined {
    if (row.id === id) return row.parentId;
    if (row.isGtf) return row.gtfGeneId;
    const candidates = transcriptsById
      .get(id)
      ?.filter((other) => other.strand === row.strand && hasOverlap(other, row));
    return (candidates?.findLast(({ lineNumber }) => lineNumber < row.lineNumber) ?? candidates?.[0])?.parentId;
  }
  return (id, row) => (sharedIds.has(id) ? `${id}\t${findGeneId(id, row)}` : id);
}
