/** The drawing options of get_annotations. */

import { optionalFlag, parameter } from '../../../cli/program';
import { oneOf, real } from '../../../formats/delila/parameters/types';
import { DEFAULT_TEXT_STYLE } from '../../../graphics/contig/features';
import { COLOUR_HELP, coloursByPattern, createNamedColoursType } from './colours';
import { count, drawingOptions, trueOrFalse } from './options';

const FONTS = oneOf(
  'Helvetica',
  'Helvetica-Bold',
  'Helvetica-Oblique',
  'Arial',
  'Times',
  'Times-Roman',
  'Times-Bold',
  'Times-Italic',
  'Times-BoldItalic',
  'Courier',
  'Courier-Bold',
);

export const mapOptions = {
  ...drawingOptions,
  separateTypes: parameter(trueOrFalse, true, 'give each type lanes of its own', { flag: 'separate_types' }),
  colors: optionalFlag(
    coloursByPattern,
    `colour the annotations that match, in any case; the first rule holds. Colours are ${COLOUR_HELP}`,
  ),
  typeColors: optionalFlag(
    createNamedColoursType('TYPE'),
    'colour whole types. With either colour option, the rest is black',
    {
      flag: 'type_colors',
    },
  ),
  font: parameter({ ...FONTS, placeholder: 'FONT' }, 'Helvetica', `the font: ${FONTS.choices?.join(', ')}`),
  fontsize: parameter(real({ min: 1, max: 100 }), DEFAULT_TEXT_STYLE.size, 'its size in points'),
  maxChar: optionalFlag(count, 'the most characters of a label', { flag: 'max_char' }),
  circular: parameter(trueOrFalse, false, 'draw each contig as a circle'),
  radius: optionalFlag(real({ min: 10, max: 5000 }), "the circle's radius in points"),
  margin: optionalFlag(real({ min: 0, max: 2000 }), 'the room outside the circle in points; labels are cut to fit'),
  positions: parameter(trueOrFalse, true, 'number the positions'),
  annotations: parameter(trueOrFalse, true, 'label the annotations'),
};
