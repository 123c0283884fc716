import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readAb1 } from '../../../src/formats/abi/ab1';
import { readBinarySheet } from '../../../src/formats/delila/tod/sample-sheet';
import { expectToHandleMutations } from '../../support/fuzzing';
import { isAvailable } from '../../support/requirements';
import { createAb1Trace } from '../../support/sequencer/trace';
import { FIXTURES } from '../../support/workspace';

test('the binary sheet and traces handle mutated input', async () => {
  await expectToHandleMutations(
    readFileSync(`${FIXTURES}/reference/tod/sheet-name-forms/in/ssb`),
    readBinarySheet,
    100,
  );
  await expectToHandleMutations(createAb1Trace('ACGTNACGT', 3), readAb1);
});

const TRACES = '/usr/share/doc/python-biopython-doc/Tests/Abi';
const BIOPYTHON = `
import gzip, io, json, sys
from Bio import SeqIO
records = [SeqIO.read(io.BytesIO(gzip.open(path).read()), 'abi') for path in sys.argv[1:]]
print(json.dumps([{'letters': str(r.seq), 'lane': r.annotations['abif_raw'].get('LANE1')} for r in records]))`;

test.runIf(isAvailable(`test -d ${TRACES} && /usr/bin/python3 -c 'import Bio'`))('traces agree with Biopython', () => {
  const names = ['310', '3100', '3730', 'A6_1-DB3', 'empty', 'no_smpl1', 'nonascii_encoding'];
  const paths = names.map((name) => `${TRACES}/${name}.ab1.gz`);
  const readTrace = (path) => readAb1(gunzipSync(readFileSync(path)));
  const expected = JSON.parse(execFileSync('/usr/bin/python3', ['-c', BIOPYTHON, ...paths], { encoding: 'utf8' }));
  expect(paths.map(readTrace).map(({ letters, lane = null }) => ({ letters, lane }))).toEqual(expected);
  expect(expected[2].letters).toHaveLength(1165);
  expect(() => readTrace(`${TRACES}/test.fsa.gz`)).toThrow('no base calls');
});
