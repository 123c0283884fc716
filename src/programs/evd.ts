import { inspectCreatures } from '../analysis/evolution/inspect-creatures';
import { defineProgram, mainInput, mainOutput, parameter, sideOutput } from '../cli/program';
import { readPopulation } from '../formats/delila/ev/all';
import { formatAnnotatedGenome, formatCreatureDetails, formatDisplayHeader } from '../formats/delila/ev/display';
import { createEvFeatureWriter } from '../formats/delila/ev/evfeatures';
import { describeCreature } from '../formats/delila/ev/summary';
import { integer, toggle } from '../formats/delila/parameters/types';
import { writeLines } from '../io/sink';

export default defineProgram({
  name: 'evd',
  purpose: 'evolution',
  summary: 'display the creatures that ev evolved, and write their sites',
  description: `Shows creatures by rank, 1 being the one with the fewest mistakes: each genome with its gene and sites \
marked, its weight matrix, its information, and an experimental estimate that takes the weights for energies.

makebk turns sites into a book for a logo, and genomes into one that lister can mark with evfeatures.`,
  examples: {
    'ev; evd': 'write display, sites, genomes and evfeatures for the best creature',
    'evd all --first 1 --last 3 --display three.txt': 'print the sites of the best three, and display them',
  },
  files: {
    all: mainInput('the population that ev writes'),
    sites: mainOutput('each site with 5 bases on either side, ended by a period'),
    display: sideOutput('the marked genomes'),
    genomes: sideOutput('each genome, ended by a period', { signature: /^[-a-z]+\.?(\n[-a-z]*\.?)*$/i }),
    evfeatures: sideOutput('the marks as features for lister', { signature: /^define "weight a"/ }),
  },
  parameterFile: { name: 'evdp' },
  parameters: {
    first: parameter(integer({ min: 1 }), 1, 'the rank of the first creature to show'),
    last: parameter(integer({ min: 1 }), 1, 'the rank of the last', { mayBeAbsent: true }),
    nonSites: parameter(toggle('n'), false, 'also mark windows that are recognised but are no sites', {
      mayBeAbsent: true,
    }),
  },
  run({ files, values, origin, log }) {
    const snapshot = readPopulation(files.all.readChunks(), files.all.name);
    const { model, generation } = snapshot;
    const { first, nonSites } = values;
    const last = origin.last === 'default' ? first : values.last;
    const creatures = inspectCreatures(snapshot, { first, last, nonSites });
    const writeFeatures = createEvFeatureWriter(files.evfeatures);
    writeLines(files.display, formatDisplayHeader(snapshot));

    for (const { rank, letters, creature, features, visibleFeatures, sites, rsequence, deviation } of creatures) {
      const summary = describeCreature(model, creature.mistakes, rsequence, deviation);
      log(`generation ${generation}, creature ${rank}: ${summary}`);

      if (rank > first) files.sites.writeLine();
      for (const site of sites) files.sites.writeLine(`${site}.`);
      files.genomes.writeLine(`${letters}.`);
      writeFeatures(`piece${rank - first + 1}`, visibleFeatures);
      if (!files.display.isRequested) continue;
      writeLines(files.display, ['', `creature ${rank}: ${summary}`, ...formatCreatureDetails(creature, features)]);
      writeLines(files.display, formatAnnotatedGenome(letters, visibleFeatures));
    }
  },
});
