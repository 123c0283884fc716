"""Biopython's hits for one matrix, as BED6: biopython.py FASTA WEIGHTS CUTOFF. WEIGHTS has a row for each of a, c, g, t."""

import sys

import numpy
from Bio import SeqIO
from Bio.motifs.matrix import PositionSpecificScoringMatrix

fasta, weights, cutoff = sys.argv[1:]
pssm = PositionSpecificScoringMatrix("ACGT", dict(zip("ACGT", numpy.loadtxt(weights).tolist())))
for record in SeqIO.parse(fasta, "fasta"):
    for strand, matrix in ("+", pssm), ("-", pssm.reverse_complement()):
        scores = matrix.calculate(record.seq)
        for start in numpy.flatnonzero(scores >= float(cutoff)):
            print(record.id, start, start + pssm.length, ".", f"{scores[start]:.6f}", strand, sep="\t")
