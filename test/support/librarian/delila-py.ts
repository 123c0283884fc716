/** Simulates the Delila-PY pipeline, with the same commands, files and strict parsing of the outputs. */

import { spawnSync } from 'node:child_process';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

const ORG = 'E.coli';
const CBOOK = `${ORG}_cinst_book.txt`;
const CATAL_FILES = 'l1 l2 l3 cat1 cat2 cat3 humcat catin lib1 lib2 lib3 catalp'.split(' ');
const EMPTY_FILES = 'l2 l3 catalp namebook namelist compp dalvecp marks wave values'.split(' ');
const LINES_BEFORE_PIECES = 10;
const LINES_PER_PIECE = 19;

const toLines = (text) => `${text.replaceAll(' / ', '\n')}\n`;
const splitWords = (line) => line.trim().split(/\s+/);

/** The parameter files that Delila-PY writes for `-l -10 -r +10`. */
const PARAMETER_FILES = {
  catalparameters: CATAL_FILES.map((name) => `${name}=${name}\n`).join(''),
  malignp: toLines('-10 +10 / -10 +10 / 54321 / 0 / 2000 / 0 / -1 / -1 / -1 / 0.0001 / 50').trimEnd(),
  malinp: toLines('1.14 / 1 / 0'),
  alistp: toLines('6.64 / -10 +10 / pl / p / i / 6  4  1 / n 0 0 0 0 / C 15 / 1.0 -1.0 1.0 / h').replaceAll(
    '\n',
    '    remark\n',
  ),
  avalues: '* avalues',
  colors: toLines(
    '* colours / * /  / a 0.182082 1 0.181899 / * / c 0 0.9372 1 / * / g 1 0.7 0 / * / t 1 0 0 / * / u 1 0 0 / ',
  ),
  encodep: toLines('i / -100 100 / 1 / 1 / 1 / 1'),
  makelogop: toLines(
    `-10+10 / 100 / 5.0 10.0 / 0 / 0.36 / 5 0.05 / 2 / 1.0 / bt 2 2 / no show / no outline / caps / 14 / 1 / 1.0 / n / 1 / 1 / -1000 5.2 1 / ${ORG}`,
  ),
  rip: toLines('2.54 / "weight matrix" / -10 +10 / 1 / a / a / n / p / - / s 2 / i / -5000 / 100 / 1.0'),
};

const formatGetInstruction = ({ name, strand, position }) =>
  strand === 'forward'
    ? `name "${name}";\nget from ${position} -10 to ${position} +10 direction +;\n`
    : `name "${name}";\nget from ${position} +10 to ${position} -10 direction -;\n`;

export class Pipeline {
  /** The workspace must contain genome.gb. `programs` is the directory of the executables. */
  constructor(workspace, programs) {
    Object.assign(this, { workspace, programs });
  }

  /** Returns the results of both rounds, and the sites dropped between them. */
  run(sites) {
    const { workspace } = this;
    for (const name of EMPTY_FILES) workspace.write(name, '');
    for (const [name, text] of Object.entries(PARAMETER_FILES)) workspace.write(name, text);
    this.runProgram(`dbbk -f genome.gb -c ${ORG}_dbbk_changes.txt -o ${ORG}_book.txt`);
    this.catalogueBook(`${ORG}_book.txt`);
    this.sequences = [...new Set(sites.map(({ sequence }) => sequence))];
    this.isMerged = this.sequences.length > 1;
    this.books = this.sequences.map((sequence) => this.fetchSites(sequence, sites));
    const [sequence] = this.sequences;
    const [book, inst] = this.isMerged
      ? this.mergeBooks('MERGED', sites)
      : [`${ORG}_${sequence}_book.txt`, `${sequence}_sites.inst`];
    const first = this.runRound(book, inst, `${ORG}-initial.logo`, this.isMerged);
    this.runProgram(`ri -b ${CBOOK} -i cinst -r rsdata -p rip -v values -w wave -o riplog`, 'rixyin', 'ribl', 'riplog');
    const dropped = this.findWeakSites();
    const kept = sites.filter(({ name }) => !dropped.includes(name));
    return {
      first,
      dropped,
      second: this.runRound(...this.mergeBooks('NEW_MERGED', kept), `${ORG}-FINAL.logo`, false),
    };
  }

  /** Spawns a program without a shell. The real pipeline ignores the exit status, but stops if a file is missing. */
  runProgram(commandLine, ...requiredFiles) {
    const [program, ...args] = commandLine.split(' ');
    const { status, stdout, stderr } = spawnSync(join(this.programs, program), args, { cwd: this.workspace.path });
    const log = new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat([stdout, stderr]));
    expect(status, `${commandLine}\n${log}`).toBe(0);
    for (const name of requiredFiles) expect(this.workspace.has(name), `${program} leaves ${name}`).toBe(true);
  }

  catalogueBook(book) {
    rmSync(join(this.workspace.path, 'l1'), { force: true });
    symlinkSync(book, join(this.workspace.path, 'l1'));
    this.runProgram('catal -f catalparameters', ...CATAL_FILES);
  }

  runDelila(inst, book) {
    this.runProgram(`delila -b BOOK.tmp -i ${inst} -l LISTING.tmp`, 'BOOK.tmp', 'LISTING.tmp');
    renameSync(join(this.workspace.path, 'BOOK.tmp'), join(this.workspace.path, book));
    rmSync(join(this.workspace.path, 'LISTING.tmp'));
  }

  /** Returns the book's header and pieces, split by fixed line counts. */
  fetchSites(sequence, sites) {
    const [inst, book] = [`${sequence}_sites.inst`, `${ORG}_${sequence}_book.txt`];
    const sequenceSites = sites.filter((site) => site.sequence === sequence);
    const title = `title "${ORG} sites version 1.0 ${inst}  2026/12/21";\n`;
    this.workspace.write(
      inst,
      `${title}organism ${ORG};\nchromosome ${ORG};\npiece ${sequence};\n${sequenceSites.map(formatGetInstruction).join('')}`,
    );
    this.runDelila(inst, book);
    const lines = this.workspace.read(book).trimEnd().split('\n');
    const header = lines.splice(0, LINES_BEFORE_PIECES);
    const pieces = sequenceSites.map(() => lines.splice(0, LINES_PER_PIECE));
    expect(splitWords(header[2])[1]).toBe(ORG);
    expect(pieces.map((piece) => [piece[0], splitWords(piece[2])[1], piece[18]])).toEqual(
      sequenceSites.map(({ name }) => ['piece', name, 'piece']),
    );
    expect(lines).toEqual(['chromosome', 'organism']);
    return { sequence, header, pieces };
  }

  /**
   * Writes one book and one inst for `sites`. With several sequences, each becomes a chromosome with a renamed piece.
   */
  mergeBooks(prefix, sites) {
    const { header } = this.books[0];
    const book = header.slice(0, 5);
    let inst = `title "${ORG} sites version 1.0 merged  2026/12/21";\norganism ${ORG};\n`;
    for (const { sequence, pieces } of this.books) {
      const [chromosome, pieceName] = this.isMerged ? [sequence, `${ORG}-${sequence}`] : [ORG, sequence];
      const sequenceSites = sites.filter((site) => site.sequence === sequence);
      const kept = pieces.filter((piece) => sequenceSites.some(({ name }) => name === splitWords(piece[2])[1]));
      book.push(
        ...header.slice(5).with(1, `* ${chromosome}`),
        ...kept.flatMap((piece) => piece.with(1, `* ${pieceName}`)),
        'chromosome',
      );
      inst += `chromosome ${chromosome};\npiece ${pieceName};\n${sequenceSites.map(formatGetInstruction).join('')}\n`;
    }
    this.workspace.write(`${prefix}_book.txt`, [...book, 'organism'].join('\n'));
    this.workspace.write(`${prefix}_INSTRUCTIONS.txt`, inst);
    return [`${prefix}_book.txt`, `${prefix}_INSTRUCTIONS.txt`];
  }

  /** Rewrites lib1 with the names of the merged book, locating them by fixed line counts. */
  renameLibrary() {
    const lines = this.workspace.read('lib1').trimEnd().split('\n');
    const header = lines.splice(0, LINES_BEFORE_PIECES);
    const edited = header.slice(0, 5);
    expect(splitWords(header[2])[1]).toBe(ORG);
    for (const [index, sequence] of this.sequences.entries()) {
      const key = lines.splice(0, 16);
      expect([key[0], key[1], key[15]]).toEqual(['piece', `* ${sequence}`, 'dna']);
      const bases = lines.splice(
        0,
        lines.findIndex((line) => !line.startsWith('*  ')),
      );
      expect(lines.splice(0, 2)).toEqual(['dna', 'piece']);
      edited.push('chromosome', `* ${sequence}`, index ? '*' : '* ', ...header.slice(8));
      edited.push(...key.with(1, `* ${ORG}-${sequence}`), ...bases, 'dna', 'piece', 'chromosome');
    }
    this.workspace.write('New_lib1.txt', `${edited.join('\n')}\norganism\n`);
    this.workspace.write('lib1', '');
    this.catalogueBook('New_lib1.txt');
  }

  runRound(book, inst, logo, renamesLibrary) {
    this.runProgram(`malign -b ${book} -i ${inst} -m malignp`, 'optalign', 'optinst', 'malignxyin', 'uncert');
    this.runProgram(`malin -a optalign -i ${inst} -o optinst -p malinp`, 'cinst', 'distribution');
    if (renamesLibrary) this.renameLibrary();
    this.runDelila('cinst', CBOOK);
    this.runProgram(`alist -b ${CBOOK} -i cinst -p alistp`, 'list', 'clist');
    this.runProgram(`encode -b ${CBOOK} -i cinst -p encodep`, 'encseq');
    this.runProgram(`comp -b ${CBOOK} -p compp`, 'cmp');
    this.runProgram('rseq -c cmp -e encseq', 'rsdata');
    this.runProgram('dalvec -r rsdata -p dalvecp', 'symvec');
    this.runProgram(`makelogo -s symvec -o ${logo}`, logo);
    const rsdata = this.workspace.read('rsdata').split('\n');
    const [tableStart, tableEnd] = ['*   l', '* rsequence'].map((start) =>
      rsdata.findIndex((line) => line.startsWith(start)),
    );
    return {
      sites: this.readListedSites().size,
      bestAlignment: /occurences: .* bits/.exec(this.workspace.read('cinst'))[0],
      rsequence: rsdata[tableEnd],
      positions: rsdata
        .slice(tableStart, tableEnd)
        .filter((line) => line[0] !== '*')
        .map((line) => Number(splitWords(line)[0])),
    };
  }

  /** Site names by piece number. */
  readListedSites() {
    const body = this.workspace.read('list').replace(/\n$/, '').split('\n').slice(14);
    const rows = body.filter((line) => !/^( |\fpage)/.test(line)).map(splitWords);
    for (const row of rows) expect(row.join(' ')).toMatch(/^\S+ \S+ \d+ [+-] \d+ [acgt]{21}$/);
    return new Map(rows.map(([name, , , , number]) => [number, name]));
  }

  findWeakSites() {
    const names = this.readListedSites();
    const rows = this.workspace
      .read('rixyin')
      .replace(/\n$/, '')
      .split('\n')
      .filter((line) => line[0] !== '*')
      .map(splitWords);
    expect(rows.map((row) => [row[0], row.length])).toEqual([...names.keys()].map((number) => [number, 8]));
    return rows.filter((row) => !(Number(row[5]) > 0)).map(([number]) => names.get(number));
  }
}
