/** 1 is the plus strand and -1 the minus strand. An unknown strand is `undefined`. */
export type Strand = 1 | -1;

/** Returns the sign that file formats write for `strand`; `.` if it is unknown. */
export const toStrandSign = (strand: Strand | undefined): '+' | '-' | '.' => (strand ? (strand > 0 ? '+' : '-') : '.');

/** Returns undefined for any `sign` but `+` and `-`. */
export const parseStrandSign = (sign: string): Strand | undefined => (sign === '+' ? 1 : sign === '-' ? -1 : undefined);
