/** Draws the walkers' bit axis in the left margin. */

import { listRangeIndexes } from '../../core/interval/range';
import { createLinePath } from '../geometry';
import { type Item, strokePath } from '../scene';
import {
  BIT_HEIGHT,
  DEFAULT_MAX_BITS,
  drawSmallLabel,
  HAIRLINE,
  LABEL_PADDING,
  type MapStyle,
  SECONDARY_COLOUR,
} from './style';

const TICK_LENGTH = 2;
const NUMBER_SIZE = 5.5;

/**
 * Draws one axis per row of walkers. `baselines` are their offsets from the top; of overlapping rows, only the first
 * gets an axis.
 */
export function drawBitScales(baselines: number[], { lowestBits }: MapStyle): Item[] {
  const height = BIT_HEIGHT * (DEFAULT_MAX_BITS - lowestBits);
  const rows: number[] = [];
  for (const depth of baselines.toSorted((a, b) => a - b))
    if (depth >= (rows.at(-1) ?? -Infinity) + height) rows.push(depth);
  const bits = listRangeIndexes({ from: Math.ceil(lowestBits), to: DEFAULT_MAX_BITS });
  const textStyle = { size: NUMBER_SIZE, colour: SECONDARY_COLOUR };
  return rows.flatMap((depth) => {
    const bitsToY = (value: number): number => BIT_HEIGHT * value - depth;
    const ticks = bits.flatMap((value) =>
      createLinePath(-LABEL_PADDING, bitsToY(value), -LABEL_PADDING - TICK_LENGTH, bitsToY(value)),
    );
    const numbers = bits
      .filter((value) => value % 2 === 0)
      .map((value) =>
        drawSmallLabel(`${value}`, -LABEL_PADDING - TICK_LENGTH - 1, bitsToY(value) - 2, {
          ...textStyle,
          anchor: 'end',
        }),
      );
    return [
      strokePath(
        [...createLinePath(-LABEL_PADDING, bitsToY(lowestBits), -LABEL_PADDING, bitsToY(DEFAULT_MAX_BITS)), ...ticks],
        {
          colour: SECONDARY_COLOUR,
          width: HAIRLINE,
        },
      ),
      ...numbers,
      {
        ...drawSmallLabel('bits', lowestBits <= -10 ? -18 : -15, bitsToY(0), { ...textStyle, anchor: 'middle' }),
        angle: 90,
      },
    ];
  });
}
