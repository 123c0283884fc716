/** Builds the man pages, completion scripts and type declarations of the installed package. */

import { formatBashCompletion, formatZshCompletion } from './completion';
import { loadPrograms } from './declarations';
import { formatManPage } from './man-page';
import { resolveFromRoot, writeFileAndParents } from './paths';
import { buildTypes } from './types';

const programs = await loadPrograms();
for (const program of programs)
  writeFileAndParents(resolveFromRoot('dist/man/man1', `${program.name}.1`), formatManPage(program));
writeFileAndParents(resolveFromRoot('dist/completion/delila.bash'), formatBashCompletion(programs));
writeFileAndParents(resolveFromRoot('dist/completion/_delila'), formatZshCompletion(programs));
buildTypes();
