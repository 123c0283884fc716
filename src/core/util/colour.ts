/** Red, green and blue, each from 0 to 1. */
export type Colour = readonly [red: number, green: number, blue: number];

/** Converts HSB to RGB like PostScript's sethsbcolor; each argument is clamped to 0 to 1. */
export function convertHsbToRgb(hue: number, saturation: number, brightness: number): Colour {
  const [h, s, b] = [hue, saturation, brightness].map((value) => Math.min(1, Math.max(0, value)));
  const computeChannel = (n: number): number => {
    const k = (n + h * 6) % 6;
    return b * (1 - s * Math.max(0, Math.min(k, 4 - k, 1)));
  };
  return [computeChannel(5), computeChannel(3), computeChannel(1)];
}
