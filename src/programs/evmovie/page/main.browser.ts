import { parseAnimation } from '../../../formats/delila/ev/animation-json';
import { getElement } from './elements.browser';
import { ExperimentForm } from './experiment.browser';
import { Player } from './player.browser';

const data = getElement('film');
const animation = parseAnimation(data.textContent ?? '');
const player = new Player(animation, Number(data.dataset.fps));
new ExperimentForm(animation, (nextAnimation) => player.loadAnimation(nextAnimation));
