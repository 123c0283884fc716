import { quoteText } from '../../core/errors';
import type { TextReader } from '../../io/text-reader';

interface Named {
  name: string;
  description?: string;
}

/**
 * Returns `MA0139` for JASPAR's `MA0139.1`, and `CTCF` for HOMER's `CTCF(Zf)/...` or HOCOMOCO's `CTCF_HUMAN.H11MO.0.A`.
 */
const getNameStem = (name: string): string => name.split(/[.(/_]/)[0];

/**
 * Returns, in file order, the matrices whose name or description is in `names`, ignoring case. A name with no exact
 * match is compared with the name stems.
 */
export function selectMatrices<M extends Named>(
  matrices: M[],
  names: readonly string[] | undefined,
  reader: Pick<TextReader, 'fail'>,
): M[] {
  if (!names) return matrices;
  const findByName = (requestedName: string, transformName: (name: string) => string): M[] =>
    matrices.filter(({ name, description = '' }) =>
      [name, description].some((candidate) => transformName(candidate).toLowerCase() === requestedName),
    );
  const selected = new Set<M>();
  for (const name of names) {
    const exact = findByName(name.toLowerCase(), String);
    const matches = exact.length ? exact : findByName(name.toLowerCase(), getNameStem);
    if (!matches.length)
      reader.fail(`no matrix is named ${quoteText(name)}; expected a name such as ${quoteText(matrices[0].name)}`, 0);
    for (const matrix of matches) selected.add(matrix);
  }
  return matrices.filter((matrix) => selected.has(matrix));
}
