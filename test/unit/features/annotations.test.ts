/** Tests lister with third-party annotation formats: GenBank, BED and GFF. */

import { expect, test } from 'vitest';
import { regionQueryType } from '../../../src/formats/delila/parameters/region';
import { parseFlag } from '../../../src/formats/delila/parameters/types';

test.each([
  ['20,30', { start: 20, end: 30 }],
  ['-20,-5', { start: -20, end: -5 }],
  ['20-30', { start: 20, end: 30 }],
  ['900..30', { start: 900, end: 30 }],
  ['HLA:A:1,000-2,000', { sequence: 'HLA:A', start: 1000, end: 2000 }],
])('the region %s', (flag, region) => expect(parseFlag(regionQueryType, flag)).toEqual(region));
