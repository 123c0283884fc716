import type { Shade } from '../../core/density/grid';
import { type Colour, parseHexColour } from '../scene';
import { toPlotHue } from '../xyplot/symbols';

type Hsb = Shade['hsb'];

/** Evenly spaced samples of van der Walt and Smith's viridis, whose lightness increases monotonically. */
const VIRIDIS = ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'].map(
  parseHexColour,
);

function interpolateViridis(ratio: number): Colour {
  const position = Math.min(ratio, 1) * (VIRIDIS.length - 1);
  const index = Math.min(Math.floor(position), VIRIDIS.length - 2);
  const interpolateChannel = (i: number): number =>
    VIRIDIS[index][i] + (position - index) * (VIRIDIS[index + 1][i] - VIRIDIS[index][i]);
  return [interpolateChannel(0), interpolateChannel(1), interpolateChannel(2)];
}

/** Valid only for a colour that is not grey and whose hue is not between magenta and red. */
function toHsb([red, green, blue]: Colour): Hsb {
  const brightness = Math.max(red, green, blue);
  const chroma = brightness - Math.min(red, green, blue);
  const sixths =
    brightness === red
      ? (green - blue) / chroma
      : brightness === green
        ? 2 + (blue - red) / chroma
        : 4 + (red - green) / chroma;
  return [toPlotHue(sixths / 6), chroma / brightness, brightness];
}

/** Each palette maps count / maximum, which may exceed 1, to a colour. */
export const PALETTES = {
  viridis: (ratio: number): Hsb => toHsb(interpolateViridis(ratio)),
  spectrum: (ratio: number): Hsb => [ratio, 1, 1],
  greys: (ratio: number): Hsb => [0, 0, 1 - ratio],
};
