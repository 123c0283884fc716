/** Reads the motifs of several inputs and assigns their captions. */

import { basename } from 'node:path';
import { formatCount, InputError, type Reporter } from '../../core/errors';
import { collectPositions, computeDifferenceColumns, haveSameSymbols } from '../../core/logo/comparison';
import type { InstFinder } from '../../formats/motif/column-counts';
import { TextReader } from '../../io/text-reader';
import type { NamedMotif } from './logos';
import { type LogoInputOptions, LogoOptionError } from './options';
import { readMotifs, selectMotifs } from './read-motifs';

/** A named input, opened when it is read. */
export interface LogoInput {
  name: string;
  openText(): TextReader;
}

const getFileStem = (path: string): string => basename(path).replace(/(?<=.)\.\w+(\.gz)?$/, '');

function readInputs(
  inputs: readonly LogoInput[],
  findInst: InstFinder,
  options: LogoInputOptions,
  reporter: Reporter,
): NamedMotif[] {
  const hasSeveral = inputs.length > 1;
  const stems = inputs.map(({ name }) => getFileStem(name));
  const motifs = inputs.flatMap((input, i) => {
    const stem = stems.indexOf(stems[i]) === stems.lastIndexOf(stems[i]) ? stems[i] : input.name;
    // With several inputs, `--motif` is applied afterwards, because a name need match in only one file.
    return readMotifs(
      input.openText(),
      findInst,
      hasSeveral ? { ...options, motif: undefined } : options,
      reporter,
    ).map((motif) => ({ ...motif, source: input.name, caption: motif.title ?? stem }));
  });
  const combinedSource = TextReader.of('', inputs.map(({ name }) => name).join(', '));
  return hasSeveral ? selectMotifs(motifs, options.motif, combinedSource) : motifs;
}

function subtractMotifs(motifs: readonly NamedMotif[], { warn }: Reporter): NamedMotif {
  if (motifs.length !== 2)
    throw new LogoOptionError(
      `--difference has ${formatCount(motifs.length, 'set')}; expected two files, or --motif twice`,
    );
  const [first, second] = motifs;
  const source = `${first.caption} and ${second.caption}`;
  if (!haveSameSymbols(first.columns[0], second.columns[0]))
    throw new InputError(`${source} have different alphabets; expected one, which --alphabet can state`);
  const columns = computeDifferenceColumns(first.columns, second.columns);
  if (!columns.length)
    throw new InputError(`${source} share no position; expected the same numbering, as by --first-position`);
  const unsharedCount = collectPositions([first.columns, second.columns]).length - columns.length;
  if (unsharedCount)
    warn(
      `${source} do not both have letters at ${formatCount(unsharedCount, 'position')}, which the difference leaves out`,
    );
  const title = motifs
    .map(({ caption, sequences }) => (sequences ? `${caption} (n = ${sequences})` : caption))
    .join(' − ');
  return { columns, source, title, caption: title, unit: 'Δ frequency' };
}

export function readNamedMotifs(
  inputs: readonly LogoInput[],
  findInst: InstFinder,
  options: LogoInputOptions,
  reporter: Reporter,
): NamedMotif[] {
  const { name: names } = options;
  const motifs = readInputs(inputs, findInst, options, reporter);
  if (names && names.length !== motifs.length)
    throw new LogoOptionError(
      `--name is given ${formatCount(names.length, 'time')}; expected ${motifs.length}, once for each logo`,
    );
  const named = names ? motifs.map((motif, i) => ({ ...motif, title: names[i], caption: names[i] })) : motifs;
  return options.difference ? [subtractMotifs(named, reporter)] : named;
}
