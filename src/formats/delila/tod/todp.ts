/** The value types of `todp`. Whitespace within a sequence is ignored, and only a colon starts a comment. */

import { InputError } from '../../../core/errors';
import type { Splice } from '../../../core/sequence/read-trimming';
import { describeFound } from '../../../io/text-reader';
import type { Cursor } from '../parameters/cursor';
import type { ValueType } from '../parameters/types';

export interface Edit extends Splice {
  lane: number;
  /** The sequence as written, which inserts nothing if it starts with `d`. */
  written: string;
  /** The file name and line number, for error messages. */
  location: string;
}

/** Edits, interleaved with the comment lines that are copied to `results`. */
export type EditScript = (Edit | string)[];

const FIRST_EDIT_LINE = 3;
const MAX_EDIT_LINE_COUNT = 100_000;
const EDIT = /^\s*([+-]?\d{1,15})\s+([+-]?\d{1,15})\s+([+-]?\d{1,15})(?![\d,.])(.*)$/s;
const EDIT_SYNTAX_COMMENT =
  '* Edits follow as LANE P1 P2 BASES. The bases replace what lies between P1 and P2; d only deletes.';
const EDIT_FORM = 'an edit: a lane, two positions and optional bases';

const parseSequence = (text: string): string => text.split(':')[0].replace(/\s+/g, '');

export function createMarkerType(comment: string): ValueType<string> {
  return {
    placeholder: 'BASES',
    read(cursor) {
      const bases = parseSequence(cursor.peekLine()).toLowerCase() || cursor.expected('a marker sequence');
      cursor.restOfLine();
      return bases;
    },
    write: (bases) => `${bases} : ${comment}`,
    show: String,
  };
}

function parseEdit(line: string, location: string): Edit | undefined {
  const match = EDIT.exec(line);
  if (!match) return undefined;
  const [lane, after, before] = match.slice(1, 4).map(Number);
  const written = parseSequence(match[4]);
  return { lane, after, before, written, insert: written.startsWith('d') ? '' : written, location };
}

function readScript(cursor: Cursor): EditScript {
  const script: EditScript = [];
  for (let lineNumber = FIRST_EDIT_LINE; !cursor.isExhausted; lineNumber++, cursor.endLine()) {
    const line = cursor.peekLine();
    if (line.startsWith('*')) script.push(line);
    else if (line.trim())
      script.push(parseEdit(line, `${cursor.fileName}:${lineNumber}`) ?? cursor.expected(EDIT_FORM));
    if (script.length > MAX_EDIT_LINE_COUNT) cursor.fail('there are over 100,000 lines, which is the limit');
  }
  return script;
}

const formatEditLine = ({ lane, after, before, written }: Edit): string => `${lane} ${after} ${before} ${written}`;

export const editScript: ValueType<EditScript> = {
  placeholder: 'LANE,P1,P2,BASES',
  read: readScript,
  write: (script) =>
    script.map((line) => (typeof line === 'string' ? line : formatEditLine(line))).join('\n') || EDIT_SYNTAX_COMMENT,
  parse(text) {
    const edit = parseEdit(text.replaceAll(',', ' '), `--edit ${text}`);
    if (!edit) throw new InputError(`${describeFound(text)}; expected ${EDIT_FORM}`);
    return [edit];
  },
  show: () => '',
};
