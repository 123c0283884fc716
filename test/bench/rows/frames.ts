import { createOriginalPeer, type Row } from '../harness';

const LARGE_FRAME = `(echo P6 1000 1000 255; head -c 3000000 /dev/zero) > frame; printf '1.07\\n1 1\\n1000 1000\\n' > gifnormalizep`;
const FRAMES = `for i in $(seq 10 39); do
  makelogo "$FIXTURES"/examples/common/sites.fa --title "frame $i" --dpi 100 -o f$i.png; done`;

export const rows: Row[] = [
  {
    job: '`orf`, the proteins of all six frames of E. coli 536',
    inputs: ['genome.fa'],
    command: 'orf -q "$INPUTS/genome.fa" -o frames.faa',
    peer: 'EMBOSS getorf',
    peerCommand: 'getorf "$INPUTS/genome.fa" -find 1 -minsize 297 -outseq frames.faa -auto',
    peerCheck: 'command -v getorf',
    target: 0.4,
  },
  {
    job: '`gifnormalize`, a picture of 1,000 by 1,000',
    setup: LARGE_FRAME,
    command: 'gifnormalize < frame',
    ...createOriginalPeer('gifnormalize'),
    peerCommand: `${createOriginalPeer('gifnormalize').peerCommand} < frame`,
    target: 1,
  },
  {
    job: '`gifnormalize`, 30 PNG frames into a film',
    setup: FRAMES,
    command: 'gifnormalize f*.png -o film.gif',
    peer: 'netpbm and gifsicle',
    peerCommand: `for f in f*.png; do pngtopnm $f | pnmquant 256 | pamtogif > $f.gif; done; gifsicle -O1 f*.png.gif > film.gif`,
    peerCheck: 'command -v pnmquant && command -v gifsicle',
    target: 3,
    runCount: 1,
  },
];
