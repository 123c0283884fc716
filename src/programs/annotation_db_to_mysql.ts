import { defineMysqlExportProgram } from './shared/farao/to-mysql';

export default defineMysqlExportProgram('annotation', {
  'setup_annotation_db genes.db contigs.fa; add_annotation -a genes.db -f prodigal -i proteins.faa -t ORF':
    'first make a database',
  'annotation_db_to_mysql -a genes.db -d "farao:$MYSQL_HOST" -u farao -o genes.mysql':
    'copy it to the database farao on a server',
  'get_annotations -i genes.mysql': 'use it there',
});
