import { removeAnnotations } from '../annotation/annotations/edit';
import { defineProgram } from '../cli/program';
import { UsageError } from '../cli/usage-error';
import { updateDatabase } from './shared/farao/databases';
import { licenseOption } from './shared/farao/options';

export default defineProgram({
  name: 'remove_annotations',
  purpose: 'annotation',
  summary: 'remove a type of annotation, or some of it',
  description: `Removes all annotations of a type or, given a keyword, those whose accession or description contains it.
    The keyword is plain text, and its case matters.`,
  examples: {
    'setup_annotation_db genes.db contigs.fa; add_annotation -a genes.db -f blastx -i blastx.tsv -t PROTEIN -m names.tsv':
      'first make a database',
    'remove_annotations genes.db PROTEIN hypothetical': 'remove some hits',
    'remove_annotations genes.db PROTEIN': 'remove the rest',
  },
  alwaysFilter: true,
  operands: { usage: 'DATABASE TYPE [KEYWORD]', min: 2, max: 3 },
  files: {},
  options: licenseOption,
  run(run) {
    const [path, type, keyword] = run.operands;
    // Reject an empty keyword, such as an unset shell variable, which would match every annotation.
    if (keyword === '') throw new UsageError('the keyword is empty; expected some text, or no third argument');
    return updateDatabase(run, path, 'annotation', (store) => removeAnnotations(store, type, keyword));
  },
});
