import { buildFonts } from '../../src/build/fonts';
import { buildKernels } from '../../src/build/kernels';

/** Unit tests import the source and bundle nothing. The source imports kernels and glyphs, which are generated if stale. */
export default async function setup() {
  await buildFonts();
  buildKernels();
}
