import { defineMysqlExportProgram } from './shared/farao/to-mysql';

export default defineMysqlExportProgram('coverage', {
  'setup_annotation_db reads.db contigs.fa; add_mapped_reads -a reads.db -f bam -i early.bam -t early':
    'first make a database',
  'coverage_db_to_mysql -a reads.db -d "farao:$MYSQL_HOST" -u farao -o reads.mysql':
    'copy it to the database farao on a server',
  'get_coverage -i reads.mysql': 'use it there',
});
