import { runEvolution } from '../analysis/evolution/run-evolution';
import { defineProgram, mainInput, mainOutput, parameter, sideOutput } from '../cli/program';
import { Population } from '../core/evolution/population';
import { writePopulation } from '../formats/delila/ev/all';
import { createListFormatter } from '../formats/delila/ev/list';
import { describeCreature, describeRun } from '../formats/delila/ev/summary';
import { toggle } from '../formats/delila/parameters/types';
import { writeLines } from '../io/sink';
import { evParameters, evp } from './ev/parameters';
import { PopulationFile } from './ev/population-file';
import { loadStartingPopulation } from './ev/starting-population';

/** The signals that trigger a graceful shutdown, and the shell exit status of each. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Returns a signal whose abort reason is the exit status. */
function createShutdownSignal(): AbortSignal {
  const controller = new AbortController();
  for (const [name, status] of Object.entries(SIGNAL_STATUS)) process.on(name, () => controller.abort(status));
  return controller.signal;
}

export default defineProgram({
  name: 'ev',
  purpose: 'evolution',
  summary: 'evolve binding sites by mutation and selection',
  description: `Each creature's genome encodes a weight matrix and a threshold, which ought to recognise certain sites in \
that genome and nothing else. In every generation all creatures are mutated, and the half with fewer mistakes replaces the \
other. The information in the sites, Rsequence, rises until it is about that needed to find them, Rfrequency.

If all holds a population, ev goes on from it, exactly as if it had never stopped; otherwise it founds one. Ctrl-C saves \
the last whole generation. As a filter, ev reads one population and writes the later one.`,
  examples: {
    'ev --cycles 1000 --seed 7': 'evolve the standard model for 1,000 generations',
    'ev --cycles 1000 --no-selection': 'go on without selection, and the information decays',
    'ev --fresh --potential-sites 512 --cycles 100000 --halt perfect': 'start anew, and stop at no mistakes',
    'ev all --cycles 500 | evd -': 'look 500 generations ahead, leaving all as it is',
  },
  files: {
    from: mainInput('a population to go on from, in place of all', { onRequest: true }),
    all: mainOutput('the population: read if it is there, and rewritten', { isLazy: true }),
    list: sideOutput('a table of the generations of this run, for xyplo'),
  },
  parameterFile: evp,
  parameters: evParameters,
  options: { fresh: parameter(toggle(), false, 'found a new population even if all holds one') },
  async run(run) {
    const { files, values, log, showProgress } = run;
    const store = PopulationFile.fromOutput(files.all);
    const source = files.from.exists ? files.from : store?.input;
    const population = new Population(loadStartingPopulation(values.fresh ? undefined : source, run));
    const description = describeRun(population);
    log(population.generation ? `going on from generation ${population.generation}` : 'a new population');
    description.forEach(log);

    const formatter = createListFormatter(values.columns);
    writeLines(files.list, formatter.formatHeader(['ev: evolution of binding sites', ...description]));
    const signal = createShutdownSignal();
    await runEvolution(
      population,
      { ...values, signal },
      {
        onSample: () => files.list.isRequested && files.list.writeLine(formatter.formatRow(population)),
        onCheckpoint: () => store?.save(population.snapshot()),
        onProgress: (end) =>
          showProgress(`generation ${population.generation} of ${end}, mistakes ${population.mistakes()}`),
      },
    );
    const status: number = signal.reason ?? 0;
    // Flush `list` first, so that `all` stays unchanged if the disk is full.
    files.list.flush();
    if (store) store.save(population.snapshot());
    else writePopulation(files.all, population.snapshot());

    const { model, generation, firstPerfect } = population;
    const prefix = status ? 'interrupted at ' : population.meets(values.halt) ? 'halted at ' : '';
    if (firstPerfect !== undefined) log(`the first creature without mistakes came in generation ${firstPerfect}`);
    log(`${prefix}generation ${generation}: ${describeCreature(model, population.mistakes(), population.rsequence())}`);
    return status;
  },
});
