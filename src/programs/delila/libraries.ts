import type { Input } from '../../cli/input';
import { openRandomAccessFile } from '../../cli/random-access';
import { InputError } from '../../core/errors';
import { isCatalogue } from '../../formats/delila/library/catalogue';
import type { Library } from '../../formats/delila/library/library';
import { openLibrary } from '../../formats/delila/library/reader';
import type { RandomAccessFile } from '../../io/random-access';

const SIGNATURE_BUFFER_LENGTH = 64;

/** Opens each pair whose library is not empty. Throws if there is none. */
export function openLibraries(pairs: { library: Input; catalogue: Input }[]): Library[] {
  const used = pairs.filter(({ library }) => !library.isEmpty);
  if (!used.length) {
    throw new InputError(`${pairs[0].library.name}: there is no library; expected one from catal, or --genome FILE`);
  }
  return used.map(({ library, catalogue }) => {
    if (!isCatalogue(catalogue.peekBytes(SIGNATURE_BUFFER_LENGTH))) {
      const reason = catalogue.isEmpty ? 'missing or empty' : 'this catal did not make it';
      throw new InputError(`${catalogue.name}: ${reason}; expected the catalogue of ${library.name} (run catal again)`);
    }
    return openLibrary(openLibraryFile(library), catalogue.openText());
  });
}

function openLibraryFile({ name, path, size }: Input): RandomAccessFile {
  if (path === undefined || size === undefined)
    throw new InputError(`${name}: a library cannot be a pipe; expected a file`);
  return openRandomAccessFile(path, name, size);
}
