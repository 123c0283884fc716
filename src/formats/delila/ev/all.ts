/** `all`: a complete population, as text with a version and a checksum. See docs/reference/formats/evolution.md. */

import { addErrorContext, InputError } from '../../../core/errors';
import {
  checkModel,
  getGenomeLength,
  MODEL_BOUNDS,
  type Model,
  PLACEMENTS,
  type Rules,
  TIE_RULES,
} from '../../../core/evolution/model';
import type { Snapshot } from '../../../core/evolution/population';
import { toBases, toLetters } from '../../../core/sequence/bases';
import { RANDOM_STATE_WORDS } from '../../../core/stats/random';
import { type Chunks, peekChunks } from '../../../io/chunks';
import type { Sink } from '../../../io/sink';
import { describeFound, splitFields, TextReader } from '../../../io/text-reader';
import { toKebabCase } from '../parameters/file';
import { integer, oneOf, parseFlag, real, type ValueType } from '../parameters/types';
import { booleanType, mutationRateType } from './values';

const SIGNATURE = 'ev population';
const VERSION = 1;
const NEVER = 'never';

type ValueTypes<T> = { [K in keyof T]: ValueType<T[K]> };

const MODEL_LINES: ValueTypes<Model> = {
  creatures: integer(MODEL_BOUNDS.creatures),
  potentialSites: integer(MODEL_BOUNDS.potentialSites),
  sites: integer(MODEL_BOUNDS.sites),
  width: integer(MODEL_BOUNDS.width),
  basesPerInteger: integer(MODEL_BOUNDS.basesPerInteger),
  placement: oneOf(...PLACEMENTS),
};
const RULE_LINES: ValueTypes<Rules> = {
  mutations: mutationRateType,
  selection: booleanType,
  ties: oneOf(...TIE_RULES),
};

/** 32-bit FNV-1a over LF-terminated lines. It detects any single-character change. */
class Checksum {
  private hash = 0x811c9dc5;

  add(line: string): void {
    let { hash } = this;
    for (let i = 0; i < line.length; i++) hash = Math.imul(hash ^ line.charCodeAt(i), 0x01000193);
    this.hash = Math.imul(hash ^ 0x0a, 0x01000193);
  }

  get line(): string {
    return `checksum ${(this.hash >>> 0).toString(16).padStart(8, '0')}`;
  }
}

function formatLabelledLines<T extends object>(types: ValueTypes<T>, values: T): string[] {
  return (Object.keys(types) as (keyof T & string)[]).map(
    (key) => `${toKebabCase(key)} ${types[key].write(values[key])}`,
  );
}

export function writePopulation(sink: Sink, snapshot: Snapshot): void {
  const checksum = new Checksum();
  const writeLine = (line: string): void => {
    checksum.add(line);
    sink.write(`${line}\n`);
  };
  [
    `${SIGNATURE} ${VERSION}`,
    ...formatLabelledLines(MODEL_LINES, snapshot.model),
    ...formatLabelledLines(RULE_LINES, snapshot.rules),
    `seed ${snapshot.seed}`,
    `generation ${snapshot.generation}`,
    `first-perfect ${snapshot.firstPerfect ?? NEVER}`,
    `generator ${snapshot.randomState.join(' ')}`,
    `site-starts ${snapshot.siteStarts.map((start) => start + 1).join(' ')}`,
  ].forEach(writeLine);
  for (const genome of snapshot.genomes) writeLine(toLetters(genome));
  sink.write(`${checksum.line}\n`);
}

class AllReader {
  private readonly checksum = new Checksum();

  constructor(private readonly reader: TextReader) {}

  read(): Snapshot {
    this.checkVersion();
    const model = this.readGroup(MODEL_LINES);
    addErrorContext(this.reader.name, () => checkModel(model));
    const rules = this.readGroup(RULE_LINES);
    const seed = this.readValue('seed', real());
    const generation = this.readValue('generation', integer({ min: 0 }));
    const firstPerfect = this.readValue('first-perfect', {
      ...integer(),
      parse: (text) => (text === NEVER ? undefined : parseFlag(integer({ min: 0, max: generation }), text)),
    } as ValueType<number | undefined>);
    const randomState = Uint32Array.from(this.readIntegers('generator', RANDOM_STATE_WORDS, 0, 2 ** 32 - 1));
    const siteStarts = this.readIntegers('site-starts', model.sites, 1, model.potentialSites).map((start) => start - 1);
    if (siteStarts.some((start, i) => start <= siteStarts[i - 1])) this.throwCorruptError('the sites are out of order');
    const genomes = Array.from({ length: model.creatures }, () => this.readGenome(getGenomeLength(model)));
    const expected = this.checksum.line;
    if (this.readLine('the checksum') !== expected) this.throwCorruptError('the checksum does not match');
    if (this.reader.skipBlankLines() !== undefined) this.throwCorruptError('text follows the checksum');
    return { model, rules, seed, generation, firstPerfect, randomState, siteStarts, genomes };
  }

  private checkVersion(): void {
    if (this.reader.skipBlankLines() === undefined)
      this.reader.fail('the file is empty; expected a population: run ev');
    const line = this.readLine('');
    const version = line.startsWith(SIGNATURE) ? Number(line.slice(SIGNATURE.length)) : Number.NaN;
    if (version > VERSION) {
      this.reader.fail(`a newer ev wrote this file, in format ${version}; expected format ${VERSION}: please upgrade`);
    }
    if (version !== VERSION)
      this.reader.fail(`${describeFound(line)}; expected "${SIGNATURE} ${VERSION}", as ev writes`);
  }

  /** Reads the next non-empty line, normalises its whitespace and case, and adds it to the checksum. */
  private readLine(expected: string): string {
    this.reader.skipBlankLines();
    const line = splitFields(this.reader.requireLine(expected).toLowerCase()).join(' ');
    this.checksum.add(line);
    return line;
  }

  private readLabelledText(label: string): string {
    const line = this.readLine(label);
    if (!line.startsWith(`${label} `)) this.reader.fail(`${describeFound(line)}; expected ${label}`);
    return line.slice(label.length + 1);
  }

  private parseValue<T>(label: string, type: ValueType<T>, text: string): T {
    return addErrorContext(`${this.reader.name}:${this.reader.lineNumber}: ${label}`, () => parseFlag(type, text));
  }

  private readValue<T>(label: string, type: ValueType<T>): T {
    return this.parseValue(label, type, this.readLabelledText(label));
  }

  private readGroup<T extends object>(types: ValueTypes<T>): T {
    const keys = Object.keys(types) as (keyof T & string)[];
    return Object.fromEntries(keys.map((key) => [key, this.readValue(toKebabCase(key), types[key])])) as T;
  }

  private readIntegers(label: string, count: number, min: number, max: number): number[] {
    const words = splitFields(this.readLabelledText(label));
    if (words.length !== count) this.reader.fail(`${label}: found ${words.length} numbers; expected ${count}`);
    const type = integer({ min, max });
    return words.map((word) => this.parseValue(label, type, word));
  }

  private readGenome(length: number) {
    const line = this.readLine('a genome');
    if (line.length !== length || /[^acgt]/.test(line))
      this.throwCorruptError(`the line is not a genome of ${length} bases`);
    return toBases(line);
  }

  private throwCorruptError(reason: string): never {
    return this.reader.fail(`${reason}, so the file is corrupt or truncated; expected unmodified output of ev`);
  }
}

/** `chunks` must already be decompressed. */
export function readPopulation(chunks: Chunks, name: string): Snapshot {
  const [head, allChunks] = peekChunks(chunks, 64);
  // UTF-16 text also contains zero bytes, so check for the signature.
  if (head.includes(0) && !head.toString('latin1').replaceAll('\0', '').includes(SIGNATURE)) {
    throw new InputError(
      `${name}: unsupported binary format, such as the Pascal ev's memory dump, which only that program can read; ` +
        'expected a file that this ev wrote: move or delete it to start a new population',
    );
  }
  return new AllReader(new TextReader(allChunks, name)).read();
}
