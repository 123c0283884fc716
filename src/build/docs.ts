import { loadPrograms } from './declarations';
import { resolveFromRoot, writeFileAndParents } from './paths';
import { formatReferencePages } from './reference';

const programs = await loadPrograms();
for (const [name, text] of Object.entries(formatReferencePages(programs)))
  writeFileAndParents(resolveFromRoot('docs/reference/programs', name), text);
