/** The ruler, strands and translated frames of one line. */

import { listPositions } from '../../core/interval/interval';
import type { Line } from '../../core/listing/lines';
import { getCoordinate, getStrandBase } from '../../core/listing/piece-region';
import { formatResidue, type Residue } from '../../core/listing/translation';
import { BASE_LETTERS } from '../../core/sequence/bases';
import { STOP } from '../../core/sequence/genetic-code';
import { createLinePath } from '../geometry';
import { createText, type Item, parseHexColour, strokePath } from '../scene';
import {
  BASE_SIZE,
  type Band,
  computeEdges,
  drawSmallLabel,
  getBaseCentre,
  HAIRLINE,
  LABEL_PADDING,
  type MapStyle,
  SECONDARY_COLOUR,
  TEXT_COLOUR,
} from './style';

export const RULER_HEIGHT = 12;
const UPPERCASE_BASES = `${BASE_LETTERS}n`.toUpperCase();
const BASE_STYLE = { font: 'Courier-Bold', size: BASE_SIZE, colour: TEXT_COLOUR, anchor: 'middle' } as const;
const STOP_COLOUR = parseHexColour('#c0261b');

export function drawRulerBand(line: Line): Band {
  const { left, right } = computeEdges(line, line);
  const y = 2 - RULER_HEIGHT;
  const path = [...createLinePath(left, y, right, y)];
  const items: Item[] = [];
  for (const index of listPositions(line)) {
    const coordinate = getCoordinate(line.piece, index);
    if (coordinate % 5) continue;
    const x = getBaseCentre(line, index);
    path.push(...createLinePath(x, y, x, y + (coordinate % 10 ? 1.7 : 3)));
    if (coordinate % 10 === 0)
      items.push(drawSmallLabel(`${coordinate}`, x, y + 4.5, { anchor: 'middle', colour: SECONDARY_COLOUR }));
  }
  return { items: [strokePath(path, { colour: SECONDARY_COLOUR, width: HAIRLINE }), ...items], height: RULER_HEIGHT };
}

export function drawStrandBand(line: Line, direction: number): Band {
  const { left, right } = computeEdges(line, line);
  const [opening, closing] = direction > 0 ? ['5′', '3′'] : ['3′', '5′'];
  const y = -7;
  const drawBase = (index: number): Item =>
    createText(UPPERCASE_BASES[getStrandBase(line.piece, index, direction)], getBaseCentre(line, index), y, BASE_STYLE);
  const items = [
    drawSmallLabel(opening, left - LABEL_PADDING, y, { anchor: 'end', colour: SECONDARY_COLOUR }),
    ...listPositions(line).map(drawBase),
    drawSmallLabel(closing, right + LABEL_PADDING, y, { colour: SECONDARY_COLOUR }),
  ];
  return { items, height: 9.5 };
}

export function drawResidues(residues: Residue[], line: Line, y: number, { residueLength }: MapStyle): Item[] {
  return residues.map(({ index, letter }) =>
    drawSmallLabel(formatResidue(letter, residueLength), getBaseCentre(line, index), y, {
      anchor: 'middle',
      colour: letter === STOP ? STOP_COLOUR : TEXT_COLOUR,
    }),
  );
}

export function drawFrameBand(residues: Residue[], line: Line, style: MapStyle): Band {
  return { items: drawResidues(residues, line, -6, style), height: 8 };
}
