import { quoteText } from '../../../core/errors';
import type { TextReader } from '../../../io/text-reader';

/** Reads Delila-PY's list of `name=path` lines. Lines without `=` are skipped. */
export function readFileList(reader: TextReader): Map<string, string> {
  const paths = new Map<string, string>();
  for (const line of reader) {
    const separatorIndex = line.indexOf('=');
    if (separatorIndex < 0) continue;
    const [name, path] = [line.slice(0, separatorIndex).trim().toLowerCase(), line.slice(separatorIndex + 1).trim()];
    if (!path) reader.fail(`${quoteText(name)} has no path; expected name=path`);
    paths.set(name, path);
  }
  if (!paths.size) reader.fail('no file is named; expected lines such as l1=mybook', 0);
  return paths;
}
