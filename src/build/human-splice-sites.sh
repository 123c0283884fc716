#!/bin/bash
# Rebuilds rivar's models of human splice donors and acceptors, and prints them as a TypeScript module:
#
#     src/build/human-splice-sites.sh > src/core/motif/models/human-splice-sites.ts
#
# It needs a built checkout, and annotated human GenBank entries: the first argument, or else those in Debian's emboss-test.
set -euo pipefail
export PATH="$(cd "$(dirname "$0")/../../bin" && pwd):$PATH" SOURCE_DATE_EPOCH=0 LC_ALL=C

entries=${1:-/usr/share/EMBOSS/test/genbank/gbpri1.seq}
# The models never see the beta globin region, so they can be tested on it. V00508 is its epsilon globin gene again.
held_out='U01317|V00508'

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
awk -v held_out="^ACCESSION +($held_out)" '
  { entry[lines++] = $0 }
  $0 ~ held_out { is_held_out = 1 }
  /^\/\// { if (!is_held_out) for (i = 0; i < lines; i++) print entry[i]; lines = is_held_out = 0 }' "$entries" > "$work/genes.gb"
cd "$work"

# model KIND FROM,TO writes KIND.fa and KIND.ribl.
model() {
  # Only the joins of coding sequences count, since one entry has its exon features on the wrong strand. The entries
  # overlap, so sites that agree over 61 bases count once.
  exon -q genes.gb --no-exon-features --no-intron-features --kind "$1" "--$1-range" -30,30 --format bed > "$1.bed"
  delila -q --genome genes.gb --sites "$1.bed" --anchor center --range -30,30 --format fasta |
    awk '!/^>/ && !/-/ && !seen[$0]++ { print ">site" ++count; print }' > "$1.fa"
  ri -q "$1.fa" --first-position -30 --range "$2" --name "$1" --ribl "$1.ribl" > /dev/null
}
model donor -3,6
model acceptor -25,2

echo '// Written by src/build/human-splice-sites.sh. Do not edit.'
echo "export const SPLICE_SITE_COUNTS = { donors: $(grep -c '>' donor.fa), acceptors: $(grep -c '>' acceptor.fa) };"
echo "export const HUMAN_SPLICE_SITES = \`$(grep -hv '^\*' donor.ribl acceptor.ribl)"
echo '`;'
