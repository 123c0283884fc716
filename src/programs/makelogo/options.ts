/** Flags that have no line in makelogop. Most aliases and short flags match WebLogo's. */

import { optionalFlag, parameter, type ValuesOf } from '../../cli/program';
import { backgroundType } from '../../formats/delila/parameters/background';
import { integer, real, text, toggle } from '../../formats/delila/parameters/types';
import { DEFAULT_LAYOUT } from '../../graphics/logo/layout';
import { widthType } from '../shared/figure-width';
import { imageOptions } from '../shared/image-output';
import {
  alphabetType,
  colourGroupType,
  createCommaListType,
  createRepeatedType,
  joinLists,
  schemeType,
} from './option-types';

const inputOptions = {
  alphabet: optionalFlag(
    alphabetType,
    'the kind of sequence, or your own symbols such as ACGTm; otherwise it is guessed',
    {
      short: 'a',
    },
  ),
  sequenceColumn: optionalFlag(
    text('HEADER|N'),
    'the column of a table that holds the sequences; otherwise it is found',
  ),
  motif: optionalFlag(createRepeatedType('NAME'), 'a matrix to draw, by identifier or name; otherwise all are drawn', {
    mergeValues: joinLists,
  }),
  firstPosition: optionalFlag(
    integer({ min: -1e12, max: 1e12 }),
    'the number of the first column; otherwise 1, or as a symvec, book or ribl has it',
    { short: 'i', aliases: ['first-index'] },
  ),
  reverseComplement: parameter(toggle(), false, 'draw the other strand', { aliases: ['revcomp'] }),
};

const measureOptions = {
  background: optionalFlag(backgroundType, 'show relative entropy against these frequencies (20 for protein)'),
  correction: parameter(toggle(), true, 'take off the information that a small sample shows by chance'),
  difference: parameter(toggle(), false, 'draw the frequencies of the first of two sets less those of the second'),
  heights: parameter(toggle(), false, "draw the numbers of a matrix, or a ribl's weights, as the letters' heights"),
  lowestBits: optionalFlag(real({ min: -1000, max: 0 }), 'the foot of the scale, for --heights and --difference'),
  narrowStacks: optionalFlag(
    toggle(),
    'make a stack as wide as its share of letters among gaps; on in the modern style',
  ),
  minOccupancy: optionalFlag(
    real({ min: 0, max: 1 }),
    'leave out columns in which a smaller share of the sequences has a letter',
  ),
  errorBars: optionalFlag(toggle(), 'draw one standard deviation about the top of each stack; on in the classic style'),
};

const textOptions = {
  title: optionalFlag(text(), "a title, which may hold <i>, <sub> and <sup>; a matrix's name unless given", {
    short: 't',
  }),
  xLabel: optionalFlag(text(), 'the name of the axis of positions', { short: 'x', aliases: ['xlabel'] }),
  yLabel: optionalFlag(text(), 'the name of the scale, in place of its unit', { short: 'y', aliases: ['ylabel'] }),
  positionLabels: optionalFlag(
    createCommaListType('A,B,...'),
    'a label for each position, in place of its number; some may be empty',
    {
      aliases: ['annotate'],
    },
  ),
  numberInterval: optionalFlag(integer({ min: 1 }), 'number every Nth position; otherwise as many as fit'),
  fontSize: parameter(
    real({ min: 2, max: 100 }),
    DEFAULT_LAYOUT.textSize,
    'the size of numbers in points; other text follows it',
    {
      aliases: ['fontsize'],
    },
  ),
};

const colourOptions = {
  colorScheme: optionalFlag(schemeType, 'colours, in place of a colors file', { short: 'c' }),
  color: optionalFlag(colourGroupType, 'the colour of some letters, and their name in the legend: AG=red:purine', {
    mergeValues: joinLists,
  }),
  legend: parameter(toggle(), false, 'explain the colours below the logo'),
};

const panelOptions = {
  width: optionalFlag(
    widthType,
    'the width of the whole image; single is a journal column of 8.5 cm, and double 17.8 cm',
  ),
  name: optionalFlag(
    createRepeatedType('TEXT'),
    'the name of each panel in turn; otherwise that of its file or matrix',
    {
      mergeValues: joinLists,
    },
  ),
  panelsPerRow: optionalFlag(
    integer({ min: 1, max: 100 }),
    'put several logos in a grid; otherwise they form a column',
  ),
  panelsPerPage: optionalFlag(
    integer({ min: 1 }),
    'logos on a page or in a numbered file; otherwise a PDF has as many as fit',
  ),
};

export const options = {
  ...inputOptions,
  ...measureOptions,
  ...textOptions,
  ...colourOptions,
  ...panelOptions,
  format: { ...imageOptions.format, short: 'F' },
  dpi: { ...imageOptions.dpi, aliases: ['resolution'] },
};

export type Options = ValuesOf<typeof options>;
