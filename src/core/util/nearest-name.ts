/** Names are truncated to this length, because the cost is the product of the two lengths. */
const MAX_COMPARED_LENGTH = 200;

/**
 * Returns the restricted Damerau-Levenshtein distance: insertions, deletions, substitutions and adjacent
 * transpositions.
 */
function computeEditDistance(a: string, b: string): number {
  let secondPreviousRow: number[] = [];
  let previousRow = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previousRow[j] + 1, row[j - 1] + 1, previousRow[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], secondPreviousRow[j - 2] + 1);
    }
    [secondPreviousRow, previousRow] = [previousRow, row];
  }
  return previousRow[b.length];
}

/**
 * Returns the name closest to `input`, or undefined if none is close. Case-insensitive; a prefix match counts as close.
 */
export function findNearestName(input: string, names: Iterable<string>): string | undefined {
  const query = input.toLowerCase().slice(0, MAX_COMPARED_LENGTH);
  let nearest: string | undefined;
  let minDistance = Math.floor(query.length / 2) + 1;
  for (const name of names) {
    const candidate = name.toLowerCase().slice(0, MAX_COMPARED_LENGTH);
    const lengthDifference = candidate.length - query.length;
    // A prefix match scores below 1, so that a missing version suffix, as in NC_008253, ranks before any other typo.
    let distance =
      query.length > 2 && candidate.startsWith(query)
        ? lengthDifference / candidate.length
        : Math.abs(lengthDifference);
    if (distance < minDistance && !candidate.startsWith(query)) distance = computeEditDistance(query, candidate);
    if (distance < minDistance) [nearest, minDistance] = [name, distance];
  }
  return nearest;
}

const MAX_LISTED_NAMES = 5;

/** Returns the suggestion clause of an error message about the unknown name `input`. */
export function suggestName(input: string, names: readonly string[]): string {
  const nearest = findNearestName(input, names);
  if (nearest !== undefined) return `did you mean ${nearest}?`;
  if (!names.length) return 'there is none';
  const more = names.length > MAX_LISTED_NAMES ? ` or one of ${names.length - MAX_LISTED_NAMES} more` : '';
  return `expected ${names.slice(0, MAX_LISTED_NAMES).join(', ')}${more}`;
}
