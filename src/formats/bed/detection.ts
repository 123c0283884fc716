/** Distinguishes BED and tables of regions from Delila's feature files. */

const PREAMBLE = /^\s*(#|"?(track|browser)\s|$)/;
const HEADER_ROW = /^[^*@].*?[\s,;]"?(chrom)?start\b/i;
const BED_ROW = /^"?[^\s*@",;]+"?[\s,;]+\d+[\s,;]+\d+([\s,;]|$)/;

/** Whether `line` is a BED row. Excludes a feature file's `group 1 2`. */
export const isBedRow = (line: string): boolean => BED_ROW.test(line) && !/^group /.test(line);

/** Whether the first line of `sample`, after comments and track lines, is a BED row or a header with a start column. */
export function startsLikeBed(sample: string): boolean {
  const first = sample.split('\n').find((line) => !PREAMBLE.test(line)) ?? '';
  return isBedRow(first) || (HEADER_ROW.test(first) && !/^\s*(define|ribl|group)\s/.test(first));
}
