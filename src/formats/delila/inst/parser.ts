/** Recursive descent parser of the Delila language; see docs/reference/instructions.md for the grammar. */

import { parseChanges } from './changes';
import { Diagnostic } from './diagnostic';
import type { Keyword } from './keywords';
import type { DirectionWord, Get, GetTarget, Kind, Position, Settings, Statement } from './syntax';
import { TokenReader } from './token-reader';

const STATEMENT_KEYWORDS = [
  'title',
  'organism',
  'chromosome',
  'piece',
  'gene',
  'transcript',
  'name',
  'note',
  'get',
  'default',
  'set',
] as const;
const FEATURES = ['gene', 'transcript', 'marker'] as const;
const KINDS = ['organism', 'chromosome', 'piece', ...FEATURES] as const;
const SETTINGS = [
  'out-of-range',
  'coordinate',
  'numbering',
  'doubling',
  'reversenames',
  'key',
  'site',
  'arrowlength',
] as const;
const MIN_ARROW_LENGTH = 0.1;

/** Yields each statement, or the first syntax error of an invalid statement. */
export function* parseInstructions(source: string): Generator<Statement | Diagnostic> {
  const tokens = new TokenReader(source);
  for (;;) {
    try {
      while (tokens.peek().kind === ';') tokens.takeToken();
      if (tokens.peek().kind === 'end') return;
      const parsed = parseStatement(tokens);
      tokens.expectStatementEnd(parsed.type === 'get' && !parsed.changes.length ? ['direction', 'with'] : []);
      yield parsed;
    } catch (error) {
      if (!(error instanceof Diagnostic)) throw error;
      tokens.skipStatement();
      yield error;
    }
  }
}

function parseStatement(tokens: TokenReader): Statement {
  const { start } = tokens.peek();
  rejectUnsupported(tokens, ['marker', 'if']);
  const keyword = tokens.expectKeyword(STATEMENT_KEYWORDS);
  switch (keyword) {
    case 'get':
      return parseGet(tokens, start);
    case 'title':
    case 'name':
    case 'note':
      return { type: keyword, lines: tokens.readText(), start, end: tokens.previousTokenEnd };
    case 'default':
    case 'set':
      return { type: 'set', settings: parseSetting(tokens), start, end: tokens.previousTokenEnd };
    default: {
      const name = tokens.readName();
      return {
        type: 'select',
        kind: keyword,
        name,
        start: tokens.previousTokenEnd - name.length,
        end: tokens.previousTokenEnd,
      };
    }
  }
}

/** Throws if the next token is one of `keywords`, which the language defines but no librarian implements. */
function rejectUnsupported(tokens: TokenReader, keywords: readonly Keyword[]): void {
  const token = tokens.peek();
  const keyword = tokens.acceptKeyword(keywords);
  if (keyword)
    throw new Diagnostic(
      'unsupported',
      token,
      `"${keyword}" is not supported here; expected to get from a piece or a gene`,
    );
}

function parseGet(tokens: TokenReader, start: number): Get {
  rejectUnsupported(tokens, ['every']);
  const extent = tokens.expectKeyword(['from', 'all']) === 'from' ? parseRangeTarget(tokens) : parseAllTarget(tokens);
  const next = tokens.peek();
  if (extent.kind !== 'piece' && tokens.acceptKeyword(['cut']))
    throw new Diagnostic('cutOfNonPiece', next, 'this cannot be cut; expected cut only after "get all piece"');
  const direction = tokens.acceptKeyword(['direction']) ? parseDirection(tokens) : 'homologous';
  return {
    type: 'get',
    extent,
    direction,
    changes: tokens.acceptKeyword(['with']) ? parseWithClause(tokens) : [],
    start,
    end: tokens.previousTokenEnd,
  };
}

function parseWithClause(tokens: TokenReader): Get['changes'] {
  if (tokens.isAtStatementEnd) tokens.rejectToken('changes, such as a12c');
  const word = tokens.takeToken();
  return parseChanges(tokens.getText(word), word.start);
}

function parseRangeTarget(tokens: TokenReader): GetTarget {
  const from = parseFirstPosition(tokens);
  tokens.expectKeyword(['to'], from.offset === undefined ? 'an offset with its sign' : undefined);
  return { kind: 'stretch', from, to: parsePosition(tokens) };
}

function parseAllTarget(tokens: TokenReader): GetTarget {
  rejectUnsupported(tokens, ['organism', 'chromosome', 'marker']);
  const kind = tokens.expectKeyword(['piece', 'gene', 'transcript']);
  return kind === 'piece' ? { kind, cut: tokens.acceptKeyword(['cut']) && parseFirstPosition(tokens) } : { kind };
}

function parseFirstPosition(tokens: TokenReader): Position {
  const first = parsePosition(tokens);
  if (first.anchor === 'same')
    throw new Diagnostic('fromSame', first, '"same" has no previous position; expected "same" only after "to"');
  return first;
}

function parsePosition(tokens: TokenReader): Position {
  const { start } = tokens.peek();
  return {
    anchor: tokens.isAtNumber ? tokens.readInteger() : parseNamedAnchor(tokens),
    offset: tokens.peek().kind === 'signed' ? tokens.readInteger() : undefined,
    start,
    end: tokens.previousTokenEnd,
  };
}

function parseNamedAnchor(tokens: TokenReader): Position['anchor'] {
  const of =
    tokens.acceptKeyword(['transcript', 'marker']) ??
    tokens.expectKeyword(['same', 'piece', 'coordinate', 'gene'], 'a number');
  return of === 'same' ? of : { of, edge: tokens.expectKeyword(['beginning', 'ending']) };
}

function parseDirection(tokens: TokenReader): DirectionWord {
  const text = tokens.getText(tokens.peek());
  // Word processors replace a standalone minus sign with an en dash.
  if (text === '+' || text === '-' || text === '–') {
    tokens.takeToken();
    return text === '+' ? '+' : '-';
  }
  return (
    tokens.acceptKeyword(['transcript', 'marker']) ??
    tokens.expectKeyword(['homologous', 'complement', 'piece', 'gene'], '+, -')
  );
}

function parseSetting(tokens: TokenReader): Partial<Settings> {
  const parseOnOff = (): boolean => tokens.expectKeyword(['on', 'off']) === 'on';
  switch (tokens.expectKeyword(SETTINGS)) {
    case 'out-of-range':
      return { outOfRange: tokens.expectKeyword(['halt', 'reduce-range', 'continue']) };
    case 'coordinate':
      if (tokens.isAtNumber) return { anchorCoordinate: tokens.readInteger() };
      return { anchorCoordinate: tokens.expectKeyword(['normal', 'zero'], 'a number') === 'zero' ? 0 : undefined };
    case 'numbering':
      return parseNumbering(tokens);
    case 'doubling':
      return { doubling: parseOnOff() };
    case 'reversenames':
      return { reverseNames: parseOnOff() };
    case 'arrowlength':
      return { arrowLength: Math.max(tokens.readDecimal(), MIN_ARROW_LENGTH) };
    case 'key': {
      const [key, value] = [tokens.expectKeyword(['note', ...FEATURES]), parseOnOff()];
      return key === 'note' ? { copiesNotes: value } : key === 'gene' ? { writesGenes: value } : {};
    }
    case 'site':
      tokens.expectKeyword(['expand', 'modify', 'cleave']);
      parseOnOff();
      return {};
  }
}

function parseNumbering(tokens: TokenReader): Partial<Settings> {
  if (tokens.isAtNumber) return { nextNumber: tokens.readInteger() };
  const state = tokens.acceptKeyword(['on', 'off']);
  if (state) return { isNumbering: state === 'on' };
  const countedKinds: Kind[] = [];
  do {
    const kind = tokens.expectKeyword([...KINDS, 'all'], countedKinds.length ? ';' : 'on, off, a number');
    countedKinds.push(...(kind === 'all' ? KINDS : [kind]));
  } while (!tokens.isAtStatementEnd);
  return { countedKinds };
}
