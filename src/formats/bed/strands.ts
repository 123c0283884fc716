/** Parses the strand notations used in tables. */

const FORWARD = /^(\+|\+?1(\.0+)?|f|fwd|forward|plus|\(\+\))$/i;
const REVERSE = /^([-–](1(\.0+)?)?|r|rev|reverse|minus|\(-\))$/i;
const UNKNOWN = /^([.*?]|na)$/i;

/**
 * Normalizes `cell` to a sign, where `.` is an unknown strand; undefined if it is not a strand. HOMER uses 0 for forward
 * and 1 for reverse; other tools use 1 for forward.
 */
export function parseStrandCell(cell: string, isHomer = false): '+' | '-' | '.' | undefined {
  if (cell === '+' || cell === '-') return cell;
  if (isHomer && (cell === '0' || cell === '1')) return cell === '0' ? '+' : '-';
  if (FORWARD.test(cell)) return '+';
  if (REVERSE.test(cell)) return '-';
  return UNKNOWN.test(cell) ? '.' : undefined;
}

/** Whether a headerless column holds strands. A column of only `1` or only `.` is ambiguous with scores or names. */
export function areStrands(cells: string[]): boolean {
  const isUnambiguous = (cell: string): boolean => cell !== '1' && parseStrandCell(cell) !== '.';
  const filled = cells.filter(Boolean);
  // Among empty cells, a dash alone may be a placeholder.
  if (filled.length < cells.length && !filled.some((cell) => cell !== '1' && parseStrandCell(cell) === '+'))
    return false;
  return filled.every((cell) => parseStrandCell(cell)) && filled.some(isUnambiguous);
}
