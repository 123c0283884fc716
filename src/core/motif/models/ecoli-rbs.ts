// Written by src/build/ecoli-rbs.sh. Do not edit.
export const ECOLI_RBS = `multiscan model 1
* Ribosome binding sites of E. coli 536, from the 4278 starts that Prodigal predicts beyond base 300000.
cutoff 8
ribl "sd"
      -3        4 frombase, tobase
    0.520792  -0.577401  -0.583451   0.294321       -3     1535      717      714     1312
    0.735241   0.045294   0.068626  -1.981082       -2     1781     1104     1122      271
    1.216380  -1.366263  -0.397895  -0.921124       -1     2486      415      812      565
   -1.791768  -3.796444   1.786565  -2.412179        0      309       77     3691      201
  -10.063905  -3.777829   1.959484  -4.777829        1        0       78     4161       39
    1.571127  -1.555436 -10.063905  -0.541630        2     3179      364        0      735
    0.195335  -1.628603   0.857122  -0.476391        3     1225      346     1938      769
    0.684962  -0.834412  -0.415772   0.111695        4     1720      600      802     1156
  4.973773 bits = mean (Rsequence of selected region)
  2.675978 bits = standard deviation
  9.331673 bits = Ri of consensus sequence from -3 to 4
-30.318064 bits = Ri of anticonsensus sequence from -3 to 4
 -9.479094 bits = average Ri for random sequence from -3 to 4
4278 n, number of sequences used to create the matrix
asymmetric symmetry of the matrix
-5000.000000 Ri bound: lower bound on Ri
100.000000 Z bound: lower bound on Z
  1.000000 P bound: upper probability
.

gap
6 128
7 232
8 372
9 783
10 868
11 643
12 523
13 328
14 234
15 167
ribl "ir"
      -3       12 frombase, tobase
    0.704954  -0.467041  -0.091687  -0.500988       -3     1744      774     1004      756
    0.010911   0.090321  -0.824826   0.445554       -2     1078     1139      604     1457
    0.071196   0.032166  -0.567376   0.322632       -1     1124     1094      722     1338
    1.861582 -1000.000000  -1.727840  -3.997142        0     3888        0      323       67
  -1000.000000 -1000.000000 -1000.000000   1.999490        1        0        0        0     4278
  -1000.000000 -1000.000000   1.999490 -1000.000000        2        0        0     4278        0
    0.951487  -0.595625  -0.273697  -0.796444        3     2069      708      885      616
    0.579723   0.166790  -0.660219  -0.417572        4     1599     1201      677      801
    0.421592  -0.410386  -0.561394   0.297616        5     1433      805      725     1315
    0.722222  -0.220880  -0.119251  -0.810565        6     1765      918      985      610
    0.714846  -0.303343  -0.916026   0.024232        7     1756      867      567     1088
    0.312895  -0.354147  -0.238272   0.171587        8     1329      837      907     1205
    0.470099  -0.142878  -0.252659  -0.203696        9     1482      969      898      929
    0.273276  -0.199045  -0.913484   0.473016       10     1293      932      568     1485
    0.324787  -0.224027  -0.516336   0.251919       11     1340      916      748     1274
    0.462290  -0.141390  -0.071709  -0.390805       12     1474      970     1018      816
  6.455737 bits = mean (Rsequence of selected region)
  2.256532 bits = standard deviation
 12.766659 bits = Ri of consensus sequence from -3 to 12
-3008.065269 bits = Ri of anticonsensus sequence from -3 to 12
  1.738765 bits = average Ri for random sequence from -3 to 12
4278 n, number of sequences used to create the matrix
asymmetric symmetry of the matrix
-5000.000000 Ri bound: lower bound on Ri
100.000000 Z bound: lower bound on Z
  1.000000 P bound: upper probability
.

`;
