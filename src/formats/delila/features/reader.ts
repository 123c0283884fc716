import { quoteText, type Warn } from '../../../core/errors';
import { rejectOtherFormats } from '../../../io/known-formats';
import { describeFound, type TextReader } from '../../../io/text-reader';
import { isBedRow } from '../../bed/detection';
import { detectIntervalFormat, readRowFeatures } from '../../regions/features';
import { readRibl } from '../ribl/ribl';
import { FieldReader } from './field-reader';
import { linkGroup } from './groups';
import { convertFeaturesToEntries } from './interval-entries';
import { readCutoffs, readFeature, readPetal, readShape } from './line-parsers';
import {
  type DefinedFeature,
  type Definition,
  type FeatureFileItem,
  getFeatureRole,
  getShapeExtent,
  needsMatrix,
  type Shape,
} from './record';

/**
 * Streams the entries in file order. A group is buffered until its total is read, so that its parts are linked to it. A
 * definition is shared by its features, and is updated when its matrix, boundary and petal are read. BED and GFF are
 * converted to equivalent entries.
 */
export function* readFeatureEntries(reader: TextReader, warn: Warn = () => {}): Generator<FeatureFileItem> {
  if (detectIntervalFormat(reader.sample())) return yield* convertFeaturesToEntries(readRowFeatures(reader));
  rejectOtherFormats(reader, 'a feature file, BED or GFF', ['a ribl matrix']);
  const parser = new EntryParser(reader, warn);
  let bufferedEntries: FeatureFileItem[] = [];
  let members: DefinedFeature[] | undefined;
  for (let entry = parser.next(); entry; entry = parser.next()) {
    if (entry.kind === 'feature' && members) {
      const isClosing = members.length > 0 && getFeatureRole(entry.feature.name) === 'total';
      if (isClosing) linkGroup(members, entry.feature, reader);
      else members.push(entry.feature);
      if (isClosing) members = undefined;
    }
    bufferedEntries.push(entry);
    if (entry.kind === 'group') members = [];
    if (members?.length) continue;
    yield* bufferedEntries;
    bufferedEntries = [];
  }
  parser.checkMatrices();
  yield* bufferedEntries;
}

/**
 * All the features, with their definitions complete.
 *
 *     for (const { name, coordinate, definition } of readFeatures(reader)) console.log(name, definition.ribl?.mean);
 */
export function readFeatures(reader: TextReader, warn?: Warn): DefinedFeature[] {
  const features: DefinedFeature[] = [];
  for (const entry of readFeatureEntries(reader, warn)) if (entry.kind === 'feature') features.push(entry.feature);
  return features;
}

class EntryParser {
  /** Matrices, boundaries and petals attach to the first definition of a name, and features to the current one. */
  private readonly definitions = new Map<string, { first: Definition; current: Definition; known?: Set<string> }>();
  private readonly walkerLines = new Map<Definition, number>();
  private featureCount = 0;

  constructor(
    private readonly reader: TextReader,
    private readonly warn: Warn,
  ) {}

  next(): FeatureFileItem | undefined {
    const line = this.reader.peekLine();
    if (line === undefined) return undefined;
    const letter = line.trimStart().charAt(0).toLowerCase();
    if (letter !== '@' && isBedRow(line))
      this.reader.fail('this line is BED; expected BED rows in a separate file', this.reader.lineNumber + 1);
    if (letter === 'r') return this.readMatrix();
    this.reader.nextLine();
    if (letter === '') return { kind: 'empty' };
    if (letter === '*') return { kind: 'comment', line };
    if (letter === 'g' && /^\s*g(roup)?(\s|\d|$)/i.test(line)) return { kind: 'group', line };
    const fields = new FieldReader(line, this.fail);
    if (letter === '@') {
      const feature = readFeature(fields, this.getCurrentDefinition, ++this.featureCount, this.reader.lineNumber);
      return { kind: 'feature', feature };
    }
    if (letter === 'd') return { kind: 'define', shape: this.registerDefinition(readShape(fields)) };
    if (letter === 'b') return { kind: this.attachProperty('boundary', fields, readCutoffs), line };
    if (letter === 'p') return { kind: this.attachProperty('petal', fields, readPetal), line };
    return this.fail(
      `${describeFound(line)}; expected a line that starts with @, define, ribl, boundary, petal, group or *`,
    );
  }

  checkMatrices(): void {
    for (const [{ name, ribl }, line] of this.walkerLines) {
      if (ribl || !this.featureCount) continue;
      this.reader.fail(
        `${quoteText(name)} is defined as a walker but has no matrix; expected a ribl block for it`,
        line,
      );
    }
  }

  private readonly fail = (message: string): never => this.reader.fail(message);
  private readonly getCurrentDefinition = (name: string): Definition | undefined => this.definitions.get(name)?.current;

  /** A duplicate of any previous definition is ignored. */
  private registerDefinition(shape: Shape): Shape {
    const existing = this.definitions.get(shape.name);
    if (existing) {
      existing.known ??= new Set([getShapeKey(existing.first)]);
      if (existing.known.has(getShapeKey(shape))) return shape;
      existing.known.add(getShapeKey(shape));
      existing.current = shape;
    } else this.definitions.set(shape.name, { first: shape, current: shape });
    if (needsMatrix(shape)) this.walkerLines.set(shape, this.reader.lineNumber);
    return shape;
  }

  private readMatrix(): FeatureFileItem {
    const line = this.reader.lineNumber + 1;
    const ribl = readRibl(this.reader);
    const reject = (message: string): never => this.reader.fail(`${quoteText(ribl.name)} ${message}`, line);
    const definition = this.definitions.get(ribl.name)?.first ?? reject('is not defined; expected a define line first');
    const { from, to } = getShapeExtent(definition);
    if (from < ribl.from || to > ribl.to) {
      reject(`is defined from ${from} to ${to}; expected it to lie within its matrix, ${ribl.from} to ${ribl.to}`);
    }
    definition.ribl = ribl;
    return { kind: 'ribl', ribl };
  }

  private attachProperty<Key extends 'boundary' | 'petal'>(
    key: Key,
    fields: FieldReader,
    read: (fields: FieldReader) => Definition[Key],
  ): Key {
    const name = fields.readString('the name');
    const definition = this.definitions.get(name)?.first;
    if (definition) definition[key] = read(fields);
    else
      this.warn(
        `${this.reader.name}:${this.reader.lineNumber}: ${quoteText(name)} is not defined, so its ${key} is unused`,
      );
    return key;
  }
}

const getShapeKey = ({ background, minus, offsets }: Shape): string => `${background}"${minus}"${offsets}`;
