/** One alignment, and one pair of matrices, in each format. */

export const ALIGNMENTS = {
  FASTA: '; three\n>one first\nACGT\n>two\nac\nu t\n\n>three\nA-NT\n',
  Clustal:
    'CLUSTAL W (1.83) multiple sequence alignment\n\nseq AC 2\nseq ac 2\nx   A- 1\n    *\n\nseq GT\nseq ut\nx   NT\n     *\n',
  Stockholm: '# STOCKHOLM 1.0\n#=GF ID x\none ACG\ntwo acu\nx   A.N\n#=GC RF xxx\n\none T\ntwo t\nx   T\n//\n',
  lines: '# three\nACGT\nacut\n\nA-NT\n',
  A3M: '>one\nACGT\n>two\nAcaCUT\n>three\nA-NTtt\n',
  'Clustal without its header': 'one AC\ntwo ac\nx   A-\n\none GT\ntwo ut\nx   NT\n',
  PHYLIP: ' 3 4\none       AC\ntwo       ac\nthree     A-\n\nG T\nu t\nN T\n',
  MSF: 'x.msf MSF: 4 Type: N Check: 0 ..\n\n Name: one Len: 4\n Name: two Len: 4\n Name: x Len: 4\n//\n\n    1  4\none AC GT\ntwo ac ut\n  x A. NT\n',
  Nexus:
    "#NEXUS\n[a [nested] remark;]\nbegin data;\ndimensions ntax=3 nchar=4;\nformat interleave;\nmatrix\n'it''s a' AC\nb_c ac\nx A- [2]\n\n'it''s a' GT\n'b c' ut\nx NT\n;\nend;\n",
  PIR: '>DL;one\nfirst\nAC GT*\n>DL;two\n\nac\nut\n*\n\n>DL;x\nlast\nA-NT*\n',
  FASTQ: '@one\nACGT\n+\nIIII\n@two\nacut\n+two\n@III\n@x\nA.NT\n+\nI!!I\n',
  IntelliGenetics: '; first\na\nACGT1\n;\nb\nac\nut\n;\nc\nA-NT\n',
  'a column under a heading': 'site\nACGT\nacut\nA_NT\n',
  'numbered lines': '1 ACGT\n2 acut\n3 A-NT\n',
  CSV: 'My sites,,\nname,Sequence,score\n"one, first",ACGT,1.5\ntwo,acut,2\n,,\nx,A-NT,\n',
  'lines with full stops': 'acgt.\nacut.\na-nt.\n',
};

export const MATRICES = {
  JASPAR: `>M1 alpha
A  [ 8  0 2 ]
C  [ 0 10 2 ]
G  [ 1  0 2 ]
T  [ 1  0 4 ]
>M2
A [0]
C [0]
G [4]
T [0]
`,
  MEME: `MEME version 4

ALPHABET= ACGT

Background letter frequencies
A 0.25 C 0.25 G 0.25 T 0.25

MOTIF M1 alpha
letter-probability matrix: alength= 4 w= 3 nsites= 10 E= 4.1e-009
 0.800000 0.000000 0.100000 0.100000
 0.000000 1.000000 0.000000 0.000000
 0.200000 0.200000 0.200000 0.400000

MOTIF M2
letter-probability matrix: nsites= 4
0 0 1 0
`,
  TRANSFAC: `VV  two matrices
//
AC  M1
XX
ID  alpha
P0   A   C   G   T
01   8   0   1   1   A
02   0  10   0   0   C
03   2   2   2   4   N
XX
//
ID  M2
PO   A   C   G   T
01 0.0 0.0 4.0 0.0
//
`,
};
