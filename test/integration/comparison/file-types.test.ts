/** For each output file type, differences in prose are ignored and differences in values are reported. */

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { findTextDifference } from '../../../src/analysis/comparison/compare-text';
import { createTokenizers } from '../../../src/analysis/comparison/tokenizer-selection';
import { maskDateTimes } from '../../../src/analysis/comparison/tokenizers';
import { TextReader } from '../../../src/io/text-reader';
import { FIXTURES } from '../../support/workspace';

function compareTexts(name: string, ...texts: [string, string]) {
  const [a, b] = createTokenizers(name, texts).map((tokenize, i) => ({
    reader: TextReader.of(texts[i]),
    tokenize,
  }));
  return findTextDifference(a, b);
}

/** The original's output, this implementation's output, and a substitution that makes the latter incorrect. */
const PAIRS: Record<string, [name: string, theirs: string, ours: string, change: [string, string]]> = {
  'the sign of zero': [
    'rsdata',
    ' 1  0.00000 2\n* r = 0.00\n',
    ' 1 -0.00000 2\n* r = -0.00\n',
    ['-0.00000', '-0.00001'],
  ],
  'a number beside punctuation': ['x', '* n=[17]: 5%, "3".\n', '* of [17]; 5%: "3"\n', ['17', '18']],
  "a book's title": [
    'x',
    '* 2001/01/01 00:00:00, 2001/01/01 00:00:00, lac\n',
    '* 2020/02/02 11:11:11, 2020/02/02 11:11:11, lac\n',
    ['lac', 'gal'],
  ],
  "ri's partial sites": ['rixyin', '* i: odd ones\n', '* i: shown as -1000\n', ['i:', 'n:']],
  "ri's switches": [
    'rixyin',
    '* not printing sequences to sequ\n',
    '* not printing sequences to sequ\n',
    ['not', '   '],
  ],
  "ri's rule for unseen bases": [
    'ribl',
    "*  using Staden's Method 0 1, t = 2.0\n* a 0\n* \n",
    "*  using Staden's Method, t = 2.0\n* b 2\n* \n",
    ['2.0', '3.0'],
  ],
  "Laplace's rule": [
    'ribl',
    "* using Laplace's Method 1 2 1 2\n",
    "* using Laplace's Method: 1 2\n",
    ['Laplace', 'Staden'],
  ],
  marksdelila: [
    'marksdelila',
    '* marksdelila: 5\nu\n/change {1} def\n!\n* piece #1 g20a\nU 20 (g->a) change\n',
    '* delila 5.04: marks\nu\n/change {0 2} def\n!\n* piece #1 g20a\nU 20 (g->a) change\n',
    ['g->a', 'g->c'],
  ],
  'an upgraded denplop': ['denplop', 'n 2     30. base\n', 'n 2     x-log\n', ['n 2', 'n 3']],
  "denplo's unset margins": [
    'xyin',
    '# denplo 2.22\n# n 0.00 7.31 0.00 0.00 edges\n',
    '# denplo 2.22\n# n 0.00 0.00 0.00 0.00 margins\n',
    ['# n', '# p'],
  ],
  "xyplop's labels": ['xyplop', `${'1 a\n'.repeat(7)}GC skew\n`, `${'1 b 2\n'.repeat(7)}GC skew\n`, ['skew', 'share']],
  "index's teaching mode": [
    'ind',
    "* teaching mode is on.\n* the 5' base\nac 1 1\n\f\n sorted now\n\nac 1 1\n",
    '* teaching mode is on.\n* rows\nac 1 1\n\f\n* in order\n\nac 1 1\n',
    ['\n\nac', '\n\nag'],
  ],
  "malign's trace": [
    'newalign',
    '* malign 2.70\n* 9 passes below tolerance\n* if n>0\n\nrun 1\n',
    '* malign 2.70\n* 9 passes below tolerance\n* runs\n\nrun 1\n',
    ['run 1', 'run 2'],
  ],
  "a logo's totals": [
    'logo',
    '%!PS\n%%Title: makelogo 9\n1 2 moveto\n% Rs total is 5.1\n',
    '%!PS\n%%Title: makelogo 9\n%%Page: 1 1\n% Rs total is 5.1\n',
    ['5.1', '5.2'],
  ],
  "a plot's box": ['xyout', '%!PS\n%%BoundingBox: 1 2 3 4\na\n', '%!PS\n%%BoundingBox: 1 2 3 4\nb\n', ['3 4', '3 5']],
  "bk2seq's alprop": ['alprop', '21 the point\n', '2.09 version\n21 zero\n1 1 1 1\n', ['21', '22']],
  'an old exonp': ['exonp', `2.38\n${'y\n'.repeat(8)}CDNA\n`, 'y\n'.repeat(8), ['y', 'n']],
  "dbinst's instructions": [
    'binst',
    'title "t";\n(* dbinst 3.61 *)\ndefault numbering piece;\n(* from -20\n*)\nget 5;\n',
    'title "t";\n(* dbinst 3.61 *)\ndefault numbering piece;\n(* key 0\n*)\nget 5;\n',
    ['5;', '6;'],
  ],
  "dbinst's lengths": [
    'olength',
    '* dbinst 3.61\n* object lengths\n* -20\n* length, first\n**organism a;\n',
    '* dbinst 3.61\n* object lengths\n* 0\n* length, first\n**organism a;\n',
    ['m a', 'm b'],
  ],
  "exon's lengths": [
    'lengths',
    '* exon 2.38\n* -3\n* columns\n 9 1\n* 2 features\n',
    '* exon 2.38\n* columns\n 9 1\n* 1 features\n',
    ['9', '8'],
  ],
  "diana's key": [
    'da',
    '* diana 2.21\n* 9 maximum sequences\n* 1: kind\ni in 1 2\n',
    '* diana 2.21\n* 9 maximum sequences\n* rows\ni in 1 2\n',
    ['9', '8'],
  ],
  "diffribl's names": [
    'posdiff',
    '* diffribl 1.24\n* Matrix A: lac\n',
    '* diffribl 1.24\n* Matrix A: lac\n',
    ['lac', 'gal'],
  ],
  "genhis's comments": [
    'histog',
    '* genhis 1.99\n* 0 as sd <= 0\n* poisson standard plotted. x < 0\n',
    '* genhis 1.99\n* 0 as all agree\n* poisson standard plotted. 0 0\n',
    ['poisson', 'gaussian'],
  ],
  "palinf's report": [
    'fout',
    'palinf 2.37 a\n * t\n 7.00 bits\n\n  name: x\n minimum rsequence =  7.0 or more\n',
    'palinf 2.37 b\n * t\n over 7\n\n  name: x\n minimum rsequence =  7.0 bits\n',
    ['7.0', '7.5'],
  ],
  "rf's prompts": ['out', 'rf 1.08\nG: gamma: f =  6.250E-02\n', 'rf 1.08\nf =  6.250E-02\n', ['E-02', 'E-03']],
};

test.each(Object.entries(PAIRS))('%s', (_, [name, expected, actual, [correctValue, incorrectValue]]) => {
  expect(compareTexts(name, expected, actual)).toBeUndefined();
  expect(compareTexts(name, actual, expected)).toBeUndefined();
  expect(compareTexts(name, expected, actual.replace(correctValue, incorrectValue))).toBeDefined();
});

test('an all-zero bounding box, which the original alist writes for a full page, matches any box', () => {
  expect(compareTexts('clist', '%!PS\n%%BoundingBox: 0 0 0 0\n', '%!PS\n%%BoundingBox: 7 7 588 785\n')).toBeUndefined();
});

describe('the recorded outputs of the originals', () => {
  const CASES = join(FIXTURES, 'reference');
  const MAX_LINE_COUNT = 70;
  /** Lines whose numbers are not results: see docs/originals/diffing.md. */
  const NOT_COMPARED =
    /version|using \S+ Method|^\* [-ni]: |^% sites|^\s*\*{4}|^(# )?[^p\s]( \d\.\d\d){4}|^\* \d+ features/;

  /** Returns one recorded output of `program` per file name, with dates masked. */
  function readRecordedOutputs(program: string): Map<string, string> {
    const files = new Map<string, string>();
    for (const name of readdirSync(join(CASES, program))) {
      const path = join(CASES, program, name);
      if (!existsSync(join(path, 'expected'))) continue;
      if (JSON.parse(readFileSync(join(path, 'case.json'), 'utf8')).origin !== 'original') continue;
      for (const file of readdirSync(join(path, 'expected')).filter((file) => !/\.p[np]/.test(file))) {
        const bytes = readFileSync(join(path, 'expected', file));
        const text = maskDateTimes((file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString());
        if (!files.has(basename(file, '.gz')) && !/^(%!|<<\.\.\.>>)|\0/.test(text))
          files.set(basename(file, '.gz'), text);
      }
    }
    return files;
  }

  const programs = readdirSync(CASES).filter((name) => !/^_|\./.test(name) && readRecordedOutputs(name).size);
  test.each(programs)('%s: a change to any number of a line is a difference', (program) => {
    const undetectedChanges: string[] = [];
    for (const [name, text] of readRecordedOutputs(program)) {
      const allLines = text
        .replaceAll('<<...>>', '* some plain words')
        .replaceAll('<<*>>', ' some plain words ')
        .split('\n');
      const lines =
        allLines.length > MAX_LINE_COUNT ? [...allLines.slice(0, MAX_LINE_COUNT - 5), ...allLines.slice(-5)] : allLines;
      const unchangedText = lines.join('\n');
      lines.forEach((line, i) => {
        if (NOT_COMPARED.test(line)) return;
        // Mutate the first and last numbers, which are the most likely to be misclassified.
        const numbers = [...line.matchAll(/\d(?!\d)/g)];
        for (const { index } of new Set([...numbers.slice(0, 1), ...numbers.slice(-1)])) {
          const changed = line.slice(0, index) + ((Number(line[index]) + 1) % 10) + line.slice(index + 1);
          if (!compareTexts(name, unchangedText, lines.with(i, changed).join('\n')))
            undetectedChanges.push(`${name}: ${changed}`);
        }
      });
    }
    expect(undetectedChanges).toEqual([]);
  });
});
