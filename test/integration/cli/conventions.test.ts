/** Tests the CLI conventions shared by all programs, using encode. */

import { lstatSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { testOnFullDisk, testWith } from '../../support/requirements';
import { createSedCommand, createWorkspace } from '../../support/workspace';

const createBookWorkspace = () => createWorkspace().copy('examples/common');

describe('forms', () => {
  test('classic, filter and piped forms write the same', () => {
    const workspace = createBookWorkspace();
    workspace.run('encode; encode book > a; gzip < book | encode - -o b; encode --encseq - > c');
    for (const name of ['a', 'b', 'c']) expect(workspace.read(name)).toBe(workspace.read('encseq'));
  });

  test('a filter writes no other file unless it is named', () => {
    const workspace = createWorkspace({ raw: 'acgn.' });
    workspace.run('makebk raw > /dev/null');
    expect(workspace.list()).toEqual(['raw']);
    workspace.run('makebk raw --changes marks > /dev/null');
    expect(workspace.list()).toEqual(['marks', 'raw']);
  });

  test('a side output can replace the main output on standard output', () => {
    expect(createWorkspace({ raw: 'acgn.' }).run('makebk raw --changes -')).toMatch(/^define .*\n@ .*\n$/);
  });

  test('a flag overrides the parameter file', () => {
    const workspace = createBookWorkspace();
    workspace.write('encodep', 'i\n-5+5 remark\n1\n1\n1\n1\n');
    expect(workspace.run('encode book')).toContain(' -5 to 5 is encoded as');
    expect(workspace.run('encode book --range −2,3')).toContain(' -2 to 3 is encoded as');
  });

  test('--init writes the defaults, or the flags given, and never overwrites', () => {
    const workspace = createBookWorkspace();
    const defaultOutput = workspace.run('encode book');
    expect(workspace.run('encode --init --quiet; encode book')).toBe(defaultOutput);
    expect(workspace.runExpectingError('encode --init')).toMatch(/^encode: encodep: the file exists/);
    expect(workspace.run('encode --init --range -3,3 --encodep -')).toMatch(/^-3 3 +range: /m);
  });

  test('SOURCE_DATE_EPOCH fixes the date in every time zone', () => {
    const book = createWorkspace().run('makebk -', {
      input: 'acgt.',
      env: { SOURCE_DATE_EPOCH: '86461', TZ: 'Asia/Tokyo' },
    });
    expect(book).toMatch(/^\* 1970\/01\/02 00:01:01, 1970\/01\/02 00:01:01/);
  });
});

describe('failure', () => {
  test.each([
    ['encode --rnage 1,2', 2, /^encode: unknown option '--rnage' \(Did you mean --range\?\)/],
    ['encode --range 5,1', 2, /--range: 5 to 1 runs backwards/],
    ['encode --window 1.5', 2, /--window: found "1.5"/],
    ['encode book inst', 2, /unexpected argument "inst"/],
    ['rm inst; encode book -o book', 2, /both an input and an output/],
    ['touch encodep; encode', 1, /^encode: encodep: the file is empty/],
    ['encode absent', 1, /^encode: absent: cannot read it: no such file$/],
    ['rm inst; encode .', 1, /it is a directory/],
    ['rm inst; encode book -o absent/out', 1, /^encode: absent\/out: cannot write it: no such file or directory$/],
    ["printf 'i\\n-5 five' > encodep; encode", 1, /^encode: encodep:2: range: found "five"; expected an integer$/],
    ["printf 'i\\n1 2\\n1,000' > encodep; encode", 1, /encodep:3: window: .* without a comma/],
    ["printf 'i\\n1 2\\n1e3' > encodep; encode", 1, /encodep:3: window: .* without an exponent/],
    ['encode --window 2.5', 2, /--window: found "2.5"; expected an integer/],
    ['encode --window 25e-1', 2, /--window: found "25e-1"; expected an integer/],
  ])('%s', (command, status, message) => {
    const run = createBookWorkspace().try(command);
    expect([run.status, run.stderr.trim()]).toEqual([status, expect.stringMatching(message)]);
    expect(run.stderr.trim()).not.toContain('\n');
  });

  test.each([
    ['2k', 'encodep:3: window: "k" is read as a comment'],
    ['2 000 generations', 'encodep:3: window: " 000" is read as a comment'],
  ])('a number written as %s causes a warning', (number, warning) => {
    const run = createBookWorkspace().try(
      `encode --init; ${createSedCommand('encodep', `3s/.*/${number}/`)}; encode -q`,
    );
    expect([run.status, run.stderr]).toEqual([0, expect.stringContaining(warning)]);
  });

  test('a number with a suffix inside a multi-line value causes a warning', () => {
    const run = createBookWorkspace().try(
      "printf 'i\\n1 2\\n1\\n1\\n1\\n1\\n3 4\\n2k\\n1\\n1\\n1\\n' > encodep; encode -q",
    );
    expect([run.status, run.stderr]).toEqual([
      0,
      expect.stringContaining('encodep:8: region: "k" is read as a comment'),
    ]);
  });

  test('an ordinary comment causes no warning', () => {
    expect(
      createBookWorkspace().try(`encode --init; ${createSedCommand('encodep', '3s/.*/2 kinds, 100 each/')}; encode -q`)
        .stderr,
    ).toBe('');
  });

  testOnFullDisk('a full disk', () => {
    const { status, stderr } = createBookWorkspace().try('encode -q -o /dev/full');
    expect([status, stderr]).toEqual([1, 'encode: /dev/full: cannot write it: the disk is full\n']);
  });

  test('a closed pipe exits with status 0 and no message', () => {
    const run = createBookWorkspace().try('encode book --inst inst -q --range -1000,1000 | head -1');
    expect([run.status, run.stderr]).toEqual([0, '']);
  });
});

/** Runs encode, which sends itself `signal` when its temporary file is complete and about to be renamed. */
function signalDuringCommit(workspace, signal) {
  workspace.write(
    'signal.cjs',
    `const fs = require('node:fs'), { renameSync } = fs;
     fs.renameSync = (...paths) => { process.kill(process.pid, '${signal}'); renameSync(...paths); };`,
  );
  return workspace.start('encode', { env: { NODE_OPTIONS: '--require=./signal.cjs' } }).ended;
}

const listHiddenFiles = (workspace) => workspace.list().filter((name) => name.startsWith('.'));

describe('outputs', () => {
  test.each([
    ['bad input', 'head -2000 book > cut; encode --book cut --range -999,999; true'],
    ['an exceeded file size limit', "trap '' XFSZ; ulimit -f 8; encode"],
  ])('%s keeps the previous output and leaves no partial file', (_, command) => {
    const workspace = createBookWorkspace();
    workspace.write('encseq', 'earlier');
    workspace.runExpectingError(command);
    expect(workspace.read('encseq')).toBe('earlier');
    expect(listHiddenFiles(workspace)).toEqual([]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('%s during a write leaves no partial file', async (signal) => {
    const workspace = createBookWorkspace();
    workspace.write('encseq', 'earlier');
    const book = workspace.run('for i in {1..60}; do cat sites.fa; done | makebk -q -');
    const { child, ended } = workspace.start('encode --book - --align first --range -99,99');
    // The book far exceeds the pipe's capacity, so encode has written most of its output when the callback runs.
    expect(book.length).toBeGreaterThan(2 ** 20);
    await new Promise((resolve) => child.stdin.write(book, resolve));
    child.kill(signal);
    expect(await ended).toBe(signal);
    expect([workspace.read('encseq'), listHiddenFiles(workspace)]).toEqual(['earlier', []]);
  });

  test.each(['SIGINT', 'SIGTERM'])('%s during the commit takes effect when the output is complete', async (signal) => {
    const workspace = createBookWorkspace();
    expect(await signalDuringCommit(workspace, signal)).toBe(signal);
    expect(listHiddenFiles(workspace)).toEqual([]);
    expect(workspace.read('encseq')).toContain('encode');
  });

  testWith('tabix').each(['gz', 'bgz'])('a .%s output is BGZF, which tabix indexes', (extension) => {
    const workspace = createWorkspace();
    const scan = 'scan -q lambda.fa --ribl start-codons.fa --min-bits -15';
    workspace.run(`delila-ts samples -q lambda.fa start-codons.fa; ${scan} > plain; ${scan} -o sites.bed.${extension}`);
    expect(workspace.read('plain').length).toBeGreaterThan(200_000);
    const indexed = workspace.run(`tabix -p bed sites.bed.${extension}; tabix sites.bed.${extension} NC_001416.1`);
    expect(indexed).toBe(workspace.read('plain'));
  });

  test('an output is never one of the inputs, even one that an option names', () => {
    const workspace = createWorkspace().copy('stored');
    const before = workspace.readBytes('coverage-2.db');
    workspace.run('ln -s coverage-2.db link');
    for (const output of ['coverage-2.db', 'link']) {
      const message = workspace.runExpectingError(`draw_contig -c coverage-2.db -o ${output}`);
      expect(message).toContain('both an input and an output');
    }
    expect(workspace.readBytes('coverage-2.db')).toEqual(before);
  });

  test('a killed run keeps the previous output, and the next run removes the partial file', async () => {
    const workspace = createBookWorkspace();
    workspace.write('encseq', 'earlier');
    expect(await signalDuringCommit(workspace, 'SIGKILL')).toBe('SIGKILL');
    expect(listHiddenFiles(workspace)).toHaveLength(1);
    expect(workspace.read('encseq')).toBe('earlier');
    workspace.run('encode');
    expect(workspace.list()[0]).toBe('book');
  });

  test('the partial files of other systems are kept, regardless of their PID', async () => {
    const workspace = createBookWorkspace();
    expect(await signalDuringCommit(workspace, 'SIGKILL')).toBe('SIGKILL');
    expect(listHiddenFiles(workspace)).toHaveLength(1);
    const otherHostFile = workspace.list()[0].replace(/partial-\w+/, 'partial-kelsewhere');
    workspace.write(otherHostFile, 'being written');
    workspace.run('encode');
    expect(listHiddenFiles(workspace)).toEqual([otherHostFile]);
  });

  test('two concurrent runs leave one complete output', () => {
    const workspace = createBookWorkspace();
    workspace.run('encode book --range -999,999 > a; encode book --range -900,900 > b');
    workspace.run('encode --range -999,999 & first=$!; encode --range -900,900; wait $first');
    expect([workspace.read('a'), workspace.read('b')]).toContain(workspace.read('encseq'));
  });

  test('a read-only directory is rejected', () => {
    const workspace = createBookWorkspace();
    // Root bypasses file permissions, so CAP_DAC_OVERRIDE is dropped.
    const asUser = process.getuid() === 0 ? 'setpriv --bounding-set -dac_override' : '';
    expect(workspace.runExpectingError(`chmod a-w .; trap 'chmod u+w .' EXIT; ${asUser} encode`)).toMatch(
      /encseq: cannot write it: permission denied/,
    );
  });

  test('links and pipes are written through, and a mode is kept', () => {
    const workspace = createBookWorkspace();
    workspace.run(
      'encode book > expected; mkdir store; ln -s store/vectors encseq; encode; chmod 600 store/vectors; encode',
    );
    workspace.run('mkfifo pipe; cat pipe > piped & encode book -o pipe; wait');
    expect(lstatSync(`${workspace.path}/encseq`).isSymbolicLink()).toBe(true);
    expect(statSync(`${workspace.path}/store/vectors`).mode & 0o777).toBe(0o600);
    for (const name of ['store/vectors', 'piped']) expect(workspace.read(name)).toBe(workspace.read('expected'));
  });
});

test('a flag accepts an integer with an exponent', () => {
  expect(createWorkspace().run('ev --cycles 1.5e2')).toContain('generation 150:');
});

test.each([
  'scan g.fa --ribl a --ribl b',
  'add_annotation -a db -f gff -t T -i a -i b',
  'encode --encodep a --encodep b',
])('a repeated input flag is an error: %s', (command) =>
  expect(createWorkspace().runExpectingError(command)).toContain('is given twice, as a and b'),
);
