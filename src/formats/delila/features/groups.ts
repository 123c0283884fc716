/** A group is a multi-part site: its parts, the gaps between them, and a final total. */

import { formatCount, quoteText } from '../../../core/errors';
import { roundHalfUp } from '../../../io/numbers';
import type { TextReader } from '../../../io/text-reader';
import { type DefinedFeature, getFeatureRole, getShapeExtent } from './record';

const getFirstWord = (name: string): string => name.split(' ', 1)[0];

/** Validates a complete group, and links its gaps and its `total` to their parts. */
export function linkGroup(members: DefinedFeature[], total: DefinedFeature, reader: TextReader): void {
  const names = getFirstWord(total.name).split('-');
  const reject = (message: string): never => reader.fail(`${quoteText(total.name)} ${message}`, total.lineNumber);
  const offsetCount = total.definition.offsets.length;
  if (names.length !== offsetCount) {
    reject(
      `names ${formatCount(names.length, 'part')}; expected ${offsetCount}, one for each offset of its definition`,
    );
  }
  const parts = new Map<string, DefinedFeature | undefined>(names.map((name) => [name, undefined]));
  for (const member of members) {
    if (parts.get(member.name)) reject(`has the part ${quoteText(member.name)} twice in its group; expected it once`);
    if (parts.has(member.name)) parts.set(member.name, member);
  }
  for (const [name, part] of parts) {
    if (part) part.total = total;
    else reject(`has no part ${quoteText(name)} in its group; expected one`);
  }
  total.parts = names;
  for (const member of members) if (getFeatureRole(member.name) === 'gap') linkGap(member, parts, reader);
}

function linkGap(gap: DefinedFeature, parts: Map<string, DefinedFeature | undefined>, reader: TextReader): void {
  const reject = (message: string): never => reader.fail(`${quoteText(gap.name)} ${message}`, gap.lineNumber);
  const [, left, length, right] =
    /^([^-]+)-\((\d+)\)-(.+)$/.exec(getFirstWord(gap.name)) ??
    reject('is not a valid gap name; expected LEFT-(n)-RIGHT');
  const { from, to } = getShapeExtent(gap.definition);
  if (Number(length) !== roundHalfUp(to - from))
    reject(`is defined from ${from} to ${to}; expected a length of ${length}`);
  const checkPartOffset = (name: string, offset: number): void => {
    const part = parts.get(name) ?? reject(`joins ${quoteText(name)}; expected a part of the group's total`);
    if (roundHalfUp(part.relative) === roundHalfUp(offset)) return;
    reject(`joins ${quoteText(name)}, whose offset in the group is ${part.relative}; expected ${offset}`);
  };
  checkPartOffset(left, from);
  checkPartOffset(right, to);
  gap.parts = [left, right];
}
