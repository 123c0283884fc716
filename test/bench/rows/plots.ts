import { createOriginalPeer, type Row } from '../harness';

const AWK = { peer: 'awk, counting in an array', peerCommand: `awk '{n[int($1*20)" "int($2*20)]++}' $INPUTS/pairs` };
const PAIRS = { inputs: ['pairs'], memoryLimit: 150 };

/** A denplop for 200 by 200 bins. */
const CLASSIC_FILES = `ln -sf $INPUTS/pairs data
  sed '3,4s/.*/0 10 200/' $FIXTURES/reference/denplo/grey-background-with-key/in/denplop > denplop`;

const MILLION_POINTS = {
  job: 'xyplo, a million points to PNG',
  inputs: ['million-points'],
  command: 'xyplo $INPUTS/million-points -o plot.png',
  memoryLimit: 150,
};

/** Uses gnuplot's fastest PNG terminal, at the image size of xyplo. */
const createGnuplotPeer = (style: string) => ({
  peerCommand: `gnuplot -e "set terminal png size 1650,1150; set output 'peer.png'; plot '$INPUTS/million-points' with ${style}"`,
  peerCheck: 'command -v gnuplot',
});

export const rows: Row[] = [
  {
    job: 'denplo, 10 million pairs',
    ...PAIRS,
    setup: CLASSIC_FILES,
    command: 'denplo',
    ...createOriginalPeer('denplo'),
    target: 5,
  },
  {
    job: 'denplo, 10 million pairs',
    ...PAIRS,
    setup: CLASSIC_FILES,
    command: 'denplo',
    ...AWK,
    target: 8,
    runCount: 1,
  },
  {
    job: 'denplo to PNG, ranges from the data',
    ...PAIRS,
    command: 'denplo $INPUTS/pairs -o plot.png',
    ...AWK,
    target: 8,
    runCount: 1,
  },
  {
    ...MILLION_POINTS,
    peer: 'gnuplot, round points',
    ...createGnuplotPeer('points pointtype 7 pointsize 0.5'),
    target: 1.5,
  },
  { ...MILLION_POINTS, peer: 'gnuplot, one pixel a point', ...createGnuplotPeer('dots'), target: 0.8 },
];
