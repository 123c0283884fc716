/** The parameters of genpicp. */

import { parameter } from '../../cli/program';
import * as genpicp from '../../formats/delila/genpic/genpicp';
import { integer, orAuto, real } from '../../formats/delila/parameters/types';
import { MAX_DECIMALS, MAX_NUMBER_WIDTH } from '../../formats/delila/xyplo/shared-types';

const { caption, NO_CAPTION } = genpicp;
const MIN_VERSION = 2.26;

const fieldWidth = integer({ min: 0, max: MAX_NUMBER_WIDTH });
const requiresAxesVersion = {
  isPresent: (_: unknown, { version }: Record<string, unknown>) => Number(version) >= genpicp.MIN_VERSION_WITH_AXES,
};
const defaultTicks = { isOn: true, end: undefined, every: undefined, parts: 1, length: 0.2 };

export const parameters = {
  version: parameter(real({ min: MIN_VERSION }), genpicp.GENPIC_VERSION, 'of this file', { fileOnly: true }),
  anchorX: parameter(real(), 3, "the figure's distance from the left of the page, cm"),
  anchorY: parameter(real(), 3, 'and from its foot'),
  angle: parameter(real(), 0, 'degrees by which it is turned anticlockwise'),
  height: parameter(real({ above: 0 }), 8, 'of the y axis, or without one of the tallest box, cm'),
  boxWidth: parameter(orAuto(real({ above: 0 })), undefined, 'cm; auto makes all the boxes 15 cm wide together'),
  beginningsRoom: parameter(real(), 0, 'the room for the row of beginnings, cm'),
  countsRoom: parameter(real(), 0, 'and for the row of counts'),
  shift: parameter(real(), 0, 'moves the boxes to the left, cm'),
  beginningWidth: parameter(fieldWidth, 8, 'the width of the beginnings; 0 leaves them out'),
  beginningDecimals: parameter(integer({ min: 0, max: MAX_DECIMALS }), 2, 'their decimals'),
  countWidth: parameter(fieldWidth, 5, 'the width of the counts; 0 leaves them out'),
  numbered: parameter(
    genpicp.numbering,
    { every: 1, multiplier: 1 },
    'without an x axis, number the bins whose beginning, times the multiplier, is a multiple of EVERY',
  ),
  pointer: parameter(orAuto(real()), undefined, 'a value to point out with a line; auto for none'),
  beginningsName: parameter(caption, NO_CAPTION, 'the name of the row of beginnings: points, dx, dy and text'),
  countsName: parameter(caption, NO_CAPTION, 'the name of the row of counts'),
  mainCaption: parameter(caption, { ...NO_CAPTION, dx: -4, dy: 9 }, 'the title, and its place'),
  labels: parameter(genpicp.captionList, [], 'further texts', {
    flag: 'label',
    mergeValues: (previous, next) => [...previous, ...next],
  }),
  edges: parameter(
    genpicp.pageEdges,
    { isOn: false, left: 0, right: 0, bottom: 0, top: 0 },
    'p for a bounding box of the whole page, and margins to add, cm',
    requiresAxesVersion,
  ),
  xAxis: parameter(
    genpicp.createAxisType('x'),
    { ...defaultTicks, dx: 0, dy: -0.4 },
    'x to draw it; its end, step and parts of a step; the length of a tick, and the offset of its number',
    requiresAxesVersion,
  ),
  yAxis: parameter(
    genpicp.createAxisType('y'),
    { ...defaultTicks, dx: -0.1, dy: -0.1 },
    'y to draw it; the same numbers',
    requiresAxesVersion,
  ),
};
