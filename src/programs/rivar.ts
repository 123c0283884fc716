import { scoreVariants } from '../analysis/variants/score-variants';
import { SplicedGenes } from '../analysis/variants/spliced-genes';
import { readVariantList } from '../analysis/variants/variant-list';
import { defineProgram } from '../cli/program';
import { formatCount } from '../core/errors';
import { hasFactorName } from '../core/motif/count-matrix';
import { SPLICE_SITE_COUNTS } from '../core/motif/models/human-splice-sites';
import { writeAnnotatedVcf } from '../formats/variants/annotated-vcf';
import { createSamplesColumn, GENE_COLUMNS, NAME_COLUMN, P_VALUE_COLUMNS } from '../formats/variants/columns';
import { writeVariantTable } from '../formats/variants/table';
import { isVariantTable } from '../formats/variants/variant-table';
import { SkippedRows } from '../io/skipped-rows';
import { declaredFiles, options } from './rivar/declarations';
import { isImageOutput, writeVariantFigure } from './rivar/figure';
import { checkUsage, createVariantReaderFactory, openGenome, readQueries } from './rivar/inputs';

export default defineProgram({
  name: 'rivar',
  purpose: 'search',
  summary: 'say what variants do to binding sites',
  description: `Scores the sites that each variant touches by their individual information (Ri, in bits), in the reference and in
the variant, and reports those that reach the cut-off in either. A site is lost, gained, weakened, strengthened or unchanged.
Each ALT allele is applied alone, and with --haplotypes also together with its phased neighbours. An allele that cannot be
scored has a row with the effect unscored. Every spelling of an insertion or deletion gives the same result.

With a .fai beside the genome, only the parts that have variants are read. With --p-value, --min-bits applies only if it is
given too.

The built-in splice models come from only ${SPLICE_SITE_COUNTS.donors} donors and ${SPLICE_SITE_COUNTS.acceptors} acceptors, nearly all in one region of chromosome 6.
They are not for clinical decisions.`,
  examples: {
    'rivar hbb.vcf --genome hbb.fa --human-splice-sites --strands one':
      'splice sites that variants of beta globin change',
    'rivar hbb.vcf --genome hbb.fa --human-splice-sites --genes hbb.gff --top 5':
      'the greatest changes, at natural and cryptic sites',
    'rivar --variant U01317.1:62279:G:A --genome hbb.fa --human-splice-sites -o donor.png': 'one variant, drawn',
    'rivar hbb.vcf --genome hbb.fa --ribl motifs.jaspar --best -o judged.vcf':
      "each matrix's best site, in the INFO column",
  },
  alwaysFilter: true,
  files: declaredFiles,
  options,
  async run(run) {
    const { files, values, log, warn } = run;
    checkUsage(run);
    const isVcf = (values.format ?? files.sites.extension) === 'vcf';
    const genes = files.genes.exists ? new SplicedGenes(files.genes.openText(), warn) : undefined;
    const queries = readQueries(run, genes);
    const openVariants = createVariantReaderFactory(run, isVcf);
    const reader = openVariants();
    if (isVcf && isVariantTable(reader.sample()))
      reader.fail('this is a table; expected VCF, since the output is VCF', 0);
    const variants = readVariantList(reader, values.samples || values.haplotypes);
    const { best, minChange, top, haplotypes, circular, threads: threadCount } = values;
    const { results, counts } = scoreVariants(variants, openGenome(run), {
      ...queries,
      best,
      minChange,
      top,
      haplotypes,
      circular,
      threadCount,
      genes,
      includesEmptyResults: isImageOutput(run),
      listName: reader.name,
      skipped: new SkippedRows(values.skipBad, 'variant'),
      warn,
      onProgress: (scoredCount, alleleCount) => run.showProgress(`scored ${scoredCount} of ${alleleCount} alleles`),
    });
    const requestedColumns = [
      ...(variants.sampleNames.length ? [createSamplesColumn(variants.sampleNames)] : []),
      ...(genes ? GENE_COLUMNS : []),
    ];
    if (isVcf) {
      const ordered = top
        ? [...results].sort((a, b) => a.allele.variant.lineNumber - b.allele.variant.lineNumber)
        : results;
      writeAnnotatedVcf(files.sites, openVariants(), ordered, requestedColumns);
    } else if (isImageOutput(run)) await writeVariantFigure(results, run);
    else {
      const nameColumns = queries.queries.some(({ matrix }) => hasFactorName(matrix)) ? [NAME_COLUMN] : [];
      writeVariantTable(files.sites, results, [...nameColumns, ...P_VALUE_COLUMNS, ...requestedColumns]);
    }
    const combinations = haplotypes ? ` and ${formatCount(counts.combinationCount, 'combination')}` : '';
    log(
      `rivar: ${formatCount(counts.siteCount, 'site')} at ${formatCount(counts.alleleCount, 'allele')}${combinations}`,
    );
  },
});
