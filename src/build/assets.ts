import { buildAnimationPage } from './browser';
import { buildWorkers } from './bundles';
import { buildFonts } from './fonts';
import { buildKernels } from './kernels';

/** Generates the files in dist/ that are needed even when the source runs unbundled. */
export async function buildAssets(): Promise<void> {
  await buildFonts();
  buildKernels();
  await Promise.all([buildWorkers(), buildAnimationPage()]);
}
