import { parameter, type ValuesOf } from '../../cli/program';
import { choice, range, real, toggle, toggleUnless, type ValueType } from '../../formats/delila/parameters/types';

const offsets = range({ min: -1e9, max: 1e9 });

const keyType: ValueType<'CDS' | 'mRNA'> = {
  ...choice({ CDS: 'C', mRNA: 'm' }),
  read: (cursor) => ('mrR'.includes(cursor.character()) ? 'mRNA' : 'CDS'),
};

const verboseType: ValueType<boolean> = { ...toggle('v', 'n'), read: (cursor) => 'vd'.includes(cursor.character()) };

/** Maps each `drop…` parameter to the keyword that excludes an entry. */
const EXCLUSION_KEYWORDS = {
  dropPutative: 'putative',
  dropNotExperimental: 'not_experimental',
  dropGenePrediction: 'gene prediction',
  dropUnpublished: 'Unpublished',
  dropPseudo: 'pseudo',
};

const declareExclusionToggle = (letter: string, keyword: string, sameLine = true) =>
  parameter(toggle(letter, letter.toLowerCase()), false, `drop each entry that says "${keyword}"`, { sameLine });

/** An older file has neither the version nor the key. */
export const parameters = {
  version: parameter(real(), 2.38, 'the version that this file was written for', {
    fileOnly: true,
    isPresent: (cursor) => /^\d/.test(cursor.peekLine()),
  }),
  endExons: parameter(toggleUnless('n', 'y'), true, 'use the first and last exons of each CDS or mRNA'),
  verbose: parameter(verboseType, false, 'say what each entry gave'),
  donorRange: parameter(offsets, { from: -3, to: 6 }, 'the bases to take around the first base of an intron'),
  acceptorRange: parameter(offsets, { from: -25, to: 2 }, 'the bases to take around the last base of an intron'),
  exonFeatures: parameter(toggle('e'), true, 'also use exon features'),
  intronFeatures: parameter(toggle('i'), true, 'also use intron features', { sameLine: true }),
  alternatives: parameter(toggle('a'), true, 'keep exons that share one end with an earlier exon'),
  dropPutative: declareExclusionToggle('P', EXCLUSION_KEYWORDS.dropPutative, false),
  dropNotExperimental: declareExclusionToggle('N', EXCLUSION_KEYWORDS.dropNotExperimental),
  dropGenePrediction: declareExclusionToggle('G', EXCLUSION_KEYWORDS.dropGenePrediction),
  dropUnpublished: declareExclusionToggle('U', EXCLUSION_KEYWORDS.dropUnpublished),
  dropPseudo: declareExclusionToggle('S', EXCLUSION_KEYWORDS.dropPseudo),
  notes: parameter(toggle('n'), false, "put the features' notes into the names"),
  key: parameter(keyType, 'CDS', 'the kind of feature whose parts are exons', {
    isPresent: (_, previous) => 'version' in previous,
  }),
};

type Values = ValuesOf<typeof parameters>;

export const getExclusionKeywords = (values: Values): string[] =>
  Object.entries(EXCLUSION_KEYWORDS).flatMap(([key, keyword]) =>
    values[key as keyof typeof EXCLUSION_KEYWORDS] ? [keyword] : [],
  );

export function describeParameters(values: Values): string[] {
  const { key, exonFeatures, intronFeatures, endExons, alternatives } = values;
  return [
    `feature keys: ${[key, exonFeatures && 'exon', intronFeatures && 'intron'].filter(Boolean).join(', ')}`,
    `first and last exons: ${endExons ? 'kept' : 'left out'}`,
    `alternative exons: ${alternatives ? 'kept' : 'left out'}`,
    `words that drop an entry: ${getExclusionKeywords(values).join(', ') || 'none'}`,
  ];
}
