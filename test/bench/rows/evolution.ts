import type { Row } from '../harness';

const FIND_EV_PLAIN = 'test -n "$EV_PLAIN" || EV_PLAIN="$ROOT/../shared/tools/ev-plain.c"';

export const rows: Row[] = [
  {
    job: '`ev --cycles 200000`',
    setup: `${FIND_EV_PLAIN}; cc -O2 -o ev-plain "$EV_PLAIN" -lm || true`,
    reset: 'rm -f all',
    command: 'ev --cycles 200000',
    peer: 'the model in plain C, at `-O2`',
    peerCommand: './ev-plain 200000 1',
    peerCheck: `${FIND_EV_PLAIN}; test -f "$EV_PLAIN" && command -v cc`,
    target: 10,
  },
  {
    job: '`ev --potential-sites 512 --bases-per-integer 7 --cycles 200000`, whose scores need 32 bits',
    reset: 'rm -f all',
    command: 'ev --potential-sites 512 --bases-per-integer 7 --cycles 200000',
    peer: 'the same with 6 bases per integer',
    peerCommand: 'rm -f all; ev --potential-sites 512 --bases-per-integer 6 --cycles 200000',
    target: 0.5,
  },
  {
    job: '`evmovie --cycles 2000 -o ev.gif`, 200 frames',
    setup: `ev; evd all | tr -d . | awk '{ print ">site" NR; print }' > sites.fa`,
    command: 'evmovie --cycles 2000 -o ev.gif',
    peer: '10 runs of `weblogo -F png` on 16 sequences',
    peerCommand: 'for run in $(seq 10); do weblogo -F png < sites.fa > logo.png; done',
    peerCheck: 'command -v weblogo',
    target: 1,
  },
];
