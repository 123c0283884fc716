import { computeRfrequency, countKnownBases } from '../analysis/information/rfrequency';
import type { Input } from '../cli/input';
import { defineProgram, mainOutput, optionalFlag, parameter } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount, InputError } from '../core/errors';
import { text, toggle } from '../formats/delila/parameters/types';
import { readSites } from '../formats/site-list/reader';
import { formatExponential, formatFixed, parseReal } from '../io/numbers';
import { describeFound, splitFields, type TextReader } from '../io/text-reader';

const [GENOME_SIZE_LABEL, SITE_COUNT_LABEL] = ['G, the number of places', 'gamma, the number of sites'];

function parsePositive(word: string | undefined, description: string): number {
  const number = parseReal(word ?? '') ?? 0;
  if (number > 0) return number;
  throw new InputError(`${describeFound(word)}; expected ${description} (a number above 0, without commas)`);
}

/** Reads G and gamma in the classic form: the first field of each of two lines. */
function promptForNumbers(input: Input, prompt: (question: string) => void): number[] {
  const answers = input.openText();
  return [GENOME_SIZE_LABEL, SITE_COUNT_LABEL].map((description) => {
    if (input.isTerminal) prompt(`${description}: `);
    answers.skipBlankLines();
    return parsePositive(splitFields(answers.nextLine() ?? '')[0], description);
  });
}

export default defineProgram({
  name: 'rf',
  purpose: 'models',
  summary: 'give Rfrequency, the information needed to find the sites in a genome',
  description: `To pick gamma sites out of G places takes Rfrequency = log2(G / gamma) bits. Natural sites tend to hold
    about that much, which is their Rsequence.

    G is a number, or a genome whose bases, N apart, are counted. gamma is a number, or a list of sites such as BED or
    GFF. With neither, rf reads the two numbers from standard input, one on each line.`,
  examples: {
    'rf 4641652 4300': 'the gene starts of E. coli, on one strand',
    'rf ecoli-300kb.fa ecoli-starts.tsv --both-strands': 'from a genome and a list of its sites',
  },
  alwaysFilter: true,
  operands: { usage: '[G GAMMA]', min: 0, max: 2 },
  files: { result: mainOutput('the frequency of the sites, and Rfrequency') },
  options: {
    genome: optionalFlag(text('G'), 'the number of places, or a file of sequences', { aliases: ['places'] }),
    sites: optionalFlag(text('GAMMA'), 'the number of sites, or a file that lists them'),
    bothStrands: parameter(toggle(), false, 'double G, for a site that may face either way'),
  },
  run({ files: { result }, values, operands, openInput, log, warn }) {
    const positional = [...operands];
    const given = [values.genome ?? positional.shift(), values.sites ?? positional.shift()];
    if (positional.length || (given[0] === undefined) !== (given[1] === undefined))
      throw new UsageError('expected G and GAMMA once each, or neither');
    const resolveCount = (
      word: string,
      description: string,
      countItems: (reader: TextReader) => number,
      noun: string,
    ): number => {
      if (/^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(word)) return parsePositive(word, description);
      const input = openInput(word);
      const number = countItems(input.openText());
      log(`${input.name}: ${formatCount(number, noun)}`);
      return number;
    };
    result.writeLine('rf 1.08');
    const [length, sites] =
      given[0] === undefined || given[1] === undefined
        ? promptForNumbers(openInput('-'), (question) => {
            result.write(question);
            result.flush();
          })
        : [
            resolveCount(given[0], GENOME_SIZE_LABEL, countKnownBases, 'base'),
            resolveCount(
              given[1],
              SITE_COUNT_LABEL,
              (reader) => readSites(reader, 'start', { warn, ignoresStrand: true }).length,
              'site',
            ),
          ];
    const { frequency, bits } = computeRfrequency(length, sites, values);
    if (frequency > 1) warn('gamma exceeds G, so Rfrequency is negative; G comes first');
    result.writeLine(`f = ${formatExponential(frequency, 10)}`);
    // Adding 0 turns −0, which the original prints if every position is a site, into 0.
    result.writeLine(`Rfrequency = ${formatFixed(given[0] === undefined ? bits : bits + 0, 5, 2)} bits`);
  },
});
