/** Manual edits of a sequencer read, and trimming to the insert between two markers. Positions are 1-based. */

/** Replaces the bases strictly between positions `after` and `before` with `insert`. */
export interface Splice {
  after: number;
  before: number;
  insert: string;
}

/** The sequences that flank the insert, R1 and R2, in lower case. */
export type Markers = readonly [string, string];

export interface Trimming {
  /** The read in lowercase, with n replaced by x. */
  read: string;
  /** Markers that were not found, and were then searched for as reverse complements. */
  absent: string[];
  /** The markers as last searched for in `read`; `starts` has the match positions of each. */
  searchedMarkers: Markers;
  starts: number[][];
  /** The reverse complement of the read, if R1 followed R2. */
  complement?: string;
  /** The markers in the orientation of `result`. */
  markers: Markers;
  isTrimmed: boolean;
  result: string;
}

const COMPLEMENTS: Record<string, string> = { a: 't', c: 'g', g: 'c', t: 'a' };

/** Reverse-complements a, c, g and t. Unlike `reverseComplement`, it preserves all other characters. */
const reverseComplementText = (letters: string): string =>
  Array.from(letters, (letter) => COMPLEMENTS[letter] ?? letter)
    .reverse()
    .join('');

/** Splits `read` around the splice. Out-of-range positions are clamped to its ends. */
export function splitAtSplice(read: string, { after, before }: Splice): [head: string, removed: string, tail: string] {
  const start = Math.max(after, 0);
  const end = Math.max(before - 1, start);
  return [read.slice(0, start), read.slice(start, end), read.slice(end)];
}

/** Returns the 1-based start of each match of `marker`, including overlapping matches. */
export function findOccurrences(read: string, marker: string): number[] {
  const starts: number[] = [];
  for (let index = read.indexOf(marker); index >= 0; index = read.indexOf(marker, index + 1)) starts.push(index + 1);
  return starts;
}

/** Converts to the form that the sites program expects: lowercase, with n replaced by x. */
export const normalizeRead = (raw: string): string => raw.toLowerCase().replaceAll('n', 'x');

/** If each marker occurs once, trims from the start of R1 to the end of R2, on the strand where R1 precedes R2. */
export function trimToMarkers(raw: string, inputMarkers: Markers): Trimming {
  const read = normalizeRead(raw);
  const absent = inputMarkers.filter((marker) => !read.includes(marker) && isAsymmetric(marker));
  const [r1, r2] = inputMarkers.map((marker) => (absent.includes(marker) ? reverseComplementText(marker) : marker));
  const starts = [findOccurrences(read, r1), findOccurrences(read, r2)];
  const isTrimmed = starts.every(({ length }) => length === 1);
  const complement = isTrimmed && starts[0][0] > starts[1][0] ? reverseComplementText(read) : undefined;
  const markers: Markers = complement ? [reverseComplementText(r1), reverseComplementText(r2)] : [r1, r2];
  const strand = complement ?? read;
  const result = isTrimmed ? strand.slice(strand.indexOf(markers[0]), strand.indexOf(markers[1]) + r2.length) : read;
  return { read, absent, searchedMarkers: [r1, r2], starts, complement, markers, isTrimmed, result };
}

const isAsymmetric = (marker: string): boolean => marker.length % 2 === 1 || marker !== reverseComplementText(marker);
