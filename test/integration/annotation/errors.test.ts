/** Error handling for SQLite files. Process kills and concurrency are tested in stores.test.ts. */

import { DatabaseSync } from 'node:sqlite';
import { expect, test } from 'vitest';
import { parseLink } from '../../../src/annotation/store/mysql-link';
import { createSampleWorkspace, formatTable, generateLargeInputs } from '../../support/annotation/support';
import { testOnTerminal } from '../../support/requirements';
import { createWorkspace } from '../../support/workspace';

const createStoredWorkspace = () => createSampleWorkspace().copy('stored');

test('the stored samples of format 1 open', () => {
  const workspace = createStoredWorkspace();
  expect(workspace.run('get_annotations -i annotations-1.db --matches gpS -r 300-300')).toBe(
    formatTable('#|Query|Length|Start|End|Description|Identity|E-value', '1|lysis|3602|292|606|holin|100.00|6.90e-67'),
  );
  for (const region of ['', '-r 1-4700']) {
    expect(workspace.run(`get_coverage -i coverage-1.db -s immunity ${region}`)).toContain(
      formatTable('immunity|4700|45.79|early|10.1974|98.94|480|27'),
    );
  }
});

test('a query does not modify a format 1 database', () => {
  const workspace = createStoredWorkspace();
  const before = workspace.readBytes('spliced-1.db');
  const depths = formatTable(
    'long|60000|60050|1',
    'long|65500|65600|1',
    'long|140050|140100|1',
    'long|199950|200000|1',
    'short|10|30|1',
    'short|32|52|1',
  );
  const bedGraph = 'get_coverage -i spliced-1.db -l rna -o bedgraph';
  expect(workspace.run(bedGraph)).toBe(depths);
  expect(workspace.readBytes('spliced-1.db').equals(before)).toBe(true);
  expect(workspace.run(`add_mapped_reads -a spliced-1.db -f text -i /dev/null -t other; ${bedGraph}`)).toBe(depths);
});

test('a newer format is rejected with a version error', () => {
  const workspace = createStoredWorkspace();
  new DatabaseSync(`${workspace.path}/coverage-1.db`).exec('UPDATE format SET version = 4');
  expect(workspace.runExpectingError('add_mapped_reads -a coverage-1.db -f bam -i early.bam -t x')).toMatch(
    /made by a newer version/,
  );
  expect(() => parseLink('{ "format": "farao-mysql", "version": 3 }', 'link')).toThrow(/link: made by a newer version/);
});

test('a query on one contig uses the index', () => {
  const database = new DatabaseSync(`${createStoredWorkspace().path}/coverage-2.db`);
  const explainQuery = (query) => database.prepare(`EXPLAIN QUERY PLAN SELECT * FROM ${query}`).get().detail;
  expect(explainQuery('blocks WHERE contig IN (2) AND track IN (1)')).toMatch(/^SEARCH .* INDEX/);
});

test('a missing, invalid or corrupt database is rejected and not modified', () => {
  const workspace = createStoredWorkspace();
  new DatabaseSync(`${workspace.path}/foreign`).exec('CREATE TABLE other (a)');
  workspace.write('cut', workspace.readBytes('annotations-1.db').subarray(0, 20_000));
  workspace.write('wiped', workspace.readBytes('annotations-1.db').fill(7, 24_576));
  for (const [name, reason] of Object.entries({
    missing: /no such file/,
    'contigs.fa': /not a FARAO database/,
    foreign: /not a FARAO database/,
    cut: /damaged/,
    wiped: /damaged/,
  })) {
    expect(workspace.runExpectingError(`get_annotations -i ${name}`)).toMatch(reason);
  }
  expect(workspace.has('missing')).toBe(false);
  expect(workspace.runExpectingError('setup_annotation_db cut contigs.fa')).toMatch(/cut: the file exists/);
});

test('the error for a non-database file names its format and its importer', () => {
  const workspace = createWorkspace().copy('samples');
  workspace.run('setup_annotation_db db contigs.fa; gzip db');
  const getErrorSuffix = (name) => workspace.runExpectingError(`get_abundance -i ${name}`).trim().split(`${name}: `)[1];
  const expected = 'not a FARAO database; expected one made by setup_annotation_db';
  expect(['early.bam', 'late.sam.gz', 'genes.gff', 'contigs.fa', 'db.gz'].map(getErrorSuffix)).toEqual([
    `this is BAM, ${expected}, into which add_mapped_reads imports this file`,
    `this is SAM, ${expected}, into which add_mapped_reads imports this file`,
    `this is GFF, ${expected}, into which add_annotation imports this file`,
    `this is FASTA, ${expected}`,
    `${expected}, and not compressed`,
  ]);
});

test('a full disk leaves the database unchanged and creates no file', () => {
  const workspace = createWorkspace(generateLargeInputs());
  workspace.run('setup_annotation_db db contigs.fa; add_annotation -a db -f text -i few.tsv -t T');
  const [before, files] = [workspace.readBytes('db'), workspace.list()];
  const runWithSizeLimit = (blockCount, command) =>
    workspace.runExpectingError(`trap '' XFSZ; ulimit -f ${blockCount}; TMPDIR=. ${command}`);
  expect(runWithSizeLimit(500, 'add_annotation -a db -f text -i many.tsv -t T')).toMatch(/db: .*full/);
  expect(runWithSizeLimit(24, 'setup_annotation_db new contigs.fa')).toMatch(/full/);
  expect(workspace.readBytes('db').equals(before)).toBe(true);
  expect(workspace.list()).toEqual(files);
});

test('in a read-only directory queries succeed and writes are rejected', () => {
  const workspace = createStoredWorkspace();
  // Root bypasses file permissions, so drop CAP_DAC_OVERRIDE.
  const asUser = process.getuid() === 0 ? 'setpriv --bounding-set -dac_override' : '';
  const wrapReadOnly = (command) => `chmod a-w .; trap 'chmod u+w .' EXIT; ${asUser} ${command}`;
  expect(workspace.runExpectingError(wrapReadOnly('remove_mapped_reads coverage-1.db early'))).toMatch(
    /coverage-1.db: .*read-only/,
  );
  expect(workspace.runExpectingError(wrapReadOnly('setup_annotation_db new contigs.fa'))).toMatch(
    /new: cannot write it/,
  );
  expect(workspace.run(wrapReadOnly('get_coverage -i coverage-1.db -o table -s lysis'))).toBe(
    formatTable('Contig|early', 'lysis|30'),
  );
});

test('a closed pipe ends a query without an error', () => {
  const workspace = createWorkspace(generateLargeInputs());
  workspace.run('setup_annotation_db db contigs.fa; add_annotation -a db -f text -i many.tsv -t T');
  expect(workspace.try('get_annotations -i db -a desc | head -1')).toMatchObject({
    status: 0,
    stdout: 'Description\n',
    stderr: '',
  });
});

testOnTerminal('a terminal shows progress, and rejects binary database output', () => {
  const workspace = createWorkspace(generateLargeInputs());
  workspace.run('setup_annotation_db db contigs.fa');
  const slowImport = '(head -20000 reads.tsv; sleep 0.5; cat reads.tsv) | add_mapped_reads -a db -f text -i - -t a';
  expect(workspace.run(`script -qec '${slowImport}' /dev/null`)).toMatch(/add_mapped_reads: read \d+ MB/);
  expect(workspace.try("script -qec 'get_coverage -i db -o db' /dev/null").stdout).toContain('expected > FILE');
});

test.each([
  ['no other connection', false],
  ['another connection open', true],
])('a database in WAL mode is one complete file after an import, with %s', (_, staysOpen) => {
  const workspace = createStoredWorkspace();
  const other = new DatabaseSync(`${workspace.path}/coverage-2.db`);
  other.exec('PRAGMA journal_mode = WAL; SELECT * FROM format');
  using cleanup = new DisposableStack();
  if (staysOpen) cleanup.use(other);
  else other.close();
  workspace.run('add_mapped_reads -a coverage-2.db -f bam -i early.bam -t added; cp coverage-2.db copy.db');
  expect(workspace.has('coverage-2.db-wal')).toBe(staysOpen);
  expect(workspace.run('get_abundance -i copy.db')).toContain('added');
});
