/** Renders the frames of one animation into the page. */

import type { Animation, AnimationFrame } from '../../../core/evolution/animation';
import { createSharedState } from '../../../core/evolution/creature';
import { computeRfrequency, getGeneLength } from '../../../core/evolution/model';
import { describeRun } from '../../../formats/delila/ev/summary';
import { drawInformationPanel, drawLogoPanel, drawMistakesPanel } from '../../../graphics/evolution/animation-panels';
import type { Item } from '../../../graphics/scene';
import { toSvg } from '../../../graphics/writers/svg';
import { formatFixed } from '../../../io/numbers';
import {
  type CreatureView,
  createCreatureView,
  drawGenome,
  drawMatrix,
  drawScores,
  formatSigned,
} from './creature.browser';
import { getElement } from './elements.browser';

const FRAME = { left: 0, bottom: 0, right: 380, top: 200 };
const CURVE = { left: 52, bottom: 44, right: 360, top: 174 };
const LOGO = { left: 46, bottom: 26, right: 374, top: 190 };

/** The CSS `inset` that positions an element over the data area of a curve. */
const CURVE_INSET = [
  1 - CURVE.top / FRAME.top,
  1 - CURVE.right / FRAME.right,
  CURVE.bottom / FRAME.top,
  CURVE.left / FRAME.right,
]
  .map((fraction) => `${100 * fraction}%`)
  .join(' ');

export const smallViewportQuery = matchMedia('(max-width: 800px)');

function drawPanel(id: string, title: string, items: Item[]): void {
  getElement(id).innerHTML = toSvg({ title, frame: FRAME, pages: [items] }, { idPrefix: `${id}-` });
}

export class AnimationView {
  private readonly creatureViews: CreatureView[];
  /** The maximum distance of any score above and below its threshold, so that all frames share one scale. */
  private readonly scoreExtent = { up: 1, down: 1 };

  /** Draws the elements that are constant across frames. */
  constructor(readonly animation: Animation) {
    const { model, siteStarts, stills } = animation;
    const sharedState = createSharedState(model, siteStarts);
    this.creatureViews = stills.map((animationFrame) => createCreatureView(sharedState, animationFrame));
    for (const { scores, threshold } of this.creatureViews) {
      for (const score of scores) {
        this.scoreExtent.up = Math.max(this.scoreExtent.up, score - threshold);
        this.scoreExtent.down = Math.max(this.scoreExtent.down, threshold - score);
      }
    }
    const facts: Record<string, string | number> = {
      ...model,
      description: describeRun(animation).join('; '),
      geneLength: getGeneLength(model),
      rfrequency: formatFixed(computeRfrequency(model), 0, 2),
    };
    for (const target of document.querySelectorAll<HTMLElement>('[data-fact]'))
      target.textContent = `${facts[target.dataset.fact as string]}`;
    drawPanel('information', 'Information by generation', drawInformationPanel(animation, CURVE));
    drawPanel('mistakes', 'Mistakes by generation', drawMistakesPanel(animation, CURVE));
    document.body.style.setProperty('--curve-inset', CURVE_INSET);
  }

  showFrame(index: number): void {
    const { model, stills } = this.animation;
    const [animationFrame, view] = [stills[index], this.creatureViews[index]];
    const texts = {
      generation: animationFrame.generation,
      story: this.getCaption(animationFrame, view),
      rsequence: formatSigned(formatFixed(animationFrame.rsequence, 0, 2)),
      missed: view.starts.missed.length,
      false: view.starts.false.length,
    };
    for (const [id, text] of Object.entries(texts)) getElement(id).textContent = `${text}`;
    drawPanel('logo', 'Sequence logo of the sites', [drawLogoPanel(this.animation, animationFrame, LOGO)]);
    getElement('genome').innerHTML = drawGenome(model, view, smallViewportQuery.matches ? 40 : 70);
    getElement('matrix').innerHTML = drawMatrix(model, view);
    getElement('scores').innerHTML = drawScores(view, this.scoreExtent);
    const [first, last] = [stills[0].generation, stills[stills.length - 1].generation];
    document.body.style.setProperty(
      '--elapsed',
      `${(100 * (animationFrame.generation - first)) / (last - first || 1)}%`,
    );
  }

  private getCaption({ generation, selection, mistakes }: AnimationFrame, { starts }: CreatureView): string {
    const { firstPerfect, model } = this.animation;
    if (generation === 0)
      return 'Every genome is random. The sites have nothing in common, and the recogniser knows nothing of them.';
    if (!selection)
      return 'Without selection nothing weeds out harmful mutations, and no pattern in the sites can last.';
    if (generation >= (firstPerfect ?? Infinity))
      return `A creature without mistakes first came in generation ${firstPerfect}. Mutation wears the sites down; selection keeps them good enough to find.`;
    if (starts.false.length > starts.missed.length)
      return 'The recogniser binds in too many places. Creatures that bind less make fewer mistakes, and take over.';
    return `The best creature finds ${starts.found.length} of its ${model.sites} sites (mistakes: ${mistakes}). A mutation that fits a site and the recogniser to each other spreads.`;
  }
}
