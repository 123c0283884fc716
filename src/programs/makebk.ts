import { makeBook } from '../analysis/books/make-book';
import type { Input } from '../cli/input';
import { defineProgram, type Messages, mainInput, mainOutput, parameter, sideOutput } from '../cli/program';
import { formatCount } from '../core/errors';
import { Dialogue } from '../formats/delila/makebk/dialogue';
import { type AutomaticSettings, askForPlan, type BookPlan, createAutomaticPlan } from '../formats/delila/makebk/plan';
import { integer, text } from '../formats/delila/parameters/types';

/** Selects the automatic mode if `input` is empty, as in a script or with `< /dev/null`. */
function readPlan(input: Input, settings: AutomaticSettings, log: Messages['log']): BookPlan {
  const prompt = input.isTerminal ? log : (): void => {};
  const answers = input.openText();
  prompt('makebk: press Enter to begin.');
  return answers.nextLine() === undefined
    ? createAutomaticPlan(settings)
    : askForPlan(new Dialogue(answers, prompt), settings);
}

export default defineProgram({
  name: 'makebk',
  purpose: 'sequences',
  summary: 'make a Delila book from raw sequences or FASTA',
  description: `Each sequence becomes a piece. Raw sequences end with a period and are named piece1, piece2, and so on;
    FASTA records keep their names. U becomes t, and any other character that is no base becomes N, or a in the classic form, with a warning.

    The classic form reads answers from standard input. The first line is ignored, and the second is the mode:
    a (automatic), z (automatic, with a third line that says which base is coordinate 0), b (a book, asking for every
    part) or m (a module: pieces only). A filter asks nothing.`,
  examples: {
    'makebk start-codons.fa --zero 21 -o sites.book': 'from FASTA, with base 21 of each sequence at coordinate 0',
    "echo 'gattaca. gatcaca.' > sequ; makebk --init; makebk < makebkp": 'the classic automatic mode',
  },
  files: {
    sequ: mainInput('sequences that each end with a period, or FASTA'),
    book: mainOutput('the book'),
    changes: sideOutput('the places of replaced characters, as features for lister', {
      signature: /^(\* makebk|define )/m,
    }),
  },
  answerFile: {
    name: 'makebkp',
    text: 'answers for makebk < makebkp\na  the mode: a automatic, z with a zero, b book, m module\n',
  },
  options: {
    title: parameter(text(), 'made by makebk', 'the title of an automatic book'),
    zero: parameter(integer({ min: -1e9, max: 1e9 }), 0, 'which base, counting from 1, gets coordinate 0'),
  },
  run({ files, values, isFilter, openInput, log, warn }) {
    const plan =
      isFilter || files.sequ.path === '-' ? createAutomaticPlan(values) : readPlan(openInput('-'), values, log);
    const { pieceCount } = makeBook(files.sequ.openText(), plan, files, { isClassic: !isFilter, warn });
    if (!isFilter) log(`makebk: wrote ${formatCount(pieceCount, 'piece')} to ${files.book.name}`);
  },
});
