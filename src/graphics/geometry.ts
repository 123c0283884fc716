/** Lengths are in points and y points up, as in PostScript. */

export const POINTS_PER_CM = 72 / 2.54;
/** Single-column and double-column figure widths in a journal. */
export const JOURNAL_WIDTHS = { single: 8.5 * POINTS_PER_CM, double: 17.8 * POINTS_PER_CM };

export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** An affine transform that maps (x, y) to (a·x + c·y + e, b·x + d·y + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
export const createTranslation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];
export const createScaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0];

/** Positive `degrees` rotate anticlockwise. */
export function createRotation(degrees: number): Matrix {
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians), -Math.sin(radians), Math.cos(radians), 0, 0];
}

/**
 * Multiplies `matrices`, outermost first as in PostScript: `composeMatrices(createTranslation(x, y),
 * createRotation(90))`.
 */
export function composeMatrices(...matrices: Matrix[]): Matrix {
  return matrices.length ? matrices.reduce(multiplyMatrices) : IDENTITY;
}

function multiplyMatrices(outer: Matrix, inner: Matrix): Matrix {
  return [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
    outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
  ];
}

export function transformPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] {
  return [a * x + c * y + e, b * x + d * y + f];
}

export type Segment =
  | readonly ['M' | 'L', x: number, y: number]
  | readonly ['C', x1: number, y1: number, x2: number, y2: number, x: number, y: number]
  | readonly ['Z'];
export type Path = readonly Segment[];
export type Point = readonly [x: number, y: number];

export const createPolyline = (points: readonly Point[]): Path => points.map(([x, y], i) => [i ? 'L' : 'M', x, y]);
export const createPolygon = (points: readonly Point[]): Path => [...createPolyline(points), ['Z']];
export const createLinePath = (x1: number, y1: number, x2: number, y2: number): Path =>
  createPolyline([
    [x1, y1],
    [x2, y2],
  ]);

/** The path starts at the corner (x, y), with a horizontal edge. */
export function createRectangle(x: number, y: number, width: number, height: number): Path {
  return createPolygon([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);
}

/**
 * `from` and `to` are in degrees, in either order. With `start` set to `L`, a line joins the arc to the preceding path.
 */
export function createArc(
  x: number,
  y: number,
  radius: number,
  from: number,
  to: number,
  start: 'M' | 'L' = 'M',
): Path {
  const stepCount = Math.max(1, Math.ceil(Math.abs(to - from) / 90));
  const step = ((to - from) * Math.PI) / 180 / stepCount;
  // Control point distance for the cubic Bézier approximation of an arc of `step` radians.
  const handle = (4 / 3) * Math.tan(step / 4) * radius;
  const getArcPoint = (angle: number, tangentOffset: number): [number, number] => [
    x + radius * Math.cos(angle) - tangentOffset * Math.sin(angle),
    y + radius * Math.sin(angle) + tangentOffset * Math.cos(angle),
  ];
  const first = (from * Math.PI) / 180;
  const curves = Array.from({ length: stepCount }, (_, i): Segment => {
    const [begin, end] = [first + i * step, first + (i + 1) * step];
    return ['C', ...getArcPoint(begin, handle), ...getArcPoint(end, -handle), ...getArcPoint(end, 0)];
  });
  return [[start, ...getArcPoint(first, 0)], ...curves];
}

/** The path runs anticlockwise from angle 0. */
export const createCircle = (x: number, y: number, radius: number): Path => [...createArc(x, y, radius, 0, 360), ['Z']];

export function transformPath(matrix: Matrix, path: Path): Path {
  return path.map((segment): Segment => {
    if (segment[0] === 'Z') return segment;
    const first = transformPoint(matrix, segment[1], segment[2]);
    if (segment[0] !== 'C') return [segment[0], ...first];
    return [
      'C',
      ...first,
      ...transformPoint(matrix, segment[3], segment[4]),
      ...transformPoint(matrix, segment[5], segment[6]),
    ];
  });
}

export const boxToPath = ({ left, bottom, right, top }: Box): Path =>
  createRectangle(left, bottom, right - left, top - bottom);

export function expandBox({ left, bottom, right, top }: Box, margin: number): Box {
  return { left: left - margin, bottom: bottom - margin, right: right + margin, top: top + margin };
}
