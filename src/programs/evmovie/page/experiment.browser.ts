/** The form that changes the model's parameters and reruns it in the browser, with the same code as ev. */

import { InputError } from '../../../core/errors';
import { type Animation, generateFrames, getMaxFrameCount } from '../../../core/evolution/animation';
import { MAX_HITS, MODEL_BOUNDS } from '../../../core/evolution/model';
import { createInitialSnapshot } from '../../../core/evolution/population';
import { mutationRateType } from '../../../formats/delila/ev/values';
import { toKebabCase } from '../../../formats/delila/parameters/file';
import { getElement } from './elements.browser';

/** The maximum time between yields to the event loop. */
const MAX_BLOCKING_MS = 100;
const MIN_FRAME_COUNT = 21;

export class ExperimentForm {
  private readonly form = getElement<HTMLFormElement>('experiment');
  private readonly status = getElement('status');
  /** Incremented by each run, which cancels any run in progress. */
  private latestRunId = 0;

  /** Parameters that have no form field keep their values from `initialAnimation`. */
  constructor(
    private readonly initialAnimation: Animation,
    onAnimation: (animation: Animation) => void,
  ) {
    const { model, rules, seed, stills, selectionEnd } = initialAnimation;
    for (const name of ['creatures', 'potentialSites', 'sites'] as const)
      Object.assign(this.getField(name), MODEL_BOUNDS[name], { value: model[name] });
    Object.assign(this.getField('hits'), { max: MAX_HITS[rules.mutations.per], value: rules.mutations.hits });
    getElement('per').textContent = rules.mutations.per;
    this.getField('selection').checked = rules.selection;
    this.getField('selectionOffAt').value = `${selectionEnd ?? ''}`;
    this.getField('seed').value = `${seed}`;
    this.getField('cycles').value = `${stills[stills.length - 1].generation}`;
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.runExperiment(onAnimation).catch((error: Error) => this.showStatus(error.message, 'refusal'));
    });
  }

  private getField(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }

  private showStatus(text: string, kind = ''): void {
    Object.assign(this.status, { textContent: text, className: kind });
  }

  private async runExperiment(onAnimation: (animation: Animation) => void): Promise<void> {
    const runId = ++this.latestRunId;
    const getNumber = (name: string): number => this.getField(name).valueAsNumber;
    const model = {
      ...this.initialAnimation.model,
      creatures: getNumber('creatures'),
      potentialSites: getNumber('potentialSites'),
      sites: getNumber('sites'),
    };
    const mutations = { ...this.initialAnimation.rules.mutations, hits: getNumber('hits') };
    const rules = { ...this.initialAnimation.rules, mutations, selection: this.getField('selection').checked };
    const cycles = getNumber('cycles');
    const selectionOffAt = this.getField('selectionOffAt').value ? getNumber('selectionOffAt') : undefined;
    const frames = Math.min(
      Math.max(this.initialAnimation.stills.length, MIN_FRAME_COUNT),
      getMaxFrameCount('html', model),
    );
    if (frames < 2) throw new InputError('this genome is too long to show; expected a shorter one');
    const generator = generateFrames(createInitialSnapshot(model, rules, getNumber('seed')), {
      cycles,
      frames,
      halt: 'never',
      selectionOffAt,
    });
    let result = generator.next();
    for (let lastYieldTime = performance.now(); !result.done; result = generator.next()) {
      if (performance.now() - lastYieldTime < MAX_BLOCKING_MS) continue;
      this.showStatus(`Evolving: generation ${result.value} of ${cycles}`);
      await new Promise((resolve) => setTimeout(resolve));
      if (runId !== this.latestRunId) return;
      lastYieldTime = performance.now();
    }
    this.showStatus(`The same run as: ${formatEvCommand(result.value, cycles)}`);
    onAnimation(result.value);
  }
}

function formatEvCommand({ model, rules, seed, selectionEnd }: Animation, cycles: number): string {
  const values = { ...model, mutations: mutationRateType.write(rules.mutations), ties: rules.ties, seed };
  const flags = Object.entries(values).map(([key, value]) => `--${toKebabCase(key)} ${value}`);
  const start = `ev --fresh ${flags.join(' ')}${rules.selection ? '' : ' --no-selection'}`;
  if (selectionEnd === undefined) return `${start} --cycles ${cycles}`;
  return `${start} --cycles ${selectionEnd}; ev --no-selection --cycles ${cycles - selectionEnd}`;
}
