import { type AnnotationImportResult, importAnnotations } from '../annotation/annotations/import';
import { ANNOTATION_PARSERS } from '../annotation/annotations/parsers';
import { defineProgram, optionalFlag, requiredFlag } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { formatCount, quoteText } from '../core/errors';
import { text } from '../formats/delila/parameters/types';
import { TextReader } from '../io/text-reader';
import { runWithDatabase } from './shared/farao/databases';
import { ParserRegistry, readChunksWithProgress } from './shared/farao/importing';
import { createListType, createTrackNameType } from './shared/farao/options';

const formats = new ParserRegistry(ANNOTATION_PARSERS, 'add_annotation_parsers', 'parse_annotations_');

export default defineProgram({
  name: 'add_annotation',
  purpose: 'annotation',
  summary: 'import genes, BLAST hits, domains or other features',
  description: `Adds the output of another tool to an annotation database, under a type that you name. The import happens
    whole or not at all. An annotation that is there already is dropped, so importing a file twice changes nothing.

    The attributes of GFF and the qualifiers of GenBank are kept, for get_abundance --by and get_annotations -a. Hits to
    proteins are placed on the genes that were imported before, from Prokka, Bakta or any other annotator.`,
  examples: {
    'setup_annotation_db genes.db contigs.fa': 'first make the database',
    'add_annotation -a genes.db -f prodigal -i proteins.faa -t ORF': "Prodigal's genes",
    'add_annotation -a genes.db -f blastx -i blastx.tsv -t PROTEIN -m names.tsv': 'BLAST hits, with names from a table',
    'add_annotation -a genes.db -f blastp -i blastp.tsv -t HIT --genes ORF': "hits to those genes' proteins",
  },
  alwaysFilter: true,
  files: {},
  options: {
    database: requiredFlag(text('FILE'), 'the annotation database', { short: 'a' }),
    type: requiredFlag(createTrackNameType('TYPE'), 'your name for this kind of annotation', { short: 't' }),
    mapping: optionalFlag(text('FILE'), 'a table of accessions and their descriptions', { short: 'm' }),
    nameKeys: optionalFlag(
      createListType('KEY'),
      'the attribute that is the accession, such as locus_tag; the first that a feature has',
      {
        flag: 'name',
      },
    ),
    geneTypes: optionalFlag(createListType('TYPE'), 'place hits to proteins on the imported genes of these types', {
      flag: 'genes',
    }),
    ...formats.options,
  },
  run(run) {
    const { values, log } = run;
    const parser = formats.selectParser(values);
    const isCustom = typeof parser === 'function';
    const usesGenes = isCustom ? undefined : parser.genes;
    if (values.geneTypes && !usesGenes)
      throw new UsageError(`--genes places proteins, and -f ${values.format} has none`);
    const input = run.openInput(values.input);
    const source = {
      name: input.name,
      parser: isCustom ? undefined : parser,
      openRecords: isCustom ? parser : () => new TextReader(readChunksWithProgress(input, run), input.name),
      openText: (path: string) => run.openInput(path).openText(),
    };
    return runWithDatabase(run, values.database, 'annotation', async (store) => {
      const result = await importAnnotations(store, source, values, run);
      log(
        `added ${formatCount(result.addedCount, 'annotation')} to ${store.name} as ${quoteText(values.type)}${formatImportDetails(result)}`,
      );
    });
  },
});

function formatImportDetails({ keyCounts, duplicateCount }: AnnotationImportResult): string {
  const keys = [...keyCounts].sort(([, a], [, b]) => b - a).map(([key, count]) => `${count} ${key}`);
  const keySummary =
    keys.length > 1 ? `; read ${keys.slice(0, 8).join(', ')}${keys.length > 8 ? ' and others' : ''}` : '';
  return keySummary + (duplicateCount ? `; left out ${formatCount(duplicateCount, 'repeat')}` : '');
}
