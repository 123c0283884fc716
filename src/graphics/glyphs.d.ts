/** Made by `src/build/browser.ts`: the JSON of each glyph, by font and character. */
declare module '#glyphs' {
  export const GLYPHS: Record<string, Record<string, string> | undefined>;
}
