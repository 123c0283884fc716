/** Writes sites in the format of scan's `data` file. */

import { computeZScore, type FoundSite, type SiteModel } from '../../../core/scan/site';
import { getSequenceLength, type Sequence } from '../../../core/sequence/streamed';
import { computeNormalTail } from '../../../core/stats/distributions';
import type { Fragment } from '../../../io/fragment';
import { formatInteger } from '../../../io/numbers';
import { RowWriter } from '../../../io/row-writer';
import { ScratchFile } from '../../../io/scratch-file';
import type { Sink } from '../../../io/sink';
import { toBytes } from '../../../platform/bytes';
import { LF, memoizeFragments, memoizeLastFragment, SPACE } from '../../hits/fields';
import { formatCommentLines, type SiteFormat } from '../../hits/record';

/** Defines column 9 of `data`. */
export interface ComparisonColumn {
  description: string;
  computeValue(site: FoundSite): number;
}

export const RI_COLUMN: ComparisonColumn = { description: 'Ri again', computeValue: ({ bits }) => bits };

const MAX_BUFFERED_BYTES = 4 * 2 ** 20;

/**
 * Buffers rows without their prefix, which includes the sequence length, until the sequence has been read to its end.
 */
class PendingRows implements Sink {
  private chunks: Uint8Array[] = [];
  private length = 0;
  private file?: ScratchFile;

  write(data: string | Uint8Array): void {
    const bytes = toBytes(data);
    this.length += bytes.length;
    if (this.length > MAX_BUFFERED_BYTES) this.file ??= new ScratchFile();
    if (this.file) this.file.append(bytes);
    else this.chunks.push(bytes);
  }

  flushRows(prefix: Fragment, rows: RowWriter): void {
    let startsRow = true;
    for (const chunks of [this.chunks, this.file?.readChunks({ reusesBuffer: true }) ?? []]) {
      for (const chunk of chunks) {
        for (let at = 0; at < chunk.length;) {
          if (startsRow) rows.writeFragment(prefix);
          const end = chunk.indexOf(LF, at) + 1;
          rows.writeBytes(chunk, at, end || chunk.length);
          startsRow = end > 0;
          at = end || chunk.length;
        }
      }
    }
    [this.chunks, this.length, this.file] = [[], 0, undefined];
  }
}

export function createDataFormat(comparison = RI_COLUMN): SiteFormat {
  const columns = ['piece number', 'piece length', 'piece name', 'coordinate', 'orientation', 'Ri in bits', 'Z'];
  columns.push('probability', comparison.description, 'name of the matrix');
  return (rows, { program, titleLine, comments }) => {
    const legend = columns.map((column, i) => `${formatInteger(i + 1, 2)} ${column}`);
    rows.write(`* ${program}\n${titleLine}\n${formatCommentLines('*', [...comments, 'columns:', ...legend])}`);
    const getSequenceText = memoizeLastFragment(
      (sequence: Sequence) =>
        `${formatInteger(sequence.number ?? 0, 6)} ${formatInteger(getSequenceLength(sequence) ?? 0, 9)} ${sequence.name} `,
    );
    const getModelText = memoizeFragments(({ name }: SiteModel) => ` ${name.replaceAll(' ', '_')}\n`);
    const writeSiteColumns = (writer: RowWriter, site: FoundSite): void => {
      const z = computeZScore(site);
      writer.writeInteger(site.coordinate, 9);
      writer.writeInteger(site.orientation, 3);
      for (const value of [site.bits, z, computeNormalTail(z), comparison.computeValue(site)]) {
        writer.writeByte(SPACE);
        writer.writeSixDecimals(value, 10);
      }
      writer.writeFragment(getModelText(site.model));
    };
    const pending = new PendingRows();
    const pendingWriter = new RowWriter(pending);
    let pendingSequence: Sequence | undefined;
    const flushPending = (): void => {
      pendingWriter.flush();
      if (pendingSequence) pending.flushRows(getSequenceText(pendingSequence), rows);
      pendingSequence = undefined;
    };
    return {
      add(site) {
        if (pendingSequence && getSequenceLength(pendingSequence) !== undefined) flushPending();
        if (getSequenceLength(site.sequence) === undefined) pendingSequence = site.sequence;
        else rows.writeFragment(getSequenceText(site.sequence));
        writeSiteColumns(pendingSequence ? pendingWriter : rows, site);
      },
      end: flushPending,
    };
  };
}
