/** Matches the sequence names in a list of sites or variants to those of a genome. */

import { formatCount, quoteText, type Warn } from '../errors';
import { suggestName } from '../util/nearest-name';
import type { GenomeRecord, GenomeSource } from './genome';

const hasChrPrefix = (name: string): boolean => /^chr/i.test(name);

/** Converts UCSC names (`chr1`, `chrM`) to Ensembl names (`1`, `MT`). */
function normalizeSequenceName(name: string): string {
  const normalized = hasChrPrefix(name) ? name.slice(3) : name;
  return normalized === 'M' ? 'MT' : normalized;
}

/** Whether two names are equal or differ only in naming convention. */
export const areEquivalentNames = (a: string, b: string): boolean =>
  normalizeSequenceName(a) === normalizeSequenceName(b);

/** Returns a function from each of `listedNames` to the genome's name for it. An unmatched name is returned unchanged. */
export function resolveSequenceNames(
  listedNames: Iterable<string>,
  genomeNames: Iterable<string>,
  warn: Warn,
): (listed: string) => string {
  const resolver = new SequenceNameResolver(new Set(listedNames));
  for (const name of genomeNames) resolver.matchName(name);
  if (resolver.aliasWarning) warn(resolver.aliasWarning);
  return (listed) => resolver.getGenomeName(listed);
}

export class SequenceNameResolver {
  private readonly genomeNames = new Set<string>();
  private readonly repeated = new Set<string>();
  /** Maps each listed name that matches only after normalization to the genome's name. */
  private readonly aliases = new Map<string, string>();
  /** The listed names that normalization changes, keyed by their normalized forms. */
  private readonly prefixed = new Map<string, string>();
  private exactCount = 0;

  /** Only the keys of `listed` are used. */
  constructor(private readonly listed: ReadonlyMap<string, unknown> | ReadonlySet<string>) {
    for (const name of listed.keys())
      if (normalizeSequenceName(name) !== name) this.prefixed.set(normalizeSequenceName(name), name);
  }

  /**
   * Yields every genome record with the result of `matchName` for it.
   */
  *matchRecords(genome: GenomeSource): Generator<[GenomeRecord, string[]]> {
    for (const record of genome((name) => this.listed.has(name) || this.findAliases(name).length > 0))
      yield [record, this.matchName(record.header.name)];
  }

  /**
   * Returns the listed names that match the genome's next sequence `name`. A listed name is returned again if its exact
   * match follows an alias match; the caller must then replace the previous result.
   */
  matchName(name: string): string[] {
    const { listed, aliases, genomeNames } = this;
    const names = this.findAliases(name);
    for (const alias of names) aliases.set(alias, name);
    if (genomeNames.has(name)) this.repeated.add(name);
    else if (listed.has(name)) this.exactCount++;
    genomeNames.add(name);
    if (aliases.size) aliases.delete(name);
    if (listed.has(name)) names.push(name);
    return names;
  }

  /** Returns the genome's name for `listed`, among the sequences matched so far; `listed` itself if it has no alias. */
  getGenomeName(listed: string): string {
    return this.aliases.get(listed) ?? listed;
  }

  private findAliases(name: string): string[] {
    const normalized = normalizeSequenceName(name);
    const isUnmatched = (alias?: string): alias is string =>
      alias !== undefined &&
      alias !== name &&
      this.listed.has(alias) &&
      !this.genomeNames.has(alias) &&
      (this.aliases.get(alias) ?? name) === name;
    return [normalized, this.prefixed.get(normalized)].filter(isUnmatched);
  }

  get hasMatch(): boolean {
    return this.exactCount + this.aliases.size > 0;
  }

  isRepeated(listed: string): boolean {
    return this.repeated.size > 0 && this.repeated.has(this.getGenomeName(listed));
  }

  /**
   * Returns the error message for a listed name that is missing or duplicated. Call after `matchRecords` has finished.
   */
  describeMismatch(listed: string): string {
    if (this.isRepeated(listed)) return `the genome has more than one sequence ${listed}; expected each name once`;
    return `the genome has no sequence ${quoteText(listed)}; ${suggestName(listed, [...this.genomeNames])}`;
  }

  /** A warning message if any name was matched as an alias, else undefined. */
  get aliasWarning(): string | undefined {
    const [first, ...others] = this.aliases;
    if (!first) return undefined;
    const suffix = others.length ? `, and ${formatCount(others.length, 'other name')} likewise` : '';
    return `sequence ${first[0]} is taken to be the genome's ${first[1]}${suffix}`;
  }
}
