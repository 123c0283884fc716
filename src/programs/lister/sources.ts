/** Reads lister's sequences, features and marks, ignoring stale files that belong to other sequences. */

import type { ListingSources } from '../../analysis/listing/listings';
import { describeFeatureMismatch, describeMarkMismatch } from '../../analysis/listing/mismatch';
import type { Input } from '../../cli/input';
import type { Messages } from '../../cli/program';
import { isTranscriptExon, selectVisibleFeatures } from '../../core/genes/selection';
import { convertVisibleFeatures } from '../../formats/delila/features/interval-entries';
import { readFeatures } from '../../formats/delila/features/reader';
import type { DefinedFeature } from '../../formats/delila/features/record';
import { readMarksFile } from '../../formats/delila/lister/marks';
import { detectIntervalFormat, readSequenceFeatures } from '../../formats/regions/features';
import { readCodingPieces } from '../../formats/sequence/coding-pieces';
import type { TextReader } from '../../io/text-reader';
import { createRegionOptions } from '../shared/region-flags';
import { ignoreStaleInput } from '../shared/stale-inputs';
import type { Values } from './parameters';

const SILENT = { log() {}, warn() {} };

function readInputFeatures(
  reader: TextReader,
  values: Values,
  messages: Pick<Messages, 'log' | 'warn'>,
): DefinedFeature[] {
  if (!detectIntervalFormat(reader.sample())) return readFeatures(reader, messages.warn);
  const features = readSequenceFeatures(reader, createRegionOptions(values.countFrom, messages));
  const visible = selectVisibleFeatures(
    features.filter((feature) => !isTranscriptExon(feature)),
    messages.warn,
  );
  return convertVisibleFeatures(visible, ({ sequence }) => sequence);
}

/** Pieces are streamed, unless a file found in the working directory must first be validated against them. */
export function readSources(
  files: Record<'book' | 'features' | 'marks', Input>,
  values: Values,
  messages: Messages,
): ListingSources {
  const { sequences } = readCodingPieces(files.book.openText());
  const bufferedPieces = files.features.isAutoDetected || files.marks.isAutoDetected ? [...sequences] : undefined;
  const features = ignoreStaleInput(files.features, messages.warn, (reader) =>
    describeFeatureMismatch(readInputFeatures(reader, values, SILENT), bufferedPieces ?? []),
  );
  const marks = ignoreStaleInput(files.marks, messages.warn, (reader) =>
    describeMarkMismatch(readMarksFile(reader), bufferedPieces ?? []),
  );
  return {
    names: { book: files.book.name, features: features.name },
    pieces: bufferedPieces ?? sequences,
    features: readInputFeatures(features.openText(), values, messages),
    marks: readMarksFile(marks.openText()),
  };
}
