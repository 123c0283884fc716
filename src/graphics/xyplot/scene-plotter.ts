import { InputError } from '../../core/errors';
import { createCircle, createRectangle, type Path, type Point } from '../geometry';
import { BLACK, type Colour, createText, fillPath, type Item, type Stroke, strokePath, type Text } from '../scene';
import type { Plotter } from './plotter';
import { unescapePlotText } from './strings';
import { rasterizeTiles, type Tile } from './tile-raster';

export type PlotTextStyle = Pick<Text, 'font' | 'size'>;

export const DEFAULT_TEXT_STYLE: PlotTextStyle = { font: 'Times-Roman', size: 12 };

/** Enough for 300,000 circles, which take over a gigabyte to rasterise. */
const MAX_SEGMENT_COUNT = 1_850_000;

/** Draws a plot that contains no user PostScript as scene items. */
export class ScenePlotter implements Plotter {
  private readonly drawnItems: Item[] = [];
  /** The rectangles drawn before any other item, which can be merged into a raster without covering anything. */
  private readonly tiles: Tile[] = [];
  private strokeStyle: Stroke = { colour: BLACK, width: 1 };
  private segmentCount = 0;

  constructor(private readonly textStyle: PlotTextStyle) {}

  getItems(): Item[] {
    const raster = rasterizeTiles(this.tiles);
    return [...(raster ? [raster] : this.tiles.map((tile) => this.createTileShape(tile))), ...this.drawnItems];
  }

  setColour(colour: Colour): void {
    this.strokeStyle.colour = colour;
  }

  setWidth(width: number): void {
    this.strokeStyle.width = width;
  }

  enableRoundCaps(): void {
    this.strokeStyle.round = true;
  }

  strokePath(path: Path): void {
    // In a scene, `round` applies to both caps and joins, so it is disabled for closed paths to keep sharp corners.
    const round = this.strokeStyle.round && path.at(-1)?.[0] !== 'Z';
    this.countSegments(path.length);
    if (path.length) this.drawnItems.push(strokePath(path, { ...this.strokeStyle, round }));
  }

  drawCircle(centre: Point, radius: number): void {
    this.strokePath(createCircle(...centre, radius));
  }

  fillRectangle([x, y]: Point, width: number, height: number): void {
    const tile = { x, y, width, height, colour: this.strokeStyle.colour };
    if (this.drawnItems.length) this.drawnItems.push(this.createTileShape(tile));
    else this.tiles.push(tile);
  }

  drawText(text: string, point: Point, anchor: Text['anchor'], isRotated = false): void {
    const style = { ...this.textStyle, colour: this.strokeStyle.colour, anchor, angle: isRotated ? 90 : 0 };
    this.countSegments(text.length);
    this.drawnItems.push(createText(unescapePlotText(text), ...point, style));
  }

  /** Without the user's PostScript no mark is defined. */
  drawMark(): void {}

  private createTileShape({ x, y, width, height, colour }: Tile): Item {
    const path = createRectangle(x, y, width, height);
    this.countSegments(path.length);
    return fillPath(path, colour);
  }

  private countSegments(segmentCount: number): void {
    this.segmentCount += segmentCount;
    if (this.segmentCount > MAX_SEGMENT_COUNT) {
      throw new InputError('the plot has over about 300,000 symbols, which is the limit of this format; write EPS');
    }
  }
}
