import { formatCount, type Warn } from '../../core/errors';
import { NO_CONTIG } from './contig-table';
import { filterIterable } from './layout';
import type { Contig, Store } from './store';

/** A database, or the header of an alignment file. */
export type ContigSource = Pick<Store, 'name' | 'loadContigs'>;

/** Returns the contigs in `names` in database order, and warns about unknown names. */
export async function findContigsByName(store: ContigSource, names: string[], warn: Warn): Promise<Contig[]> {
  const requestedNames = [...new Set(names)];
  const table = await store.loadContigs(requestedNames);
  const missing = requestedNames.filter((name) => table.getId(name) === NO_CONTIG);
  if (missing.length) {
    warn(`${store.name} lacks ${formatCount(missing.length, 'contig')}, first ${JSON.stringify(missing[0])}`);
  }
  return requestedNames.flatMap((name) => table.findByName(name) ?? []).sort((a, b) => a.id - b.id);
}

/** Returns the contigs in `names`, or all, of at least `minContigLength` bases, as a reusable iterable in database order. */
export async function loadSelectedContigs(
  store: ContigSource,
  names: string[] | undefined,
  minContigLength: number,
  warn: Warn,
): Promise<Iterable<Contig>> {
  const contigs = names ? await findContigsByName(store, names, warn) : await store.loadContigs();
  if (!minContigLength) return contigs;
  return { [Symbol.iterator]: () => filterIterable(contigs, ({ length }) => length >= minContigLength) };
}
