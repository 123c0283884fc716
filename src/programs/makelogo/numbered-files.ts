/** `-o logo-%d.png` writes a file for each logo. */

import type { Logo } from '../../analysis/logo/logos';
import { UsageError } from '../../cli/usage-error';
import { quoteText } from '../../core/errors';
import { splitIntoChunks } from '../../graphics/logo/panels';

/**
 * Matches `%d` or `%03d` (the 1-based file number) and `%s` (the name of the file's first logo), but not the `%s` in
 * `50%sites`.
 */
const PLACEHOLDER = /%(?:(0\d)?d|s)(?![A-Za-z])/g;
const MAX_NAME_LENGTH = 100;

export const isPattern = (path: string | undefined): path is string =>
  path !== undefined && path.search(PLACEHOLDER) >= 0;

/** Sanitises the logo's name to a single path component. */
const toFileName = ({ name, caption }: Logo): string =>
  (name || caption).replace(/[^\p{L}\p{N}_.+-]+|^[.-]/gu, '_').slice(0, MAX_NAME_LENGTH);

export function expandOutputPattern(
  pattern: string,
  logos: readonly Logo[],
  perFile = 1,
): [path: string, logos: Logo[]][] {
  const usedPaths = new Set<string>();
  return splitIntoChunks(logos, perFile).map((fileLogos, i) => {
    const path = pattern.replace(PLACEHOLDER, (field, digits = '0') =>
      field === '%s' ? toFileName(fileLogos[0]) : String(i + 1).padStart(Number(digits), '0'),
    );
    // Compare in lowercase, because some file systems are case-insensitive.
    if (usedPaths.has(path.toLowerCase()))
      throw new UsageError(`two logos would both be ${quoteText(path)}; add %d to the name`);
    usedPaths.add(path.toLowerCase());
    return [path, fileLogos];
  });
}
