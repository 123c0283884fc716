import { existsSync } from 'node:fs';
import { catalogueBooks } from '../analysis/books/catalogue-books';
import { isStream } from '../cli/destination';
import { Input } from '../cli/input';
import { Output, replaceFile } from '../cli/output';
import {
  defineProgram,
  type FilesOf,
  mainInput,
  mainOutput,
  optionalInput,
  parameter,
  type Run,
  sideOutput,
} from '../cli/program';
import { InputError } from '../core/errors';
import { readFileList } from '../formats/delila/catalogue/file-list';
import { readParameters } from '../formats/delila/parameters/file';
import { toggle, toggleUnless, type ValueType } from '../formats/delila/parameters/types';

const inFileList = { replacedBy: 'fileList' };
const mayBeAbsent = { mayBeAbsent: true };

const declaredFiles = {
  l1: { ...mainInput('the first book', inFileList), isRequired: false },
  l2: optionalInput('a second book', inFileList),
  l3: optionalInput('a third book', inFileList),
  lib1: sideOutput('the library made of l1', { ...inFileList, signature: /^\* \d{4}\// }),
  lib2: sideOutput('the library made of l2', { ...inFileList, signature: /^\* \d{4}\// }),
  lib3: sideOutput('the library made of l3', { ...inFileList, signature: /^\* \d{4}\// }),
  cat1: sideOutput('the catalogue of lib1', { ...inFileList, signature: /^delila catalogue / }),
  cat2: sideOutput('the catalogue of lib2', { ...inFileList, signature: /^delila catalogue / }),
  cat3: sideOutput('the catalogue of lib3', { ...inFileList, signature: /^delila catalogue / }),
  humcat: mainOutput('a table of contents', inFileList),
  catin: sideOutput('instructions that fetch every piece', { ...inFileList, signature: /^title "Delila instructions/ }),
  fileList: optionalInput('where the other files are, as lines such as l1=mybook', { short: 'f', onRequest: true }),
};
type Files = FilesOf<typeof declaredFiles>;

const keepDatesType: ValueType<boolean> = { ...toggle('n', 'a'), read: (cursor) => 'nb'.includes(cursor.character()) };

const parameters = {
  keepDates: parameter(keepDatesType, false, "keep the books' dates in the libraries", mayBeAbsent),
  comments: parameter(toggleUnless('n', 'c'), true, 'describe each object in catin', mayBeAbsent),
  fromTo: parameter(toggle('f', 'a'), false, 'fetch by coordinates in catin, not by "get all piece"', mayBeAbsent),
};
type Values = Record<keyof typeof parameters, boolean>;

export default defineProgram({
  name: 'catal',
  purpose: 'sequences',
  summary: 'check books and catalogue them as libraries for delila',
  description: `Checks every line of up to three books, and copies each as a library. A name that is used twice becomes
NAME*2, NAME*3 and so on. Each library gets a catalogue, by which delila reads only the parts that it needs.`,
  examples: {
    'dbbk lambda.gb -o l1 && catal': 'make lib1 and cat1 from a GenBank file',
    'catal book': 'check a book and list its contents',
  },
  files: declaredFiles,
  parameterFile: { name: 'catalp', ...inFileList },
  parameters,
  run(run) {
    const { files, values } = run.files.fileList.exists ? applyFileList(run) : run;
    const fileSets = ([1, 2, 3] as const).map((n) => ({
      book: files[`l${n}`],
      library: files[`lib${n}`],
      catalogue: files[`cat${n}`],
    }));
    try {
      const usedSets = fileSets
        .filter(({ book }) => !book.isEmpty)
        .map((set) => ({ ...set, book: set.book.openText() }));
      if (!usedSets.length)
        throw new InputError(`${files.l1.name}: missing or empty; expected a book, such as dbbk makes`);
      catalogueBooks(usedSets, files, values, run.log);
    } catch (error) {
      if (!run.isFilter) for (const { library, catalogue } of fileSets) [library, catalogue].forEach(createIfMissing);
      throw error;
    }
  },
});

/** An unlisted input uses its classic name, and an unlisted output is discarded. Flags override the list. */
function applyFileList(run: Run<Files, Values>): { files: Files; values: Values } {
  const paths = readFileList(run.files.fileList.openText());
  const resolveInput = (name: string): Input => {
    const path = paths.get(name) ?? name;
    return existsSync(path) || path !== name ? run.openInput(path) : new Input(undefined, name);
  };
  const opened = Object.entries(run.files).map(([name, file]) => {
    if (file.path !== undefined) return [name, file];
    const path = paths.get(name);
    return [name, file instanceof Output ? (path ? run.openOutput(path) : file) : resolveInput(name)];
  });
  const catalp = resolveInput('catalp');
  const fromFile = Object.entries(readParameters(catalp.openText().rest(), catalp.name, parameters));
  const unset = fromFile.filter(([key]) => run.origin[key as keyof Values] === 'default');
  return { files: Object.fromEntries(opened), values: { ...run.values, ...Object.fromEntries(unset) } };
}

/** On an error the original leaves empty libraries. This creates missing ones, but preserves existing files. */
function createIfMissing({ path }: Output): void {
  if (path && !isStream(path) && !existsSync(path)) replaceFile(path, '');
}
