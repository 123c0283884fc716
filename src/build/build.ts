import { buildAssets } from './assets';
import { buildBrowserLibrary } from './browser';
import { buildBundles } from './bundles';

await buildAssets();
await Promise.all([buildBundles(), buildBrowserLibrary()]);
