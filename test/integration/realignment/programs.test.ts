import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { rewriteInstCoordinates } from '../../../src/formats/delila/malign/cinst';
import { readIntegerTable, SHIFT_TABLE, writeIntegerTable } from '../../../src/formats/delila/malign/number-table';
import { readOptalignClass } from '../../../src/formats/delila/malign/optalign';
import { readOptinstClass } from '../../../src/formats/delila/malign/optinst';
import { RowWriter } from '../../../src/io/row-writer';
import { writeToString } from '../../../src/io/sink';
import { TextReader } from '../../../src/io/text-reader';
import { expectSameForEncodings, expectToHandleMutations } from '../../support/fuzzing';
import { createWorkspace, FIXTURES } from '../../support/workspace';

const ECORI = 'reference/malign/ecori-sites-many-ties';
const readSample = (name) => readFileSync(`${FIXTURES}/reference/malin/comments-and-layouts/in/${name}`, 'utf8');

describe('malign and malin', () => {
  test("Delila-PY's flags, a pipe and the classic form give the same instructions", () => {
    const workspace = createWorkspace().copy(`${ECORI}/in`);
    const piped = workspace.run('malign book | malin -');
    expect(workspace.list()).toEqual(['book', 'inst', 'malignp']);
    workspace.run('malign; malin; mv cinst classic; mv book B; mv inst I; mv malignp M; malin --init; mv malinp P');
    workspace.run('malign -b B -i I -m M; mv optinst O; mv optalign A; malin -a A -i I -p P -o O');
    expect([workspace.read('classic'), workspace.read('cinst')]).toEqual([piped, piped]);
    expect(piped).toContain('get from 21228 -20 to same +20');
  });

  test('the number of threads does not affect the result', () => {
    const workspace = createWorkspace().copy('reference/malign/all-starts-100-shuffles/in');
    const runMalign = (threadCount) => workspace.run(`malign book --shuffles 1500 --threads ${threadCount}`);
    expect(runMalign(3)).toBe(runMalign(1));
  });

  test('newalign is neither created nor removed unless requested', () => {
    const workspace = createWorkspace({ newalign: 'old' }).copy(`${ECORI}/in`);
    workspace.run('malign --newalign-period -1');
    expect(workspace.read('newalign')).toBe('old');
  });

  test('random sequences need no book, and optinst then holds their indexes', () => {
    const workspace = createWorkspace();
    workspace.run('malign --random-sequences 2 --window 0,3 --shifts 0,0 --shuffles 0');
    expect(workspace.read('optinst').split('\n')[2]).toBe('        1        1');
    expect(workspace.read('optalign')).toMatch(/^\* malign 2.70\n\*\n\n\*\n/);
  });

  test('an empty line after line 11 is not parsed as an alignment mode', () => {
    const workspace = createWorkspace().copy(`${ECORI}/in`);
    workspace.run('head -11 malignp > p; printf "\\nremarks\\n" >> p; malign -m p');
    expect(workspace.read('optinst')).toBe(readFileSync(`${FIXTURES}/${ECORI}/expected/optinst`, 'utf8'));
  });

  test.each([
    ['malign --seed 2147483648', /seed.*1 to 2147483647/],
    ['malign --shifts 1,4', /excludes 0/],
    ['malign --window -30,0', /book: the window -30 to 0 does not fit in sequence 1.*-20 to 20/],
    ['malign --random-sequences 3 --paired', /cannot pair 3 sequences/],
    ['malign --random-sequences 1000000 --window 0,1000000', /at most 200000000/],
    ['malign --random-sequences 2 --window 0,999999 --shifts 0,999999', /too large/],
    ['malign --shuffles 10000001', /at most 10000000/],
    ['head -5 malignp > p; malign -m p', /p:6: paired: the file ends here/],
    ['head -1 book > b; malign -b b', /no pieces/],
    ['malign; malin --class 0', /at least 1/],
    ['malign; tail -1 inst >> inst.more; cat inst.more >> inst; malin', /6 times for 5 aligned/],
    ['malign; malign book --shuffles 0 --optalign optalign; malin', /optalign: class 1 is not that of optinst/],
  ])('%s is rejected', (command, message) => {
    const workspace = createWorkspace().copy(`${ECORI}/in`);
    expect(workspace.runExpectingError(command)).toMatch(message);
    expect(workspace.has('cinst')).toBe(false);
  });
});

describe('rewriting instructions', () => {
  const rewriteInst = (text, coordinates = [7], warn = () => {}) =>
    rewriteInstCoordinates(Buffer.from(text), 'inst', coordinates, { offset: 0, isClassic: true }, warn).toString(
      'latin1',
    );

  test.each([
    ['get from 5 - 20 to same+05;', 'get from 7 -20 to same +5;'],
    ['get\tfrom 5-0 to\n 9 00;', 'get\tfrom 7 +0 to\n7 +0;'],
    ['organism M.target from; get from -5 1 to same 2', 'organism M.target from; get from 7 +1 to same +2'],
    [
      `name "=(a) \\ <&'; get from"; (*) get from *)get from 1 1 to 1 1`,
      `name "=(a) \\ <&'; get from"; (*) get from *)get from 7 +1 to 7 +1`,
    ],
  ])('%j', (inst, cinst) => expect(rewriteInst(inst)).toBe(cinst));

  test('line ends and the bytes of strings are kept', () => {
    const createInst = (coordinate) => `title "caf\xe9";\r\nget from ${coordinate} -1 to same +1;\r\n`;
    expect(rewriteInst(Buffer.from(createInst(5), 'latin1'))).toBe(createInst(7));
  });

  test('"to piece" gives a warning, and a missing offset is rejected', () => {
    const warnings = [];
    expect(rewriteInst('\nget from 1 +0 to piece end -5;\n', [7], (text) => warnings.push(text))).toBe(
      '\nget from 7 +0 to same +100;\n',
    );
    expect(warnings).toEqual([expect.stringMatching(/^inst:2: /)]);
    expect(() => rewriteInst('\n\nget from 100 to 120;')).toThrow(/^inst:3: found "to 120;"; expected an offset/);
  });

  test.each([
    ['get from 1 -5 to same +5;', 'get from 9 -5 to same +5;'],
    ['get from 1 +5 to 1 -5;', 'get from 5 +5 to 5 -5;'],
    ['get from 1 +0 to piece beginning +5 direction -;', 'get from 5 +0 to piece beginning +5 direction -;'],
  ])('a filter moves %j downstream, and keeps the rest', (inst, expected) => {
    const cinst = rewriteInstCoordinates(Buffer.from(inst), 'inst', [7], { offset: 2, isClassic: false }, () => {});
    expect(String(cinst)).toBe(expected);
  });

  test('handles mutated and re-encoded instructions', async () => {
    const parseBytes = (bytes) =>
      rewriteInstCoordinates(bytes, 'inst', [1, 2, 3, 4, 5], { offset: 1, isClassic: false }, () => {});
    await expectToHandleMutations(readSample('inst'), parseBytes);
    expectSameForEncodings(readSample('inst'), (bytes) => TextReader.of(parseBytes(bytes)).rest().trim());
  });
});

describe("reading malign's files", () => {
  test.each([
    ['optinst', readOptinstClass],
    ['optalign', readOptalignClass],
  ])('%s, mutated or re-encoded', async (name, read) => {
    const parseBytes = (bytes) => read(TextReader.of(bytes), 2);
    expect(parseBytes(readSample(name)).runs).toBe(10);
    await expectToHandleMutations(readSample(name), parseBytes);
    expectSameForEncodings(readSample(name), parseBytes);
  });

  test.each([[[5, -100, -3]], [[12, 1000, 2000, -999]], [[1, -12345, 2]]])(
    'shifts without separators: %j',
    (shifts) => {
      const text = writeToString((sink) => {
        const out = new RowWriter(sink);
        writeIntegerTable(out, shifts, SHIFT_TABLE);
        out.flush();
      });
      expect(text).toBe(`${shifts.map((shift) => String(shift).padStart(4)).join('')}\n`);
      expect(readIntegerTable(TextReader.of(text), shifts.length, SHIFT_TABLE, 'a shift')).toEqual(shifts);
    },
  );
});
