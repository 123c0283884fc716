/** The constants of the GIF89a specification that reader and writer share. */

export const EXTENSION = 0x21;
export const IMAGE = 0x2c;
export const TRAILER = 0x3b;
export const GRAPHIC_CONTROL = 0xf9;
export const APPLICATION = 0xff;

export const HAS_PALETTE = 0x80;
export const IS_INTERLACED = 0x40;
export const HAS_TRANSPARENCY = 0x01;

/** GIF disposal methods: what happens to a patch's rectangle after its delay. */
export const DISPOSAL = { keep: 1, clear: 2, restore: 3 } as const;

export const TICKS_PER_SECOND = 100;
