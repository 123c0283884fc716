/** The matrix of a Nexus file (Maddison, Swofford and Maddison 1997, Syst. Biol. 46:590). */

import { formatCount } from '../../core/errors';
import type { TextReader } from '../../io/text-reader';
import { type AlignedRecord, expandMatchCharacters, rejectSecondAlignment, removeWhitespace } from './record';

export const looksLikeNexus = (sample: string): boolean => /^\s*#NEXUS/i.test(sample);

interface Command {
  text: string;
  lineNumber: number;
}

const NAME_AND_REST = /^\s*(?:'((?:[^']|'')*)'|(\S+))(.*)/;
/** `{AG}` and `(AG)` each occupy one column and are read as an unknown letter. */
const MULTIPLE_STATES = /[{(][^})]*[})]/g;

/**
 * Yields the semicolon-terminated commands of `source`. Nested `[...]` comments are removed, except for their newlines.
 */
function* splitCommands(source: string): Generator<Command> {
  let command: Command = { text: '', lineNumber: 1 };
  let [depth, lineNumber, isQuoted] = [0, 1, false];
  for (const { 0: token, index = 0 } of source.matchAll(/[^[\]';\n]+|./gs)) {
    if (token === '\n') lineNumber++;
    if (token === '[' && !isQuoted) depth++;
    else if (depth && token !== '\n') depth -= token === ']' ? 1 : 0;
    else if (token === ';' && !isQuoted) {
      yield command;
      command = { text: '', lineNumber };
    } else {
      // An apostrophe inside a word does not start a quoted string.
      if (token === "'" && (isQuoted || !/\w/.test(source[index - 1] ?? ''))) isQuoted = !isQuoted;
      command.text += token;
    }
  }
}

function readMatrix({ text, lineNumber }: Command, width: number, isInterleaved: boolean): AlignedRecord[] {
  const records = new Map<string, AlignedRecord>();
  const parseLetters = (part: string): string => removeWhitespace(part.replace(MULTIPLE_STATES, '?'));
  let last: AlignedRecord | undefined;
  const lines = text.replace(/matrix/i, '').split('\n');
  for (const [i, line] of lines.entries()) {
    const [, inQuotes, word, rest] = NAME_AND_REST.exec(line) ?? [];
    if (rest === undefined) continue;
    if (!isInterleaved && last && last.letters.length < width) {
      last.letters += parseLetters(line);
      continue;
    }
    const name = word ?? inQuotes.replaceAll("''", "'");
    const key = isInterleaved ? name.replaceAll('_', ' ') : String(i);
    last = records.get(key) ?? { name, letters: '', lineNumber: lineNumber + i };
    last.letters += parseLetters(rest);
    records.set(key, last);
  }
  return [...records.values()];
}

export function readNexus(reader: TextReader): AlignedRecord[] {
  let settings = '';
  let matrix: Command | undefined;
  let isCharacterBlock = false;
  for (const command of splitCommands(reader.rest().replace(/#NEXUS/i, ''))) {
    const [, keyword = '', next = ''] = /^\s*(\w+)\s*(\w*)/.exec(command.text.slice(0, 4096).toLowerCase()) ?? [];
    if (keyword === 'begin') isCharacterBlock = next === 'data' || next === 'characters';
    if (keyword === 'dimensions' && !matrix) settings = `${command.text} ${settings}`;
    if (!isCharacterBlock) continue;
    if (keyword === 'format') settings += ` ${command.text}`;
    if (keyword === 'matrix' && matrix) rejectSecondAlignment(reader, command.lineNumber);
    if (keyword === 'matrix') matrix = command;
  }
  if (!matrix) return reader.fail('Nexus file has no complete character matrix; expected a MATRIX command', 0);
  const getSetting = (name: string): string | undefined =>
    new RegExp(`\\b${name}\\s*=\\s*['"]?([^\\s'"]+)`, 'i').exec(settings)?.[1];
  const isEnabled = (name: string): boolean => new RegExp(`\\b${name}\\b(?!\\s*=\\s*no)`, 'i').test(settings);
  const unsupported = ['transpose', 'nolabels', 'tokens', 'continuous', 'mixed'].find(isEnabled);
  if (unsupported)
    reader.fail(`unsupported Nexus format option ${unsupported}; expected a row of letters for each taxon`, 0);
  const [sequenceCount, width] = ['ntax', 'nchar'].map((name) => Number(getSetting(name)));
  const records = readMatrix(matrix, width, isEnabled('interleave'));
  if (records.length !== (sequenceCount || records.length) || records.some(({ letters }) => letters.length !== width)) {
    const size = `${sequenceCount ? `${formatCount(sequenceCount, 'sequence')} of ` : ''}${width || 'nchar'} columns`;
    reader.fail(`Nexus matrix does not match the declared dimensions; expected ${size}`, matrix.lineNumber);
  }
  const [match, gap = '-', missing = '?'] = ['matchchar', 'gap', 'missing'].map(getSetting);
  return (match ? expandMatchCharacters(records, match) : records).map((record) => ({
    ...record,
    letters: record.letters.replaceAll(gap, '-').replaceAll(missing, '?'),
  }));
}
