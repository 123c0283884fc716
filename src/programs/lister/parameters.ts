import { optionalFlag, parameter, type ValuesOf } from '../../cli/program';
import type { ListingStyle } from '../../core/listing/lines';
import { regionQueryType } from '../../formats/delila/parameters/region';
import {
  choice,
  integer,
  oneOf,
  parseFlag,
  real,
  refine,
  text,
  toggle,
  type ValueType,
} from '../../formats/delila/parameters/types';
import { COLOUR_SCHEMES, createSchemeColouring } from '../../graphics/logo/colours';
import { geneticCodeFlag } from '../shared/genetic-code';
import { imageOptions } from '../shared/image-output';
import { countFromFlag } from '../shared/region-flags';

/** Creates an enum type that is written as a number in the parameter file, and as a word or number in a flag. */
function createNumberedEnumType<Word extends string>(numbers: Record<Word, number>): ValueType<Word> {
  const words = Object.keys(numbers) as Word[];
  const numberToWord = (number: number): Word | undefined => words.find((word) => numbers[word] === number);
  const spelling = words.map((word) => `${numbers[word]} ${word}`).join(', ');
  const byWord = oneOf(...words);
  return {
    ...byWord,
    spelling,
    read(cursor) {
      const number = cursor.integer();
      return numberToWord(number) ?? cursor.fail(`found ${number}; expected one of: ${spelling}`);
    },
    write: (word) => `${numbers[word]}`,
    parse: (flag) => numberToWord(Number.parseInt(flag, 10)) ?? parseFlag(byWord, flag),
    show: String,
  };
}

const STRANDS = { none: 0, single: 1, double: 2 };

export const parameters = {
  version: parameter(real({ min: 1 }), 13.58, 'the version that this file was written for', { fileOnly: true }),
  basesPerLine: parameter(integer({ min: 1, max: 1000 }), 60, 'the length of a line of sequence'),
  aminoAcids: parameter(
    createNumberedEnumType({ none: 0, peptides: 1, all: 2, genes: 3, 'peptides-everywhere': -1, 'all-everywhere': -2 }),
    'genes',
    "translate the genes; also each start codon's peptide, or all frames, between the genes or everywhere",
  ),
  frames: parameter(integer({ min: 0, max: 7 }), 7, 'the frames allowed: the sum of 4 (first), 2 and 1 (third)'),
  residueLetters: parameter(
    refine(integer(), (count) => count !== 1 && count !== 3 && `found ${count}; expected 1 or 3`),
    3,
    'letters for an amino acid, 1 or 3',
  ),
  strands: parameter(createNumberedEnumType(STRANDS), 'single', 'how much of the sequence is shown'),
  pageMarks: parameter(choice({ character: 'c', latex: 'l', none: 'n' }), 'none', 'what parts the pages of list'),
  pageLength: parameter(integer({ min: 1 }), 60, 'lines on a page of list'),
};

export const options = {
  region: optionalFlag(
    regionQueryType,
    'the part to show, as 100-200 or NAME:100-200; on a circular sequence it may pass the origin',
  ),
  top: optionalFlag(integer({ min: 1 }), 'show only the neighbourhoods of so many sites, the best first'),
  flank: optionalFlag(integer({ min: 0 }), 'the bases on each side of those sites; otherwise as many as fill the line'),
  piece: optionalFlag(text('NAME'), 'the one piece to show, by name or number'),
  reverse: parameter(toggle(), false, 'show the other strand, reading from its 5′ end'),
  minBits: optionalFlag(real(), 'leave out sites of less information, with their parts and genes'),
  entryFeatures: parameter(
    oneOf('genes', 'all', 'none'),
    'genes',
    "which of a GenBank or EMBL entry's own features are shown",
  ),
  geneticCode: geneticCodeFlag,
  countFrom: countFromFlag,
  duplicates: parameter(toggle(), false, 'show a feature as often as it is repeated'),
  title: optionalFlag(text(), 'a title'),
  headings: parameter(toggle(), true, 'name each piece above its sequence'),
  key: parameter(toggle(), true, 'explain the walkers at the foot of the map'),
  lowestBits: parameter(real({ min: -50, max: -1 }), -3, "where a walker's letters are cut off"),
  sideways: parameter(toggle(), false, "lay a walker's letters on their sides, to be read downward along the site"),
  colorScheme: optionalFlag(
    oneOf(...COLOUR_SCHEMES.filter((scheme) => createSchemeColouring(scheme, 4))),
    'colours of the walkers, in place of a colors file',
  ),
  ...imageOptions,
};

export type Values = ValuesOf<typeof parameters> & ValuesOf<typeof options>;

export function createListingStyle({
  basesPerLine,
  aminoAcids,
  frames,
  residueLetters,
  strands,
  headings,
}: Values): ListingStyle {
  const showsFrames = aminoAcids !== 'none' && aminoAcids !== 'genes';
  return {
    basesPerLine,
    strands: STRANDS[strands],
    residueLength: residueLetters,
    frames: showsFrames ? [0, 1, 2].filter((frame) => frames & (4 >> frame)) : [],
    peptidesOnly: aminoAcids.startsWith('peptides'),
    translatesGenes: aminoAcids !== 'none',
    genesHideFrames: !aminoAcids.endsWith('everywhere'),
    hasHeaders: headings,
  };
}
