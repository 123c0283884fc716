/** `scanp`, in the layouts of versions 2.90 and 3.67. */

import { parameter, type ValuesOf } from '../../cli/program';
import { NO_LIMIT } from '../../core/scan/limits';
import { FieldReader } from '../../formats/delila/features/field-reader';
import { readShape } from '../../formats/delila/features/line-parsers';
import type { Shape } from '../../formats/delila/features/record';
import { formatDefinitionLine } from '../../formats/delila/features/writer';
import type { Cursor } from '../../formats/delila/parameters/cursor';
import { choice, orAuto, range, real, type ValueType } from '../../formats/delila/parameters/types';
import { labelItems } from '../../formats/delila/scanp/label';
import { instRangeParameter, piecesParameter, versionParameter } from '../shared/search-flags';

/** Version 2.90 has one number per limit line, followed by a comment; newer versions have a minimum and a maximum. */
const hasRanges = (previousValues: Record<string, unknown>): boolean => Number(previousValues.version) > 2.9;

const upperLimit = {
  sameLine: true,
  isPresent: (cursor: Cursor, previousValues: Record<string, unknown>) =>
    hasRanges(previousValues) && /^\s*[+-]?\.?\d/.test(cursor.peekLine()),
};

function isRangeStart(cursor: Cursor, previousValues: Record<string, unknown>): boolean {
  cursor.accept('');
  return hasRanges(previousValues) && /^\S+\s+[+-]?\.?\d/.test(cursor.peekLine());
}

/** Wraps `type`, which is selected by its first character, so that it skips leading whitespace and empty lines. */
const skipLeadingWhitespace = <T>(type: ValueType<T>): ValueType<T> => ({
  ...type,
  read(cursor) {
    cursor.accept('');
    return type.read(cursor);
  },
});

const definition: ValueType<Shape> = {
  placeholder: 'DEFINE',
  read(cursor) {
    if (!/^d/i.test(cursor.peekLine())) cursor.expected('a define line, or auto');
    return readShape(new FieldReader(cursor.peekLine(), (problem) => cursor.fail(problem)));
  },
  write: (shape) => formatDefinitionLine(shape).trim(),
};

const outputLetters: ValueType<string> = {
  placeholder: 'LETTERS',
  spelling: 'd data, f scanfeatures, i scaninst, in either case; - for none',
  read: (cursor) =>
    /^[dfi-]+(\s|$)/i.test(cursor.peekLine()) ? cursor.word().toLowerCase() : cursor.expected('letters out of dfi'),
  write: String,
};

const probability = real({ min: 0 });

export const parameters = {
  version: versionParameter(3.67),
  pieces: piecesParameter,
  minBits: parameter(real(), 0, 'the least Ri of a site'),
  maxBits: parameter(real(), NO_LIMIT, 'the greatest Ri', upperLimit),
  minZ: parameter(real(), 0, "the least distance of a site's Ri from the mean, in standard deviations", {
    isPresent: isRangeStart,
  }),
  maxZ: parameter(real(), NO_LIMIT, 'the greatest such distance', { sameLine: true }),
  minProbability: parameter(probability, 0, 'the least area of the normal curve beyond that distance'),
  maxProbability: parameter(probability, 1, 'the greatest such area', upperLimit),
  range: parameter(orAuto(range()), undefined, 'the positions of the matrix to use; auto for all'),
  strands: parameter(
    skipLeadingWhitespace(choice({ auto: '0', one: '1', both: '2' })),
    'both',
    'the strands to scan; auto is one for a symmetric matrix and otherwise both; unless this is given, an RNA or stranded motif has one',
  ),
  definition: parameter(orAuto(skipLeadingWhitespace(definition)), undefined, 'a define line; auto for a walker', {
    fileOnly: true,
  }),
  label: parameter(labelItems, [{ quantity: 'Ri', width: 3, decimals: 1 }, ' bits'], 'the text of a feature', {
    fileOnly: true,
  }),
  outputs: parameter(skipLeadingWhitespace(outputLetters), 'dfi', 'the files that the classic form fills', {
    mayBeAbsent: true,
  }),
  compare: parameter(
    skipLeadingWhitespace(choice({ none: 'n', subtract: 's', divide: 'd' })),
    'none',
    "how column 9 of data sets Ri against that at the piece's coordinate 0",
    { mayBeAbsent: true },
  ),
  instRange: instRangeParameter,
};

export type Parameters = ValuesOf<typeof parameters>;
