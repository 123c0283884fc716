import type { Program } from '../../cli/program';
import { findNearestName } from '../../core/util/nearest-name';
import { listExecutables } from '../../platform/package';

/** For each program, the commands of other tools that do the same job, in lowercase. */
const PEER_COMMANDS: Record<string, string[]> = {
  makelogo: ['weblogo', 'seqlogo', 'ggseqlogo', 'logomaker', 'ceqlogo', 'meme2images', 'motif2logo.pl'],
  sitefind: ['meme', 'streme', 'dreme', 'homer', 'homer2', 'findmotifs.pl', 'findmotifsgenome.pl'],
  scan: ['fimo', 'moods', 'moods-dna.py', 'scanmotifgenomewide.pl'],
  motifmatch: ['tomtom', 'comparemotifs.pl'],
  motifenrich: ['sea', 'ame', 'centrimo', 'spamo'],
  motifconvert: ['jaspar2meme', 'transfac2meme', 'uniprobe2meme', 'matrix2meme', 'sites2meme', 'meme2meme'],
  motifreport: ['meme-chip', 'xstreme'],
  rivar: ['motifbreakr'],
  get_abundance: ['featurecounts', 'htseq-count', 'coverm'],
  get_coverage: ['mosdepth'],
  orf: ['getorf'],
};

/** Returns the suggestion clause for an unknown `command`: the equivalent of another tool, or else the nearest name. */
export function suggestProgram(command: string, subcommands: Program[]): string {
  const equivalent = Object.keys(PEER_COMMANDS).find((name) => PEER_COMMANDS[name].includes(command.toLowerCase()));
  if (equivalent) return `the equivalent program is ${equivalent}, which has its own flags`;
  const executables = listExecutables().filter((name) => name !== 'delila-ts');
  const nearest = findNearestName(command, [...subcommands.map(({ name }) => name), ...executables]);
  return nearest ? `did you mean ${nearest}?` : 'expected a name that delila-ts programs lists';
}
