/** End-to-end import tests: stored attributes, coordinates and log messages. */

import { expect, test } from 'vitest';
import { getAttributeValues } from '../../../src/annotation/annotations/qualifiers';

test.each([
  ['Dbxref=COG:COG0001,COG:E,KEGG:K00001,EC:1.1.1.1', ['KO', 'EC', 'COG'], ['K00001', '1.1.1.1', 'COG0001']],
  ['eC_number=2.7.1.-;db_xref=COG:COG0460', ['ec', 'cog', 'KO'], ['2.7.1.-', 'COG0460', '']],
  ['Dbxref=UniRef:UniRef50_P0;product=a%2Cb', ['uniref', 'Product'], ['UniRef50_P0', 'a,b']],
  ['gene_id "g1"; tag "x"; tag "y,z"; KO "mine";', ['tag', 'KO'], ['x|y,z', 'mine']],
])('attributes are found in %s', (attributes, keys, expected) => {
  expect(keys.map((key) => getAttributeValues(attributes, key).join('|'))).toEqual(expected);
});
