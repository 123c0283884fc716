/**
 * Small inputs that would need excessive resources are rejected early. Each run is limited to 1 GB and 20 s of CPU
 * time.
 */

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createWorkspace } from '../../support/workspace';

/** Setting the memory limit may fail on macOS. */
const RESOURCE_LIMITS = 'ulimit -d 1000000 || true; ulimit -t 20';

const entities = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
const DOCTYPE = `<?xml version="1.0"?><!DOCTYPE x [<!ENTITY e0 "acgt">${entities}]>\n`;
const EXPANDING_INPUTS = {
  'entries.xml': `${DOCTYPE}<INSDSeq><INSDSeq_locus>x</INSDSeq_locus><INSDSeq_sequence>&e12;</INSDSeq_sequence></INSDSeq>`,
  'run.gz': Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 22, 'a')))),
  'blank.gz': Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 22, '\n')))),
  'huge.ppm': 'P6 60000 60000 255\n',
  pairs: '1 2\n3 4\n',
};
const ONE_GENE =
  "setup_annotation_db db genome.fa; printf 'NC_001416.1\\t1-9\\tx\\n' | add_annotation -a db -f text -i - -t T";

test.each([
  ['encode book --range -1e9,1e9', /a vector would hold 8000000004 counts/],
  ['denplo pairs --x-bins 1e6 --y-bins 1e6', /at most 25 million/],
  ['makelogo sites.fa --dpi 2400 --stack-width 1000 -o p.png', /at most 200 million/],
  ['xyplo pairs --size 10000,10000 -o p.png', /at most 200 million/],
  ['gifnormalize huge.ppm -o p.gif', /100 million pixels/],
  [`${ONE_GENE}; get_annotations -i db -o png --scale 1e-5`, /over 1000 rows/],
  ['ev --creatures 1e5 --potential-sites 1e6', /100 million|100000000/],
  ['malign book --random-sequences 1e6 --window -1e6,1e6', /at most 200000000/],
  ['alist book --range -1e11,1e11', /too wide/],
  ['dbbk entries.xml', /has "&" in its sequence/],
  ['makebk run.gz', /expands over 500-fold/],
  ['makebk blank.gz', /expands over 500-fold/],
  ["yes | tr -d '\\n' | makebk -", /a line is over 256 MiB/],
])('%s', (command, message) => {
  expect(
    createWorkspace(EXPANDING_INPUTS).copy('examples/common').runExpectingError(`${RESOURCE_LIMITS}; ${command}`),
  ).toMatch(message);
});

test('a gzip with a high compression ratio but a small decompressed size is read completely', () => {
  const workspace = createWorkspace({ 'n.gz': gzipSync(`>run\n${'a'.repeat(2 ** 24)}\n`) });
  expect(workspace.try("makebk n.gz | grep -x '\\* a*' | tr -cd a | wc -c").stdout.trim()).toBe(String(2 ** 24));
});
