/** A cosine drawn over a logo or a walker, usually to show one face of the DNA helix. */
export interface Wave {
  /** `h` if (`position`, `bits`) is a crest; any other character if it is a trough. */
  extreme: string;
  position: number;
  bits: number;
  /** Half the peak-to-peak height, in bits. */
  amplitude: number;
  /** In positions. */
  wavelength: number;
  dash: { on: number; off: number; offset: number };
  thickness: number;
}

/** Returns the wave's height in bits at the position `x`, which may be fractional. */
export function computeWaveHeight({ extreme, position, bits, amplitude, wavelength }: Wave, x: number): number {
  const belowCrest = amplitude * (1 - Math.cos((2 * Math.PI * (x - position)) / wavelength));
  return extreme === 'h' ? bits - belowCrest : bits + belowCrest;
}
