/** Reads the hits of HMMER 3's hmmsearch and hmmscan, in the default, `--domtblout` or `--tblout` format. */

import type { Interval } from '../../core/interval/interval';
import { parseInteger } from '../../io/numbers';
import { describeFound, splitFields, type TextReader } from '../../io/text-reader';
import { requireFieldCount, validateEvalueField } from '../farao/fields';
import { parseFastaHeader } from '../fasta/syntax';

/** Both use the same format, but the queries are profiles in hmmsearch and proteins in hmmscan. */
export type HmmerProgram = 'hmmsearch' | 'hmmscan';

/** In `--domtblout` the query's `description` is empty. */
interface SequenceLabel {
  name: string;
  description: string;
  /** `-` or undefined if there is none. */
  accession?: string;
  length?: number;
}

interface Row {
  /** The aligned residues of the protein. Undefined in `--tblout`, which has one row for the entire protein. */
  residues?: Interval;
  /** The aligned positions of the profile. */
  profileRange?: Interval;
  bitScore: number;
  query: SequenceLabel;
  target: SequenceLabel;
  /** The independent E-value of a domain, or that of the full sequence. */
  evalue: string;
}

export interface Domain extends Omit<Row, 'query' | 'target'> {
  profile: SequenceLabel;
  protein: SequenceLabel;
}

export function* readDomains(reader: TextReader, program: HmmerProgram): Generator<Domain> {
  while (reader.skipBlankLines()?.startsWith('#')) checkProgram(reader, reader.requireLine('a comment'), program);
  const rows = reader.peekLine()?.startsWith('Query:') ? readReport(reader) : readDomainTable(reader, program);
  for (const { query, target, ...scores } of rows) {
    const [profile, protein] = program === 'hmmsearch' ? [query, target] : [target, query];
    yield { profile, protein, ...scores };
  }
}

function checkProgram(reader: TextReader, comment: string, program: HmmerProgram): void {
  const declaredProgram = /^# (?:Program: +)?(hmmscan|hmmsearch)\b/.exec(comment)?.[1] ?? program;
  if (declaredProgram !== program)
    reader.fail(`this is the output of ${declaredProgram}; expected ${program}, or -f ${declaredProgram}`);
}

/** `fields` are the E-value, the score, hmm from, hmm to, ali from and ali to. */
function parseDomainFields(reader: TextReader, fields: string[]): Omit<Row, 'query' | 'target'> {
  const [start, end] = [reader.integer(fields[4], 'ali from'), reader.integer(fields[5], 'ali to')];
  if (start > end) reader.fail(`the alignment ${start}-${end} runs backwards; expected ali from <= ali to`);
  return {
    residues: { start, end },
    profileRange: { start: reader.integer(fields[2], 'hmm from'), end: reader.integer(fields[3], 'hmm to') },
    evalue: validateEvalueField(reader, fields[0]),
    bitScore: reader.real(fields[1], 'a score'),
  };
}

/** Four names, seven real numbers and seven counts. The groups are the target and the query. */
const SEQUENCE_ROW = /^(\S+) +\S+ +(\S+) +\S+(?: +-?\d[\d.e+-]*){7}(?: +\d+){7}(?: |$)/;
const DOMAIN_ROW = /^(\S+) +\S+ +\d+ +(\S+) +\S+ +\d+(?: +-?\d[\d.e+-]*){16}(?: |$)/;

/** Returns the names in the first row of `sample` if it is `--tblout` or `--domtblout`. */
export function findFirstTableHit(sample: string): { target: string; query: string } | undefined {
  const line = /^[^#\s].*/m.exec(sample)?.[0] ?? '';
  const match = SEQUENCE_ROW.exec(line) ?? DOMAIN_ROW.exec(line);
  return match ? { target: match[1], query: match[2] } : undefined;
}

const joinDescription = (words: string[]): string => (words.length === 1 && words[0] === '-' ? '' : words.join(' '));

function* readDomainTable(reader: TextReader, program: HmmerProgram): Generator<Row> {
  const expected = `${program}'s normal output, the 23 columns of --domtblout or the 19 of --tblout`;
  let isSequenceTable: boolean | undefined;
  for (const line of reader) {
    if (line[0] === '#') checkProgram(reader, line, program);
    else if (line.trim()) {
      const fields = splitFields(line);
      isSequenceTable ??= SEQUENCE_ROW.test(fields.join(' '));
      const row = requireFieldCount(reader, fields, isSequenceTable ? 18 : 22, expected);
      yield isSequenceTable ? parseSequenceRow(reader, row) : parseDomainRow(reader, row);
    }
  }
}

const parseSequenceRow = (reader: TextReader, row: string[]): Row => ({
  target: { name: row[0], accession: row[1], description: joinDescription(row.slice(18)) },
  query: { name: row[2], accession: row[3], description: '' },
  evalue: validateEvalueField(reader, row[4]),
  bitScore: reader.real(row[5], 'a score'),
});

const parseDomainRow = (reader: TextReader, row: string[]): Row => ({
  target: {
    name: row[0],
    accession: row[1],
    length: parseInteger(row[2]),
    description: joinDescription(row.slice(22)),
  },
  query: { name: row[3], accession: row[4], length: parseInteger(row[5]), description: '' },
  ...parseDomainFields(reader, [row[12], row[13], ...row.slice(15, 19)]),
});

function* readReport(reader: TextReader): Generator<Row> {
  for (const line of reader) {
    if (line.startsWith('Query:')) yield* readQuery(reader, line);
    else if (!/^(#|\[ok\]|\s*$)/.test(line))
      reader.fail(`${describeFound(line)}; expected a line that starts with Query:`);
  }
}

function* readQuery(reader: TextReader, queryLine: string): Generator<Row> {
  const name = splitFields(queryLine)[1] ?? '';
  const length = parseInteger(/\[[ML]=(\d+)\]/.exec(queryLine)?.[1] ?? '');
  const query: SequenceLabel = { name, length, description: '' };
  let target: SequenceLabel | undefined;
  for (;;) {
    const line = reader.requireLine(`the // that ends the query ${name}`);
    if (line.trimEnd() === '//') return;
    if (line.startsWith('Query:')) reader.fail(`a new query starts; expected the // that ends ${name}`);
    if (line.startsWith('Description:')) query.description = line.slice('Description:'.length).trim();
    else if (line.startsWith('Accession:')) query.accession = splitFields(line)[1];
    else if (line.startsWith('>>')) target = parseFastaHeader(line.slice(1));
    else if (/^\s*(Alignments for each domain|\[No individual|Internal pipeline)/.test(line)) target = undefined;
    else if (target && !/^\s*(#|---|$)/.test(line)) {
      const row = requireFieldCount(reader, splitFields(line), 16, 'the 16 of a row in the table of domains');
      yield { query, target, ...parseDomainFields(reader, [row[5], row[2], row[6], row[7], row[9], row[10]]) };
    }
  }
}
