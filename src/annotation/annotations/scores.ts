/** A match's bit score and subject coverage, which are stored among its attributes. */

import type { ContigRecord } from '../../formats/farao/records';

const SCORE_KEY = 'bitscore';
const COVERAGE_KEY = 'subject_coverage';

/** Returns the attributes of `record`, followed by its `bitScore` and `subjectCoverage`. */
export function formatStoredAttributes({ attributes = '', bitScore, subjectCoverage }: ContigRecord): string {
  let text = attributes;
  if (bitScore !== undefined) text += `${text && ';'}${SCORE_KEY}=${bitScore}`;
  if (subjectCoverage !== undefined) text += `${text && ';'}${COVERAGE_KEY}=${Math.round(100 * subjectCoverage) / 100}`;
  return text;
}

/** Returns the first value of `key`. Ranking calls this for each match, so it avoids the general attribute parser. */
function findNumber(attributes: string, key: string): number | undefined {
  for (let index = attributes.indexOf(key); index >= 0; index = attributes.indexOf(key, index + 1)) {
    const equalsIndex = index + key.length;
    if (attributes[equalsIndex] !== '=' || (index > 0 && attributes[index - 1] !== ';')) continue;
    const end = attributes.indexOf(';', equalsIndex);
    const value = Number.parseFloat(attributes.slice(equalsIndex + 1, end < 0 ? attributes.length : end));
    if (!Number.isNaN(value)) return value;
  }
  return undefined;
}

export const getBitScore = (attributes: string): number | undefined => findNumber(attributes, SCORE_KEY);

/** Returns the percentage of the subject that the match covers. */
export const getSubjectCoverage = (attributes: string): number | undefined => findNumber(attributes, COVERAGE_KEY);
