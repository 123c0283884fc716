/**
 * Renders an animation as a self-contained HTML page. The build inlines the stylesheet and script of page/, and the
 * script does all drawing.
 */

import { readFileSync } from 'node:fs';
import type { Animation } from '../../core/evolution/animation';
import { serializeAnimation } from '../../formats/delila/ev/animation-json';
import { escapeXml } from '../../graphics/writers/formatting';
import { getPackagePath } from '../../platform/package';

export function renderAnimationPage(animation: Animation, { title, fps }: { title: string; fps: number }): string {
  const fields: Record<string, string> = {
    title: escapeXml(title),
    film: `<script type="application/json" id="film" data-fps="${fps}">${serializeAnimation(animation)}</script>`,
  };
  const template = readFileSync(getPackagePath('dist/pages/evmovie.html'), 'utf8');
  return template.replace(/\$\((title)\)|<!-- (film) -->/g, (_, word, block) => fields[word ?? block]);
}
