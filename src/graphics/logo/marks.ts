import type { LogoPoint, Mark, PositionedMark } from '../../core/logo/marks';
import { createCircle, createLinePath, createPolygon, createRectangle, type Path, type Point } from '../geometry';
import { BLACK, type Item, type PostScript, strokePath } from '../scene';
import { formatDecimal } from '../writers/formatting';
import { type LogoLayout, toLogoY } from './layout';

function createSymbolPath(kind: 'circle' | 'triangle' | 'square', [x, y]: Point, radius: number): Path {
  if (kind === 'circle') return createCircle(x, y, radius);
  const corners = (...offsets: Point[]): Path =>
    createPolygon(offsets.map(([dx, dy]) => [x + dx * radius, y + dy * radius]));
  const halfBase = Math.sqrt(3) / 2;
  // Delila uses `radius` as the side length of a square.
  return kind === 'square'
    ? corners([-0.5, -0.5], [-0.5, 0.5], [0.5, 0.5], [0.5, -0.5])
    : corners([-halfBase, -0.5], [halfBase, -0.5], [0, 1]);
}

/** Draws `mark`. `toPoint` maps logo coordinates to points; `source` is the name of the marks file. */
export function drawMark(
  mark: PositionedMark,
  { stackWidth, toPoint }: { stackWidth: number; toPoint(at: LogoPoint): Point },
  source: string,
): Item {
  const [x, y] = toPoint(mark.at);
  const [x2, y2] = 'to' in mark ? toPoint(mark.to) : [x, y];
  if (mark.kind === 'call') {
    const operands = [x, y, x2, y2].map((value) => formatDecimal(value)).join(' ');
    const code = `gsave newpath 0 setgray 1 setlinewidth FontForStringRegular\n${operands} ${mark.code}\ngrestore`;
    return { kind: 'postscript', code, source };
  }
  const twoPointPath = mark.kind === 'box' ? createRectangle(x, y, x2 - x, y2 - y) : createLinePath(x, y, x2, y2);
  const path = 'size' in mark ? createSymbolPath(mark.kind, [x, y], (mark.size * stackWidth) / 2) : twoPointPath;
  const shape = strokePath(path, mark.paint === 'dashed' ? { dash: [3, 3] } : {});
  return mark.paint === 'filled' ? { ...shape, fill: BLACK } : shape;
}

/** Queue that assigns marks to stacks in file order as the stacks are drawn. */
export class MarkQueue {
  /** PostScript definitions before the first mark, which apply to all pages. */
  readonly preamble: PostScript[];
  private nextIndex = 0;

  constructor(
    private readonly marks: readonly Mark[],
    private readonly layout: LogoLayout,
    /** Name of the marks file. */
    private readonly source: string,
  ) {
    this.preamble = this.takeDefinitions();
  }

  get hasPostScript(): boolean {
    return this.marks.some((mark) => 'code' in mark);
  }

  get undrawnCount(): number {
    return this.marks.slice(this.nextIndex).filter(({ kind }) => kind !== 'definitions').length;
  }

  /**
   * Dequeues and draws the marks at `position`, relative to its stack's lower left corner. The first may belong to a
   * previous position.
   */
  takeMarks(position: number): Item[] {
    const items: Item[] = [];
    for (
      let mark = this.marks[this.nextIndex];
      mark && mark.kind !== 'definitions';
      mark = this.marks[this.nextIndex]
    ) {
      const markPosition = Math.trunc(mark.at.position);
      if (markPosition > position || (markPosition < position && items.length)) break;
      this.nextIndex++;
      items.push(this.drawAtStack(mark, position), ...this.takeDefinitions());
    }
    return items;
  }

  private takeDefinitions(): PostScript[] {
    const items: PostScript[] = [];
    for (let mark = this.marks[this.nextIndex]; mark?.kind === 'definitions'; mark = this.marks[++this.nextIndex])
      items.push({ kind: 'postscript', code: mark.code, source: this.source });
    return items;
  }

  private drawAtStack(mark: PositionedMark, stackPosition: number): Item {
    const { stackWidth } = this.layout;
    const toPoint = (at: LogoPoint): Point => [
      (at.position - stackPosition + 0.5) * stackWidth,
      toLogoY(at.bits, this.layout),
    ];
    return drawMark(mark, { stackWidth, toPoint }, this.source);
  }
}
