#!/bin/bash
# Rebuilds multiscan's model of E. coli ribosome binding sites, and prints it as a TypeScript module:
#
#     src/build/ecoli-rbs.sh > src/core/motif/models/ecoli-rbs.ts
#
# It needs a built checkout, Prodigal, and the genome of E. coli 536 (NCBI RefSeq NC_008253.1) as gzipped FASTA: the first
# argument, or else the copy in Debian's bowtie-examples.
set -euo pipefail
export PATH="$(cd "$(dirname "$0")/../../bin" && pwd):$PATH" SOURCE_DATE_EPOCH=0 LC_ALL=C

genome=${1:-/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz}
# The model never sees the bases up to here, so it can be tested on them.
held_out=300000
# Where the search for a Shine-Dalgarno sequence begins, upstream of the start codon.
usual_distance=10
cutoff=8

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
{ echo '>training'; gzip -dc "$genome" | grep -v '>' | tr -d '\n' | tail -c +$((held_out + 1)) | fold -w 70; echo; } > "$work/genome.fa"
cd "$work"

# The first base of each start codon that Prodigal predicts, and the same moved upstream.
prodigal -q -c -i genome.fa -f sco | awk -F _ '/^>/ { print "training", "gene" substr($1, 2), $4, ($4 == "+" ? $2 : $3) }' |
  awk '$4 > 50' > starts
awk -v distance=$usual_distance '{ $4 += ($3 == "+" ? -distance : distance); print }' starts > guesses

# matrix NAME RANGE BOOK FLAGS... writes NAME.ribl.
matrix() {
  encode -q "$3" --range "$2" | rseq -q - > rsdata
  ri -q "$3" --rsdata rsdata --name "$1" --range "$2" --ribl "$1.ribl" "${@:4}" > /dev/null
}

# The initiation region. A base that no start has rules a site out, which leaves atg, gtg and ttg.
delila -q --genome genome.fa --sites starts --range -3,12 --book ir.book
matrix ir -3,12 ir.book --unseen -1000

# The Shine-Dalgarno sequence, lined up by malign.
delila -q --genome genome.fa --sites guesses --range -20,20 --coordinate normal --book guesses.book --write-inst guesses.inst
malign -q guesses.book --inst guesses.inst --window -3,4 --shifts -5,4 --shuffles 0 -o optinst --optalign optalign
malin -q optinst --inst guesses.inst --optalign optalign --cinst sd.inst --distribution shifts
sed '/^title/a default coordinate zero;' sd.inst | delila -q --genome genome.fa - > sd.book
matrix sd -3,4 sd.book

echo '// Written by src/build/ecoli-rbs.sh. Do not edit.'
echo 'export const ECOLI_RBS = `multiscan model 1'
echo "* Ribosome binding sites of E. coli 536, from the $(wc -l < starts) starts that Prodigal predicts beyond base $held_out."
echo "cutoff $cutoff"
grep -v '^\*' sd.ribl
echo gap
awk -v distance=$usual_distance '!/^\*/ { count[distance - $1]++ } END { for (d in count) print d, count[d] }' shifts | sort -n
grep -v '^\*' ir.ribl
echo '`;'
