import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Pipeline } from '../../support/librarian/delila-py';
import { ECOLI, formatGenbankEntry } from '../../support/librarian/samples';
import { createWorkspace, DATA, ROOT } from '../../support/workspace';

const PROGRAMS = join(ROOT, 'bin');

const SITES = readFileSync(join(DATA, 'ecoli536-300k.starts.tsv'), 'utf8')
  .split('\n', 60)
  .map((line) => line.split('\t'))
  .map(([sequence, name, strand, position]) => ({ sequence, name, strand, position: Number(position) }));

/** The expected values are from the original programs. */
const positions = Array.from({ length: 21 }, (_, index) => index - 10);
const EXPECTED_RESULT = {
  first: {
    sites: 60,
    bestAlignment: 'occurences: 2001, H:   33.56400 bits',
    rsequence: '* rsequence =  6.50624 +/-  0.16528 bits/site',
    positions,
  },
  dropped: ['gene_52', 'gene_58'],
  second: {
    sites: 58,
    bestAlignment: 'occurences: 2001, H:   33.20179 bits',
    rsequence: '* rsequence =  6.75198 +/-  0.17098 bits/site',
    positions,
  },
};

test("Delila-PY's calls on one sequence give the originals' result, and leave no unexpected file", () => {
  const workspace = createWorkspace({ 'genome.gb': readFileSync(join(DATA, 'ecoli536-300k.gb')) });
  expect(new Pipeline(workspace, PROGRAMS).run(SITES)).toEqual(EXPECTED_RESULT);
  expect(workspace.read('E.coli-FINAL.logo')).toMatch(/^%!PS/);
  const expected = `E.coli-FINAL.logo E.coli-initial.logo E.coli_NC_008253.1_book.txt E.coli_book.txt E.coli_cinst_book.txt
    NC_008253.1_sites.inst NEW_MERGED_INSTRUCTIONS.txt NEW_MERGED_book.txt alistp avalues cat1 cat2 cat3 catalp
    catalparameters catin cinst clist cmp colors compp dalvecp distribution encodep encseq genome.gb humcat l1 l2 l3 lib1
    lib2 lib3 list makelogop malignp malignxyin malinp marks namebook namelist optalign optinst ribl rip riplog rixyin
    rsdata symvec uncert values wave`;
  expect(workspace.list()).toEqual(expected.split(/\s+/));
});

test('its calls give the same result when the genome is cut into three sequences', () => {
  const cuts = [0, SITES[20].position - 100, SITES[40].position - 100, SITES[59].position + 100];
  const entries = cuts.slice(1).map((end, n) => formatGenbankEntry(`PART${n}.1`, ECOLI.slice(cuts[n], end)));
  const sites = SITES.map((site) => {
    const n = cuts.findLastIndex((cut) => cut < site.position);
    return { ...site, sequence: `PART${n}.1`, position: site.position - cuts[n] };
  });
  const workspace = createWorkspace({ 'genome.gb': entries.join('') });
  expect(new Pipeline(workspace, PROGRAMS).run(sites)).toEqual(EXPECTED_RESULT);
  expect(workspace.read('E.coli_cinst_book.txt')).toContain('* E.coli-PART2.1\n');
});
