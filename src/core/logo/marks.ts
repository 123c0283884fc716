/** User-defined marks and labels of a logo. */

/** A point in logo coordinates. Integer positions are the centres of stacks. */
export interface LogoPoint {
  position: number;
  bits: number;
}

export type MarkPaint = 'stroked' | 'filled' | 'dashed';

export type Mark =
  /** `size` is in stack widths. */
  | { kind: 'circle' | 'triangle' | 'square'; at: LogoPoint; size: number; paint: MarkPaint }
  | { kind: 'line' | 'box'; at: LogoPoint; to: LogoPoint; paint: MarkPaint }
  /** PostScript code that receives the two points as operands. */
  | { kind: 'call'; at: LogoPoint; to: LogoPoint; code: string }
  /** PostScript code that is emitted after the previous mark. */
  | { kind: 'definitions'; code: string };

export type PositionedMark = Exclude<Mark, { kind: 'definitions' }>;

/** A single-font span of a label. For the face `symbol`, `text` is one character code of PostScript's Symbol font. */
export interface LabelSpan {
  face: 'regular' | 'italic' | 'symbol';
  text: string;
}
