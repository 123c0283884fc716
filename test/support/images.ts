import { PNG } from 'pngjs';

export const readPng = (bytes) => PNG.sync.read(bytes);

/** Renders page 1 of the PostScript file `name` on letter paper at 72 dpi. */
export function renderWithGhostscript(workspace, name) {
  const page = '-r72 -sPAPERSIZE=letter -dFIXEDMEDIA -dLastPage=1 -dTextAlphaBits=4 -dGraphicsAlphaBits=4';
  workspace.run(`gs -q -dSAFER -dBATCH -dNOPAUSE -sDEVICE=png16m ${page} -sOutputFile=drawn.png '${name}'`);
  return readPng(workspace.readBytes('drawn.png'));
}

/** Returns each channel's darkness (255 − value) with a 5×5 box filter, to tolerate subpixel offsets. */
function blurDarkness({ width, data }) {
  let darkness = new Int32Array(data.length);
  for (let i = 0; i < data.length; i++) darkness[i] = 255 - data[i];
  for (const step of [4, 4 * width]) {
    const blurred = new Int32Array(darkness.length);
    for (let i = 0; i < darkness.length; i++) {
      if (!darkness[i]) continue;
      for (let index = i - 2 * step; index <= i + 2 * step; index += step)
        if (index >= 0 && index < darkness.length) blurred[index] += darkness[i];
    }
    darkness = blurred;
  }
  return darkness;
}

/**
 * Returns the normalized L1 distance of two blurred images of equal size: 0 if equal, 1 if their non-white pixels are
 * disjoint.
 */
export function computeImageDifference(first, second) {
  const [a, b] = [blurDarkness(first), blurDarkness(second)];
  let [difference, total] = [0, 0];
  for (let i = 0; i < a.length; i++) {
    difference += Math.abs(a[i] - b[i]);
    total += a[i] + b[i];
  }
  return difference / total;
}

/** Returns the RGB values at `xFraction` of the width and `yFraction` of the height, from the top left. */
export function getPixelColour({ width, height, data }, xFraction, yFraction) {
  const index = 4 * (Math.floor(yFraction * height) * width + Math.floor(xFraction * width));
  return [...data.subarray(index, index + 3)];
}
