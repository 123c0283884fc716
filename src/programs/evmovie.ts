import { defineProgram, mainOutput, optionalFlag, optionalInput, parameter } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount, InputError } from '../core/errors';
import { type AnimationFormat, getMaxFrameCount, recordAnimation } from '../core/evolution/animation';
import type { Model } from '../core/evolution/model';
import { describeCreature } from '../formats/delila/ev/summary';
import { integer, oneOf, real, text } from '../formats/delila/parameters/types';
import { evParameters, evp, generationCount } from './ev/parameters';
import { loadStartingPopulation } from './ev/starting-population';

const FORMAT_OF_EXTENSION = new Map<string, AnimationFormat>([
  ['gif', 'gif'],
  ['html', 'html'],
  ['htm', 'html'],
  ['', 'gif'],
]);

function checkSize(format: AnimationFormat, frameCount: number, model: Model): void {
  const maxFrameCount = getMaxFrameCount(format, model);
  if (frameCount > maxFrameCount)
    throw new InputError(`${frameCount} frames of this model are too many; expected --frames ${maxFrameCount} at most`);
}

export default defineProgram({
  name: 'evmovie',
  purpose: 'evolution',
  summary: 'animate the evolution of binding sites, as a GIF or a web page',
  description: `Runs ev's model and animates the best creature. The GIF shows the logo of its sites beside the curve of \
Rsequence approaching Rfrequency. The web page is one file that needs no network: it can be played, paused and stepped, \
and also shows the mistakes, the marked genome, the weight matrix and the score of every window. A form on the page changes \
the model and runs it again, in the browser.

The run is the one that ev makes from the same evp and flags. No all or list is written.`,
  examples: {
    'evmovie --frames 40 -o ev.gif': 'a short animation of the standard run',
    'evmovie --cycles 3000 --selection-off-at 2000 -o ev.html': 'a page on which information is gained and lost',
  },
  files: {
    from: optionalInput('a population of ev to go on from', { onRequest: true }),
    film: mainOutput('the animation, .gif or .html', { extensions: ['gif', 'html', 'htm'], name: 'ev.gif' }),
  },
  parameterFile: evp,
  parameters: {
    ...evParameters,
    interval: { ...evParameters.interval, fileOnly: true },
    columns: { ...evParameters.columns, fileOnly: true },
    saveEvery: { ...evParameters.saveEvery, fileOnly: true },
  },
  options: {
    frames: parameter(integer({ min: 2, max: 5000 }), 200, 'frames, at even steps from first to last generation'),
    fps: parameter(real({ min: 0.1, max: 50 }), 12.5, 'frames per second'),
    selectionOffAt: optionalFlag(generationCount, 'end selection after this generation'),
    format: optionalFlag(
      oneOf('gif', 'html'),
      "the animation's format; otherwise its file's extension decides, or it is GIF",
    ),
    dpi: parameter(integer({ min: 18, max: 288 }), 72, 'the resolution of a GIF; 72 gives 760 by 290 pixels'),
    title: parameter(text(), 'Evolution of binding sites', 'the title of a page'),
  },
  async run(run) {
    const { files, values, log, showProgress } = run;
    const format = values.format ?? FORMAT_OF_EXTENSION.get(files.film.extension);
    if (!format)
      throw new UsageError(`${files.film.name}: cannot write .${files.film.extension}; expected .gif or .html`);
    const start = loadStartingPopulation(files.from, run);
    checkSize(format, Math.min(values.frames, values.cycles + 1), start.model);
    const animation = recordAnimation(start, values, (generation) =>
      showProgress(`evolving, generation ${generation}`),
    );
    const { length } = animation.stills;
    if (format === 'html')
      files.film.write((await import('../analysis/evolution/animation-page')).renderAnimationPage(animation, values));
    else {
      const { writeGif } = await import('../analysis/evolution/animation-gif');
      await writeGif(files.film, animation, values, (completedCount) =>
        showProgress(`drawing, frame ${completedCount} of ${length}`),
      );
    }
    const { generation, mistakes, rsequence } = animation.stills[length - 1];
    log(`${files.film.name}: ${formatCount(length, 'frame')}`);
    log(`generation ${generation}: ${describeCreature(animation.model, mistakes, rsequence)}`);
  },
});
