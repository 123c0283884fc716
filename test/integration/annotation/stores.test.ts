/** Tests common to the SQLite and MySQL backends, followed by server-only tests. */

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { DatabaseSync } from 'node:sqlite';
import { describe, expect, onTestFinished, test } from 'vitest';
import annotationToMysql from '../../../src/programs/annotation_db_to_mysql';
import coverageToMysql from '../../../src/programs/coverage_db_to_mysql';
import { PASSWORD, SERVER_KINDS, useTemporaryServer } from '../../support/annotation/servers';
import { createSampleWorkspace, formatTable, generateLargeInputs } from '../../support/annotation/support';
import { describeTls } from '../../support/annotation/tls';
import { testWith } from '../../support/requirements';
import { createWorkspace, FIXTURES, ROOT } from '../../support/workspace';

const servers = SERVER_KINDS.map(useTemporaryServer);
let tableCount = 0;

/**
 * `createDatabase` builds `db` from contigs.fa, and `restoreDatabase` from a stored fixture. Both return a handle with
 * `sql` (`@` is replaced by the table prefix) and `acquireLock`.
 */
const sqlite = {
  kind: 'SQLite',
  createDatabase(workspace) {
    workspace.run('setup_annotation_db db contigs.fa');
    return this.createHandle(workspace);
  },
  async restoreDatabase(workspace, name, version) {
    workspace.run(`cp $FIXTURES/stored/${name}-${version}.db db; chmod u+w db`);
    return this.createHandle(workspace);
  },
  createHandle(workspace) {
    const database = new DatabaseSync(`${workspace.path}/db`);
    onTestFinished(() => void database.close());
    const executeSql = async (text) => database.exec(text.replaceAll('@', ''));
    return {
      sql: executeSql,
      acquireLock: () => executeSql('BEGIN IMMEDIATE'),
    };
  },
};

const createServerBackend = (server) => ({
  kind: server.kind,
  createDatabase(workspace) {
    const prefix = `t${++tableCount}`;
    workspace.run(`setup_annotation_db empty contigs.fa
      annotation_db_to_mysql -a empty -d farao:127.0.0.1:${server.port} -u farao -t ${prefix} -o db`);
    return this.createHandle(prefix);
  },
  async restoreDatabase(workspace, name, version) {
    const readFixture = (file) => readFileSync(`${FIXTURES}/stored/${file}`, 'utf8');
    const start = `t${++tableCount}`;
    await server.sql(readFixture(`mysql-${version}.sql`).replace(/`(?=(annotations|coverage)\d_)/g, `\`${start}`));
    const prefix = `${start}${name}${version}`;
    workspace.write(
      'db',
      JSON.stringify({
        ...JSON.parse(readFixture(`link-${Math.min(version, 2)}.mysql`)),
        host: '127.0.0.1',
        port: server.port,
        table: prefix,
      }),
    );
    return this.createHandle(prefix);
  },
  createHandle(prefix) {
    const executeSql = (text) => server.sql(text.replaceAll('@', `${prefix}_`));
    return {
      prefix,
      sql: executeSql,
      acquireLock: () => executeSql('BEGIN; SELECT * FROM @format FOR UPDATE'),
    };
  },
});

const KILL_POINTS = ['second-write', 'commit'];

/** Runs `command`, and asserts that SIGKILL ended it at `killPoint`, with its transaction open. */
async function killDuringWrite(workspace, command, killPoint) {
  const env = { KILL_BEFORE: killPoint, NODE_OPTIONS: `--import=${ROOT}/test/support/annotation/kill-at-statement.ts` };
  expect(await workspace.start(command, { env }).ended).toBe('SIGKILL');
}

describe.each([sqlite, ...servers.map(createServerBackend)])('$kind', (backend) => {
  test('annotations are imported without duplicates, queried, copied and removed', () => {
    const workspace = createSampleWorkspace();
    backend.createDatabase(workspace);
    const hits = 'add_annotation -a db -f blastx -i blastx.tsv -t PROTEIN -m names.tsv';
    workspace.run(`${hits}; ${hits}; add_annotation -a db -f prodigal -i proteins.faa -t ORF`);
    const query = '-s lysis -r 1-1060 -b F -a n,start,end,strand,type,desc,id';
    const expected = formatTable(
      '#|Start|End|Strand|Type|Description|Identity',
      '1|286|609|+|ORF|Predicted gene|',
      '2|292|606|+|PROTEIN|holin|100.00',
      '3|593|1066|+|PROTEIN|endolysin|100.00',
      '4|593|1069|+|ORF|Predicted gene|',
    );
    expect(workspace.run(`get_annotations -i db ${query}`)).toBe(expected);
    expect(workspace.run(`get_annotations -i db -o db -b F -n 0 > copy; get_annotations -i copy ${query}`)).toBe(
      expected,
    );
    expect(workspace.runExpectingError('add_mapped_reads -a db -f bam -i early.bam -t early')).toMatch(
      /db: holds annotations/,
    );
    workspace.run('remove_annotations db PROTEIN holin; remove_annotations db ORF');
    expect(workspace.run('get_annotations -i db -s lysis -r 1-1060 -a desc')).toBe('Description\nendolysin\n');
  });

  test('coverage is imported per lane, queried, copied and removed', () => {
    const workspace = createSampleWorkspace({
      'list.tsv': formatTable('Query|Start|End|Accession', 'lysis|1|3602|all'),
    });
    backend.createDatabase(workspace);
    const add = 'add_mapped_reads -a db -f bam -i early.bam';
    const addLane = 'add_mapped_reads -a db -f sam -i late.sam.gz';
    workspace.run(
      `${add} -t one; ${add} -t two --once a; ${addLane} -t two --once a; ${addLane} -t two --once b; ${add} -t two`,
    );
    const expected = formatTable('Contig|one|two', 'head|40|559', 'immunity|480|530', 'lysis|30|250');
    expect(workspace.run('get_coverage -i db -o table')).toBe(expected);
    workspace.run(`get_coverage -i db -o db -n 0 > copy; ${add.replace('db', 'copy')} -t two --once b`);
    expect(workspace.run('get_coverage -i copy -o table -r 1-9999')).toBe(expected);
    // samtools coverage gives a mean depth of 0.832871.
    expect(workspace.run('estimate_coverage -i db -a list.tsv -c 0 -l one')).toContain('all\t0.8329\n');
    expect(workspace.run('remove_mapped_reads db one; get_coverage -i db -o table -s lysis')).toBe(
      formatTable('Contig|two', 'lysis|250'),
    );
  });

  test('names with special characters are stored and compared exactly', () => {
    const specialText = `=a'); DROP TABLE blocks; -- (\\<&"?µ😀`;
    const ids = ['007', '7', 'a', 'A', `o'b\\"?;`];
    const workspace = createWorkspace({
      'contigs.fa': ids.map((id) => `>${id}\nACGT\n`).join(''),
      'notes.tsv': ids.map((id) => `${id}\t1-4\t${specialText}\n`).join(''),
      ids: ids.slice(1).join('\n'),
    });
    backend.createDatabase(workspace);
    const env = { ODD: specialText };
    workspace.run('add_annotation -a db -f text -i notes.tsv -t "$ODD"', { env });
    expect(workspace.run('get_annotations -i db -s ids -p "$ODD" -a q,type,desc', { env })).toBe(
      formatTable('Query|Type|Description', ...ids.slice(1).map((id) => `${id}|${specialText}|${specialText}`)),
    );
    const roundTripCommand = 'get_annotations -i db -o gff | add_annotation -a db -f gff -i - -t back';
    expect(workspace.run(`${roundTripCommand}; get_annotations -i db -s 007 -p back -a desc`)).toBe(
      `Description\n${specialText}\n`,
    );
  });

  test('a block of several parts shrinks to one', () => {
    const notes = Array.from({ length: 30 }, (_, i) => `c|1-2|${i ? 'long'.repeat(25_000) : 'short'}${i}`);
    const workspace = createWorkspace({ 'contigs.fa': '>c\nACGT\n', 'notes.tsv': formatTable(...notes) });
    backend.createDatabase(workspace);
    expect(workspace.run('add_annotation -a db -f text -i notes.tsv -t T; get_annotations -i db -a n | tail -1')).toBe(
      '30\n',
    );
    expect(workspace.run('remove_annotations db T long; get_annotations -i db -a acc')).toBe('Accession\nshort0\n');
  });

  test('concurrent imports all succeed', async () => {
    const workspace = createWorkspace(generateLargeInputs());
    backend.createDatabase(workspace);
    workspace.run("sed 's/\\tr/\\tlane2./' reads.tsv > lane2.tsv");
    const jobs = ['reads.tsv -t a', 'reads.tsv -t b', 'lane2.tsv -t a', 'reads.tsv -t a'].map((flags) =>
      workspace.start(`add_mapped_reads -a db -f text -i ${flags}`),
    );
    expect(await Promise.all(jobs.map(({ ended }) => ended))).toEqual([0, 0, 0, 0]);
    expect(workspace.run('get_coverage -i db -o table -l a,b | cut -f2- | sort -u')).toBe(
      formatTable('200|100', 'a|b'),
    );
  });

  test('kill -9 while annotations are written leaves none of them', async () => {
    const workspace = createWorkspace(generateLargeInputs());
    backend.createDatabase(workspace);
    workspace.run('add_annotation -a db -f text -i few.tsv -t T');
    const countAnnotations = () => Number(workspace.run('get_annotations -i db -a n | wc -l')) - 1;
    const command = 'add_annotation -a db -f text -i many.tsv -t T';
    for (const killPoint of KILL_POINTS) {
      await killDuringWrite(workspace, command, killPoint);
      expect(countAnnotations()).toBe(400);
    }
    workspace.run(command);
    expect(countAnnotations()).toBe(20_400);
  });

  test('a retried import counts reads once, regardless of when kill -9 occurred', async () => {
    const workspace = createWorkspace(generateLargeInputs());
    backend.createDatabase(workspace);
    for (const killPoint of KILL_POINTS) {
      workspace.run(`sed 's/\\tr/\\t${killPoint}./' reads.tsv > lane.tsv`);
      const command = 'add_mapped_reads -a db -f text -i lane.tsv -t lanes';
      await killDuringWrite(workspace, command, killPoint);
      workspace.run(`${command}; ${command}`);
    }
    expect(workspace.run('get_coverage -i db -o table | cut -f2 | sort -u')).toBe('200\nlanes\n');
  });

  test('a blocked import logs the lock wait, then its read count', async () => {
    const workspace = createSampleWorkspace();
    const store = backend.createDatabase(workspace);
    await store.acquireLock();
    const { child, ended } = workspace.start('add_mapped_reads -a db -f bam -i early.bam -t early');
    const readLogChunk = async () => String(await once(child.stderr, 'data'));
    expect(await readLogChunk()).toMatch(/^waiting for another process to unlock db/);
    const next = readLogChunk();
    await store.sql('COMMIT');
    expect(await next).toBe('added 550 reads to db as "early"\n');
    expect(await ended).toBe(0);
  });

  test.each([1, 2, 3])('annotations of format %i open, and can be added to', async (version) => {
    const workspace = createSampleWorkspace();
    await backend.restoreDatabase(workspace, 'annotations', version);
    const list = 'get_annotations -i db -p PROTEIN -b F -a all,strand';
    const before = workspace.run(list);
    expect(before.split('\n')).toHaveLength(22);
    expect(before).toContain(formatTable('lysis|3602|44.31|292|606|gpS|holin|PROTEIN|100.00|6.90e-67|315|+'));
    workspace.run('add_annotation -a db -f blastx -i blastx.tsv -t PROTEIN -m names.tsv');
    expect(workspace.run(list)).toBe(before);
    workspace.run('add_annotation -a db -f prodigal -i proteins.faa -t NEW');
    expect(workspace.run('get_annotations -i db --annotate NEW:PROTEIN -r lysis:300-300 -a desc')).toBe(
      'Description\nholin\n',
    );
  });

  test.each([1, 2, 3])('coverage of format %i opens, and can be added to but not doubled', async (version) => {
    const workspace = createSampleWorkspace();
    await backend.restoreDatabase(workspace, 'coverage', version);
    const means = 'get_coverage -i db -o table --table mean -s immunity';
    for (const region of ['', '-r 1-4700'])
      expect(workspace.run(`${means} -l early ${region}`)).toBe(formatTable('Contig|early', 'immunity|10.1974'));
    workspace.run(
      'add_mapped_reads -a db -f bam -i early.bam -t early; add_mapped_reads -a db -f bam -i early.bam -t new',
    );
    for (const region of ['', '-r 1-4700']) {
      expect(workspace.run(`${means} -l early,new ${region}`)).toBe(
        formatTable('Contig|early|new', 'immunity|10.1974|10.1974'),
      );
    }
    workspace.run('add_mapped_reads -a db -f sam -i late.sam.gz -t early');
    expect(workspace.run('get_abundance -i db -l early -s lysis')).toBe(
      formatTable('Contig|Length|early', 'lysis|3602|250'),
    );
  });

  test('format 3 keeps mates, strands, identities and totals', async () => {
    const workspace = createSampleWorkspace();
    await backend.restoreDatabase(workspace, 'coverage', 3);
    const flags = '-r lysis:300-800 --by accession --measure reads,fragments --strand reverse --summary summary';
    expect(workspace.run(`get_abundance -i db --genes genes.gff -l pairs ${flags}; tail -1 summary`)).toBe(
      formatTable('Accession|pairs reads|pairs fragments', '3_1|1|1', '3_2|1|1', 'pairs|7|2|1|2|0|2|reverse'),
    );
    // Three of the four reads have 97% identity: 150 bases on 3,452 positions.
    expect(workspace.run('get_abundance -i db -l pairs -s lysis -o metabat')).toContain('lysis\t3602\t0.0435\t');
  });

  test('a library of format 2 counts reads, and must be imported again for the rest', async () => {
    const workspace = createSampleWorkspace({ bins: 'head\tbin1\n' });
    const store = await backend.restoreDatabase(workspace, 'coverage', 2);
    const expected = workspace.run('get_abundance --genes genes.gff early.bam');
    const command = 'add_mapped_reads -a db -f bam -i early.bam -t new';
    for (const killPoint of KILL_POINTS) await killDuringWrite(workspace, command, killPoint);
    // Inserting fails on the primary key only if the version is still 2.
    await expect(store.sql('INSERT INTO @format VALUES (2)')).rejects.toThrow(/UNIQUE|Duplicate/);
    workspace.run(command);
    await expect(store.sql('INSERT INTO @format VALUES (3)')).rejects.toThrow(/UNIQUE|Duplicate/);
    const { stdout, stderr } = workspace.try('get_abundance -i db --genes genes.gff -l early');
    expect([stdout, stderr]).toEqual([expected, expect.stringMatching(/both strands, as an earlier version/)]);
    for (const flags of [
      '--measure fragments',
      '--genes genes.gff --strand forward',
      '--bins bins --measure relative-abundance',
      '-o metabat',
    ])
      expect(workspace.runExpectingError(`get_abundance -i db ${flags}`)).toMatch(/"early" .* import it again/);
    workspace.run('get_abundance -i db -l new --measure fragments; get_abundance -i db -o metabat -c 0');
  });

  test('concurrent imports migrate a format 1 database once', async () => {
    const workspace = createSampleWorkspace();
    const store = await backend.restoreDatabase(workspace, 'coverage', 1);
    await store.acquireLock();
    const jobs = ['early', 'new'].map((library) =>
      workspace.start(`add_mapped_reads -a db -f bam -i early.bam -t ${library}`),
    );
    await Promise.all(jobs.map(({ child }) => once(child.stderr, 'data')));
    await store.sql('COMMIT');
    expect(await Promise.all(jobs.map(({ ended }) => ended))).toEqual([0, 0]);
    expect(workspace.run('get_coverage -i db -o table -s lysis')).toBe(formatTable('Contig|early|new', 'lysis|30|30'));
  });

  test('kill -9 during a migration leaves the old database or the new', async () => {
    const workspace = createSampleWorkspace();
    const store = await backend.restoreDatabase(workspace, 'coverage', 1);
    // Doubles the three contigs ten times.
    for (let count = 3; count < 3000; count *= 2) {
      await store.sql(`INSERT INTO @contigs SELECT id + ${count}, id + ${count}, length, gc FROM @contigs;
        INSERT INTO @blocks SELECT contig + ${count}, track, part, data FROM @blocks`);
    }
    const queryEarlyLibrary = () => workspace.run('get_coverage -i db -l early -r 100-3000');
    const before = queryEarlyLibrary();
    expect(before.split('\n')).toHaveLength(3074);
    const command = 'add_mapped_reads -a db -f bam -i early.bam -t new --once a';
    for (const killPoint of KILL_POINTS) {
      await killDuringWrite(workspace, command, killPoint);
      expect(queryEarlyLibrary()).toBe(before);
    }
    workspace.run(command);
    expect(queryEarlyLibrary()).toBe(before);
    expect(workspace.run('get_coverage -i db -o table -s lysis')).toBe(formatTable('Contig|early|new', 'lysis|30|30'));
  });
});

describe.each(servers)('on $kind', (server) => {
  const executeSql = (statement, values) => server.sql(statement, values);
  describeTls(server);

  test('an import from a slow pipe outlasts wait_timeout', async () => {
    const workspace = createSampleWorkspace();
    createServerBackend(server).createDatabase(workspace);
    await executeSql('SET GLOBAL wait_timeout = 1');
    onTestFinished(() => executeSql('SET GLOBAL wait_timeout = DEFAULT'));
    workspace.run('(cat early.bam; sleep 2.5) | add_mapped_reads -a db -f bam -i - -t slow');
    expect(workspace.run('get_coverage -i db -o table -s lysis')).toBe(formatTable('Contig|slow', 'lysis|30'));
  });

  test('a query and a migration need only SELECT and DML privileges', async () => {
    const workspace = createSampleWorkspace();
    await createServerBackend(server).restoreDatabase(workspace, 'coverage', 1);
    workspace.write('db', JSON.stringify({ ...JSON.parse(workspace.read('db')), user: 'guest' }));
    await executeSql('CREATE USER guest@localhost IDENTIFIED BY ?; GRANT SELECT ON farao.* TO guest@localhost', [
      PASSWORD,
    ]);
    expect(workspace.run('get_coverage -i db -o table -s lysis')).toBe(formatTable('Contig|early', 'lysis|30'));
    await executeSql('GRANT INSERT, UPDATE, DELETE ON farao.* TO guest@localhost');
    expect(workspace.run('remove_mapped_reads db early; get_coverage -i db -o table -n 0')).toBe(
      'Contig\nhead\nimmunity\nlysis\n',
    );
  });

  const createConvertCommand = (flags) => `coverage_db_to_mysql -a db -d farao:${server.socket} -u farao ${flags}`;

  test.each([annotationToMysql, coverageToMysql])(
    'the examples of $name produce the same output as SQLite',
    ({ examples }) => {
      const workspace = createSampleWorkspace();
      const commands = Object.keys(examples);
      const fromServer = workspace.run(commands.join('\n'), { env: { MYSQL_HOST: server.socket } });
      expect(fromServer).toContain('immunity\t4700');
      expect(workspace.run(commands.at(-1).replace('.mysql', '.db'))).toBe(fromServer);
    },
  );

  test('the password is neither stored nor shown', () => {
    const workspace = createSampleWorkspace();
    workspace.run(`setup_annotation_db db contigs.fa; ${createConvertCommand(`-p '${PASSWORD}' -o link`)}`, {
      env: { MYSQL_PWD: '' },
    });
    expect(workspace.read('link')).not.toContain('s3cret');
    const message = workspace.runExpectingError('get_coverage -i link', { env: { MYSQL_PWD: 'wr0ng' } });
    expect(message).toMatch(/link: .*Access denied.*MYSQL_PWD/);
    expect(message).not.toContain('wr0ng');
  });

  test('a password given by -p is cleared from the process list', async () => {
    const workspace = createSampleWorkspace();
    const store = createServerBackend(server).createDatabase(workspace);
    await executeSql(`LOCK TABLES ${store.prefix}_format WRITE`);
    const { child, ended } = workspace.start(createConvertCommand(`-p '${PASSWORD}' -o cleared`));
    const isBlocked = async () =>
      (await executeSql('SHOW PROCESSLIST')).flat().some((cell) => /metadata lock/.test(cell));
    try {
      await expect.poll(isBlocked, { timeout: 20_000 }).toBe(true);
      expect(workspace.run(`ps -ww -o args= -p ${child.pid}`).trim()).toBe('coverage_db_to_mysql');
    } finally {
      await executeSql('UNLOCK TABLES');
    }
    expect(await ended).toBe(0);
  });

  test('a small max_allowed_packet works or is named, and leaves no tables', async () => {
    const workspace = createWorkspace(generateLargeInputs());
    workspace.run('setup_annotation_db db contigs.fa; add_annotation -a db -f text -i many.tsv -t T');
    const convert = (name) => createConvertCommand(`-o ${name}`).replace('coverage', 'annotation');
    onTestFinished(() => executeSql('SET GLOBAL max_allowed_packet = DEFAULT'));
    await executeSql('SET GLOBAL max_allowed_packet = 1048576');
    workspace.run(`${convert('fits')}; get_annotations -i fits | cmp - <(get_annotations -i db)`);
    await executeSql('SET GLOBAL max_allowed_packet = 16384');
    expect(workspace.runExpectingError(convert('tiny'))).toMatch(/max_allowed_packet is 16384; expected .*1M/);
    expect(await executeSql("SHOW TABLES LIKE 'tiny%'")).toEqual([]);
    expect(workspace.has('tiny')).toBe(false);
  });

  test('a table may have any name, but neither it nor the file is overwritten', async () => {
    const workspace = createSampleWorkspace();
    workspace.run(`setup_annotation_db db contigs.fa; ${createConvertCommand("-t 'a`b?.c' -o link")}`);
    expect(await executeSql("SHOW TABLES LIKE 'a`b%'")).toHaveLength(4);
    expect(workspace.run('get_annotations -i link -n 0 -o ids')).toBe('head\nimmunity\nlysis\n');
    expect(workspace.runExpectingError(createConvertCommand("-t 'a`b?.c' -o other"))).toMatch(
      /"a`b\?.c_format" exists already/,
    );
    expect(workspace.runExpectingError(createConvertCommand('-t other -o link'))).toMatch(/link: the file exists/);
    expect(workspace.runExpectingError(createConvertCommand(`-t ${'x'.repeat(57)} -o other`))).toMatch(
      /1 to 56 characters/,
    );
    expect(workspace.has('other')).toBe(false);
  });

  test('temporary tables from a killed conversion do not block the next', async () => {
    await executeSql('CREATE TABLE `again~contigs` (id INTEGER)');
    createSampleWorkspace().run(`setup_annotation_db db contigs.fa; ${createConvertCommand('-o again')}`);
    expect((await executeSql("SHOW TABLES LIKE 'again%'")).flat().sort()).toEqual(
      ['blocks', 'contigs', 'format', 'tracks'].map((name) => `again_${name}`),
    );
  });

  test('an import that fails on the server is rolled back, and a newer format is rejected', async () => {
    const workspace = createWorkspace(generateLargeInputs());
    const { prefix } = createServerBackend(server).createDatabase(workspace);
    await executeSql(`CREATE TRIGGER full BEFORE INSERT ON ${prefix}_blocks FOR EACH ROW
      IF NEW.contig = 5 THEN SIGNAL SQLSTATE 'HY000' SET MESSAGE_TEXT = 'The table is full'; END IF`);
    expect(workspace.runExpectingError('add_mapped_reads -a db -f text -i reads.tsv -t a')).toMatch(
      /db: MySQL at .*The table is full$/,
    );
    expect(workspace.run('get_coverage -i db -o table')).toBe('Contig\n');
    await executeSql(`UPDATE ${prefix}_format SET version = 4`);
    expect(workspace.runExpectingError('get_coverage -i db')).toMatch(/db: made by a newer version/);
  });

  if (server !== servers[0]) return;

  testWith('snakemake')('the workflow counts each read once, though jobs are killed and retried', () => {
    // Wrapper for add_mapped_reads that kills the first `early` job while reading, and the first `late` job after its
    // commit.
    const crashingWrapper = `#!/bin/bash
      if [[ $* == *'-t early'* ]] && mkdir killed-reading; then
        mkfifo slow; ${ROOT}/bin/add_mapped_reads "\${@/early.bam/slow}" & { head -c 9000 early.bam; kill -9 $!; } > slow; exit 137
      fi
      ${ROOT}/bin/add_mapped_reads "$@" || exit
      if [[ $* == *'-t late'* ]] && mkdir killed-after; then kill -9 $$; fi`;
    const sampleSheet = `\ufeff# library, file\r\nlate\tlate.sam.gz\r\n\r\nearly\tearly.bam\r\nlate\tlane 2.bam\r\n`;
    const workspace = createSampleWorkspace({ 'tools/add_mapped_reads': crashingWrapper, 'samples.tsv': sampleSheet });
    workspace.run(`chmod +x tools/*; cp early.bam 'lane 2.bam'
      PATH=$PWD/tools:$PATH snakemake -s ${ROOT}/docs/workflows/coverage/Snakefile --cores 6 --retries 1 \\
        --config contigs=contigs.fa samples=samples.tsv server=farao:${server.socket} user=farao table=flow`);
    expect(workspace.list()).toEqual(expect.arrayContaining(['killed-reading', 'killed-after']));
    expect(workspace.read('counts.tsv')).toBe(
      formatTable('Contig|late|early', 'head|559|40', 'immunity|530|480', 'lysis|250|30'),
    );
  });
});
