import { GeneAnnotation } from '../analysis/genes/gene-annotation';
import { rejectArgument } from './arguments';

export function validateGenes(genes: GeneAnnotation): GeneAnnotation {
  return genes instanceof GeneAnnotation ? genes : rejectArgument('the genes', genes, 'the result of readGenes');
}
