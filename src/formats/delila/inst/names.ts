/** Derives the names that a library gives to database entries and their organisms. */

import type { SequenceHeader } from '../../../core/sequence/genome';

const MAX_NAME_LENGTH = 99;
export const UNKNOWN_ORGANISM = 'unknown';

/** Removes `;`, which instructions cannot express in a name, and truncates to MAX_NAME_LENGTH. */
export function toLibraryName(name: string): string {
  return name.replaceAll(';', '').slice(0, MAX_NAME_LENGTH) || 'unnamed';
}

/**
 * Abbreviates `Escherichia coli K-12` to `E.coli-K-12`, or to `Escherichia` for EMBL. Undefined without an organism.
 */
export function formatOrganismName({
  organism,
  format,
}: Pick<SequenceHeader, 'organism' | 'format'>): string | undefined {
  if (!organism) return undefined;
  if (format === 'EMBL') return toLibraryName(organism.split(/\s/, 1)[0]);
  const rest = organism.replace(/^.[^\s_]*[\s_]*/u, '');
  return toLibraryName(rest ? `${[...organism][0]}.${rest.replace(/\s/g, '-')}` : organism);
}
