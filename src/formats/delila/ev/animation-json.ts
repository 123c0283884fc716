/** The JSON form of an animation, which evmovie embeds in its HTML page. */

import type { Animation } from '../../../core/evolution/animation';
import { toBases, toLetters } from '../../../core/sequence/bases';

export const serializeAnimation = (animation: Animation): string =>
  JSON.stringify(animation, (key, value) => (key === 'genome' ? toLetters(value) : value));

export const parseAnimation = (json: string): Animation =>
  JSON.parse(json, (key, value) => (key === 'genome' ? toBases(value) : value));
