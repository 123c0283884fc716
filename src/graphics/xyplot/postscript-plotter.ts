import { InputError } from '../../core/errors';
import type { Path, Point } from '../geometry';
import { BLACK, type Colour, createText, type Item, type Text } from '../scene';
import { formatDecimal } from '../writers/formatting';
import type { Plotter } from './plotter';
import type { PlotTextStyle } from './scene-plotter';
import { containsPostScriptCode, toStringLiteral, unescapePlotText } from './strings';

/** Users' marks and labels depend on the short names. Internal names start with `_`. */
export const PLOTTING_PROCEDURES = `/m /moveto load def /l /lineto load def /rm /rmoveto load def /rl /rlineto load def /x /show load def
/s { newpath 0 0 moveto } bind def
/c { stroke newpath 0 0 moveto } bind def /n /c load def
/a { stroke newpath 0 0 } bind def
/t { currentpoint translate } bind def
/f { findfont 10 scalefont setfont } bind def
/_s /stroke load def
/_ring { newpath 0 360 arc closepath stroke } bind def
/_start { show newpath } bind def
/_middle { dup stringwidth pop -2 div 0 rmoveto show } bind def
/_end { dup stringwidth pop neg 0 rmoveto show } bind def
/_at { newpath translate 0 0 moveto } bind def`;

export const RECTANGLE_PROCEDURES = `/xs 0 def /ys 0 def
/rct { newpath 0 0 moveto xs 0 rlineto 0 ys rlineto xs neg 0 rlineto closepath fill } bind def
/_block { /ys exch def /xs exch def xs ys rectfill } bind def`;

const OPERATORS = { M: '_m', L: '_l', C: '_c', Z: '_z' };
const MAX_CODE_LENGTH = 400e6;

const formatNumbers = (...values: number[]): string => values.map((value) => formatDecimal(value)).join(' ');

/** Emits PostScript that inherits the graphics state left by the user's code. */
export class PostScriptPlotter implements Plotter {
  private readonly completedItems: Item[] = [];
  private code: string[] = [];
  private length = 0;
  private colour?: Colour;
  private pendingColour?: Colour;
  private hasRoundCaps = false;

  /** `textStyle` applies to non-ASCII text, which the standard PostScript fonts may not contain. */
  constructor(
    private readonly markNames: ReadonlySet<string>,
    private readonly textStyle: PlotTextStyle,
  ) {}

  getItems(): Item[] {
    return [...this.completedItems, { kind: 'postscript', code: this.code.join('\n') }];
  }

  setColour(colour: Colour): void {
    this.pendingColour = colour;
  }

  setWidth(width: number): void {
    this.emitCode(`${formatNumbers(width)} setlinewidth`);
  }

  enableRoundCaps(): void {
    if (!this.hasRoundCaps) this.emitCode('1 setlinecap');
    this.hasRoundCaps = true;
  }

  strokePath(path: Path): void {
    const steps = path.map(
      ([operator, ...point], i) => `${formatNumbers(...point)} ${OPERATORS[operator]}${i % 8 === 7 ? '\n' : ' '}`,
    );
    if (path.length) this.emitWithColour(`${steps.join('')}_s`);
  }

  drawCircle(centre: Point, radius: number): void {
    this.emitWithColour(`${formatNumbers(...centre, radius)} _ring`);
  }

  fillRectangle(corner: Point, width: number, height: number): void {
    this.emitWithColour(`${formatNumbers(...corner, width, height)} _block`);
  }

  drawText(text: string, point: Point, anchor: NonNullable<Text['anchor']>, isRotated = false): void {
    if (/[^\0-~]/.test(text) && !containsPostScriptCode(text)) {
      const style = { ...this.textStyle, colour: this.pendingColour ?? BLACK, anchor, angle: isRotated ? 90 : 0 };
      this.completedItems.push(
        { kind: 'postscript', code: this.code.join('\n') },
        createText(unescapePlotText(text), ...point, style),
      );
      this.code = [];
    } else if (anchor === 'start') {
      // No gsave, so that a font selected by the text stays in effect.
      this.emitWithColour(`${formatNumbers(...point)} _m ${toStringLiteral(text)} _start`);
    } else
      this.emitWithColour(
        `gsave ${formatNumbers(...point)} _at ${isRotated ? '90 rotate ' : ''}${toStringLiteral(text)} _${anchor} grestore`,
      );
  }

  drawMark(name: string, point: Point, width: number, height: number): void {
    if (this.markNames.has(name))
      this.emitWithColour(`gsave ${formatNumbers(...point)} _at ${formatNumbers(width, height)} ${name} grestore`);
  }

  private emitWithColour(code: string): void {
    const colour = this.pendingColour;
    if (colour?.some((value, i) => value !== this.colour?.[i])) this.emitCode(`${formatNumbers(...colour)} _rgb`);
    this.colour = colour;
    this.emitCode(code);
  }

  private emitCode(code: string): void {
    this.length += code.length;
    if (this.length > MAX_CODE_LENGTH) throw new InputError('the plot would be over 400 MB, which is the limit');
    this.code.push(code);
  }
}
