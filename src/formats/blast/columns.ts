/** Column headers of the tabular output of BLAST, DIAMOND and MMseqs2. */

/** Lowercase aliases of each column. The first is BLAST's `-outfmt` keyword. */
const HEADER_ALIASES = {
  query: ['qseqid', 'qacc', 'qaccver', 'query', 'query id', 'query acc.', 'query acc.ver', 'query seq - id'],
  subject: [
    'sseqid',
    'sacc',
    'saccver',
    'target',
    'subject id',
    'subject acc.',
    'subject acc.ver',
    'subject seq - id',
    'sallseqid',
    'subject ids',
  ],
  identity: ['pident', '% identity', 'percentage of identical matches'],
  fraction: ['fident'],
  length: ['length', 'alnlen', 'alignment length'],
  mismatches: ['mismatch', 'mismatches', 'number of mismatches'],
  queryFrom: ['qstart', 'q. start', 'start of alignment in query'],
  queryTo: ['qend', 'q. end', 'end of alignment in query'],
  subjectFrom: ['sstart', 'tstart', 's. start', 'start of alignment in subject'],
  subjectTo: ['send', 'tend', 's. end', 'end of alignment in subject'],
  evalue: ['evalue', 'e-value', 'expected value', 'expect value'],
  score: ['bitscore', 'bits', 'bit score'],
  queryLength: ['qlen', 'query length', 'query sequence length'],
  subjectLength: ['slen', 'tlen', 'subject length', 'subject sequence length'],
  subjectCoverage: ['scovhsp', 'subject coverage per hsp'],
  subjectFraction: ['tcov'],
  subjectTitle: ['stitle', 'theader', 'subject title'],
};

export type Column = keyof typeof HEADER_ALIASES;
/** 0-based index of each column. */
export type Columns = Partial<Record<Column, number>>;

export const STANDARD_COLUMNS: Columns = {
  query: 0,
  subject: 1,
  identity: 2,
  length: 3,
  mismatches: 4,
  queryFrom: 6,
  queryTo: 7,
  subjectFrom: 8,
  subjectTo: 9,
  evalue: 10,
  score: 11,
};

export const getColumnKeyword = (column: Column): string => HEADER_ALIASES[column][0];

/** Returns the index of each recognized column. Unknown headers are ignored. */
export function parseColumnHeaders(headers: string[]): Columns {
  const columns: Columns = {};
  for (const [index, header] of headers.entries()) {
    const name = header.trim().toLowerCase();
    const column = (Object.keys(HEADER_ALIASES) as Column[]).find((key) => HEADER_ALIASES[key].includes(name));
    if (column) columns[column] ??= index;
  }
  return columns;
}
