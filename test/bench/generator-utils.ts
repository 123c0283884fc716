/**
 * Utilities for the input generators: the E. coli 536 genome from Debian's bowtie-examples, and a seeded Lehmer PRNG.
 */

import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const GENOME_PATH = '/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz';
export const CONTIG_LENGTH = 5000;

let state = 1;
export function resetRandom() {
  state = 1;
}
export function drawUniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
export const drawInteger = (from, to) => from + Math.floor(drawUniform() * (to - from));
export const drawGaussian = (mean, standardDeviation) =>
  mean + standardDeviation * Math.sqrt(-2 * Math.log(drawUniform())) * Math.cos(2 * Math.PI * drawUniform());

export const readGenome = () =>
  gunzipSync(readFileSync(GENOME_PATH))
    .toString()
    .replace(/^>.*|\s/gm, '');
export const wrapBases = (bases, width, prefix = '') =>
  bases.replace(new RegExp(`.{1,${width}}`, 'g'), `${prefix}$&\n`);
export const formatFasta = (name, bases) => `>${name}\n${wrapBases(bases, 70)}`;
export const readContigs = () => readGenome().match(new RegExp(`.{${CONTIG_LENGTH}}`, 'g'));

export function* generateItems(count, createItem) {
  for (let n = 0; n < count; n++) yield createItem(n);
}

export function drawAtgWindow(bases, before, after) {
  const index = bases.indexOf('ATG', drawInteger(200, bases.length - 5000));
  return bases.slice(index - before, index + after);
}
