/** Annotation filter options shared by get_annotations and get_abundance. */

import { DEFAULT_QUERY } from '../../../annotation/annotations/query';
import { optionalFlag, parameter } from '../../../cli/program';
import { real } from '../../../formats/delila/parameters/types';
import { count, createFlagType, createListType, percent, rejectValue, splitList, trueOrFalse } from './options';

const annotateRule = createFlagType('TARGET:TYPE,...', (rule) => {
  const [, target, sources] = /^([^:]+):(.+)$/.exec(rule) ?? rejectValue(rule, 'TARGET:TYPE,TYPE,...');
  return { target, sources: splitList(sources) };
});

export const annotationOptions = {
  types: optionalFlag(createListType('TYPE'), 'only annotations of these types', { short: 'p' }),
  maxEvalue: optionalFlag(real({ min: 0 }), 'only E-values of at most this', { short: 'e', flag: 'max_evalue' }),
  minIdentity: parameter(percent, 0, 'only percent identities of at least this', { short: 'c', flag: 'min_identity' }),
  minBitScore: optionalFlag(real({ min: 0 }), 'only matches with a bit score of at least this', {
    flag: 'min_bitscore',
    aliases: ['min-bitscore'],
  }),
  minSubjectCoverage: optionalFlag(percent, 'only matches that cover at least this percentage of their subject', {
    flag: 'min_subject_coverage',
    aliases: ['min-subject-coverage'],
  }),
  best: parameter(trueOrFalse, DEFAULT_QUERY.best, 'only the best of matches that overlap', { short: 'b' }),
  overlap: parameter(count, DEFAULT_QUERY.overlap, 'the most bases that two best matches may share'),
  annotate: optionalFlag(
    annotateRule,
    'only the type TARGET, named after the best match of the first TYPE that overlaps it',
  ),
};
