import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ReadAccumulator } from '../../../src/annotation/coverage/accumulator';
import { Pileup } from '../../../src/annotation/coverage/pileup';
import { ContigFinder } from '../../../src/annotation/store/contig-finder';
import { ContigTable } from '../../../src/annotation/store/contig-table';
import { countTiles } from '../../../src/annotation/store/tiles';
import { createWorkspace, FIXTURES } from '../workspace';

export const readSample = (name) => readFileSync(join(FIXTURES, 'examples/annotate', name));
export const createSampleWorkspace = (files = {}) => createWorkspace(files).copy('examples/annotate');

/** Joins `rows` as lines, replacing each `|` with a tab. */
export const formatTable = (...rows) => rows.map((row) => `${row.replaceAll('|', '\t')}\n`).join('');

export const parseTable = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));

export function createContigTable(lengths) {
  const contigs = new ContigTable();
  for (const [name, length] of Object.entries(lengths)) contigs.add({ name, length, gc: 0 });
  return contigs;
}

export function createAccumulator(lengths, filter = {}) {
  return new ReadAccumulator(new ContigFinder(createContigTable(lengths), false), {
    minIdentity: 0,
    minLength: 0,
    ...filter,
  });
}

/**
 * Returns the tiles and summary that an import would store per contig. `previousLane` is a prior result to merge with.
 */
export function buildPileups({ finder, segments }, previousLane = []) {
  const pileup = new Pileup();
  return Array.from(finder.contigs, ({ id, length }) => {
    const tiles = Array.from({ length: countTiles(length) }, (_, tileIndex) => {
      const tile = pileup.buildTile(
        length,
        tileIndex,
        segments.takeRecords(id, tileIndex),
        previousLane[id]?.tiles[tileIndex],
      );
      return tile && Buffer.from(tile);
    });
    return { tiles, summary: pileup.finishContig(length) };
  });
}

/** Returns a deterministic Lehmer generator (MINSTD) of integers in [0, `limit`). */
export function createRandomGenerator(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}

export const generateFasta = (lengths) =>
  Object.entries(lengths)
    .map(([name, length]) => `>${name}\n${'ACGT'.repeat(Math.ceil(length / 4)).slice(0, length)}\n`)
    .join('');

/** Returns input files large enough that a test can interrupt their import. */
export function generateLargeInputs() {
  const generateLines = (count, formatLine) =>
    Array.from({ length: count }, (_, i) => `${formatLine(i, `c${i % 400}`, 1 + ((i * 7) % 900))}\n`).join('');
  return {
    'contigs.fa': generateLines(400, (_, contig) => `>${contig}\n${'ACGT'.repeat(250)}`),
    'few.tsv': generateLines(400, (i, contig, start) => `${contig}\t${start}-${start + 60}\tfirst ${i}`),
    'many.tsv': generateLines(
      20_000,
      (i, contig, start) => `${contig}\t${start}-${start + 60}\t${`feature ${i} `.repeat(20)}`,
    ),
    'reads.tsv': generateLines(40_000, (i, contig, start) => `${contig}\tr${i}\t${start}-${start + (i % 90)}`),
  };
}
