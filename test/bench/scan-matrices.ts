/**
 * Writes the 20-position matrices for the scan benchmarks: `1.ribl`, `100.ribl`, and the first as bare `weights` for
 * the peers.
 */

import { writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { createCountMatrix } from '../../src/core/motif/count-matrix';
import { computeWeightMatrix } from '../../src/core/motif/weight-matrix';
import { writeRibl } from '../../src/formats/delila/ribl/ribl';
import { writeToString } from '../../src/io/sink';

const draws = await fc.sample(fc.noBias(fc.integer({ min: 1, max: 1e6 })), { seed: 1, numRuns: 100 * 20 * 4 });

/** Returns the base counts of one position in 100 sites, typically dominated by one or two bases. */
function drawCounts() {
  const weights = draws.splice(0, 4).map((draw) => Math.log(draw / 1e6) ** 2);
  return weights.map((weight) => Math.round((100 * weight) / weights.reduce((a, b) => a + b)));
}

const matrices = Array.from({ length: 100 }, (_, n) =>
  computeWeightMatrix(createCountMatrix(Array.from({ length: 20 }, drawCounts), { name: `m${n}` })),
);
const blocks = matrices.map((matrix) => writeToString((sink) => writeRibl(sink, matrix)));
writeFileSync('1.ribl', blocks[0]);
writeFileSync('100.ribl', blocks.join(''));
const rows = [0, 1, 2, 3].map((base) => `${matrices[0].weights.map((row) => row[base].toFixed(6)).join(' ')}\n`);
writeFileSync('weights', rows.join(''));
