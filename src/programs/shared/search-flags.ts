/** Declarations shared by scan, multiscan and orf. */

import { mainInput, optionalFlag, parameter, sideOutput } from '../../cli/program';
import { integer, oneOf, orAuto, range, real, toggle } from '../../formats/delila/parameters/types';

export const circularFlag = parameter(toggle(), false, 'treat every FASTA or GenBank sequence as circular');

export const searchedSequences = mainInput('the sequences: a book, FASTA or GenBank', { short: 'b' });
export const dataFile = sideOutput('a row of numbers for each site', { signature: /^\* (multi)?scan$/m });
export const instructionFile = sideOutput('Delila instructions that cut the sites out', {
  signature: /^title "sites found by/,
});

const SITE_FORMATS = ['bed', 'gff', 'table', 'features', 'data', 'inst'] as const;
export type SiteFormatName = (typeof SITE_FORMATS)[number];

export const formatFlag = (defaultFormat: SiteFormatName) =>
  optionalFlag(
    oneOf(...SITE_FORMATS),
    `the main output; otherwise by its extension (.bed, .gff, .tsv), or else ${defaultFormat}`,
  );

export const versionParameter = (version: number, type = real()) =>
  parameter(type, version, 'the version that this file was written for', { fileOnly: true });

export const piecesParameter = parameter(integer(), -1, 'how many pieces to scan; negative for all');

export const instRangeParameter = parameter(
  orAuto(range({ min: -1e9, max: 1e9 })),
  undefined,
  'the positions that the instructions cut out; auto for those that were scored',
  { mayBeAbsent: true },
);
