/** Reads and draws an information curve. */

import { InputError, type Reporter, type Warn } from '../../core/errors';
import type { SymbolColumn } from '../../core/information/symbol-column';
import { isInRange, type Range } from '../../core/interval/range';
import type { Wave } from '../../core/logo/wave';
import { readCurveMarks } from '../../formats/delila/marks/curve-marks';
import { readRsdata } from '../../formats/delila/rsdata/rsdata';
import type { InstFinder } from '../../formats/motif/column-counts';
import { drawCurveChart } from '../../graphics/curve/chart';
import { drawClassicCurve } from '../../graphics/curve/classic';
import { computeBitScale } from '../../graphics/curve/curve';
import type { Figure } from '../../graphics/scene';
import type { TextReader } from '../../io/text-reader';
import type { LogoMotif } from '../logo/motif';
import { readMotifs } from '../logo/read-motifs';
import { toSymbolColumns } from './rsdata-columns';

export interface Curve extends Pick<LogoMotif, 'columns' | 'title'> {
  /** The columns in the requested range; never empty. */
  drawn: SymbolColumn[];
}

export interface CurveFigureOptions extends Pick<Parameters<typeof drawCurveChart>[1], 'size' | 'hasTable'> {
  title?: string;
  /** Whether to draw the classic page, which is available for four symbols only. */
  isClassic?: boolean;
  /** Positions to mark with a circle. */
  rings?: readonly number[];
  /** The position after which a line is drawn. */
  divider?: number;
  waves?: Wave[];
}

function readColumns(
  reader: TextReader,
  findInst: InstFinder,
  firstPosition: number | undefined,
  reporter: Reporter,
): LogoMotif {
  if (!reader.sample().trim() || /^\s*\* (rseq|sites) /.test(reader.sample())) {
    const { header, rows } = readRsdata(reader);
    const shift = firstPosition === undefined ? 0 : firstPosition - rows[0]?.position;
    const columns = toSymbolColumns(rows).map((column) => ({ ...column, position: column.position + shift }));
    return { columns, title: header[2].replace(/^[*\s]+/, '') };
  }
  const motifs = readMotifs(reader, findInst, { correction: true, firstPosition }, reporter);
  if (motifs.length > 1) reader.fail(`the file holds ${motifs.length} matrices; expected one`, 0);
  const [{ columns, lacksVariance, title }] = motifs;
  return { title, columns: lacksVariance ? columns.map((column) => ({ ...column, variance: 0 })) : columns };
}

/** Reads rseq's table or any input of `readMotifs`, and selects the columns in `range`. */
export function readCurve(
  reader: TextReader,
  findInst: InstFinder,
  { firstPosition, range }: { firstPosition?: number; range?: Range },
  reporter: Reporter,
): Curve {
  const { columns, title } = readColumns(reader, findInst, firstPosition, reporter);
  const drawn = columns.filter(({ position }) => !range || isInRange(range, position));
  if (!drawn.length) {
    const extent = columns.length
      ? `some of ${columns[0].position} to ${columns[columns.length - 1].position}`
      : 'rows';
    throw new InputError(`${reader.name}: there is no position to draw; expected ${extent}`);
  }
  return { columns, drawn, title };
}

export function buildCurveFigure(curve: Curve, options: CurveFigureOptions, warn: Warn): Figure {
  const { title, size, hasTable, isClassic, rings = [], divider, waves = [] } = options;
  const isDrawn = (position: number): boolean => curve.drawn.some((column) => column.position === position);
  const plot = {
    columns: curve.drawn,
    bits: computeBitScale(curve.columns),
    rings: rings.filter(isDrawn),
    divider: divider !== undefined && isDrawn(divider) ? divider : undefined,
    waves,
  };
  if (isClassic && curve.drawn[0].symbols.length === 4)
    return drawClassicCurve({ ...plot, title: title ?? curve.title });
  return drawCurveChart({ ...plot, title }, { size, hasTable }, () =>
    warn('the chart is too narrow for the table of counts; give a --range, a wider --size or --no-table'),
  );
}

export function findMarkMismatch(reader: TextReader, columns: SymbolColumn[]): string | false {
  const { rings } = readCurveMarks(reader);
  return (
    rings.length > 0 &&
    !columns.some(({ position }) => rings.includes(position)) &&
    'the curve has none of its positions'
  );
}
