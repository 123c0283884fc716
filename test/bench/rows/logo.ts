import type { Row } from '../harness';

const againstWeblogo = {
  inputs: ['sites.fa'],
  command: 'makelogo sites.fa -o logo.png',
  peer: '`weblogo -F png`',
  peerCommand: 'weblogo -F png -f sites.fa -o logo.png',
  peerCheck: 'command -v weblogo',
};

export const rows: Row[] = [
  { job: '`makelogo`, 100,000 sites to PNG', ...againstWeblogo, setup: 'ln -s "$INPUTS/sites.fa" .', target: 10 },
  { job: '`makelogo`, 16 sites to PNG', ...againstWeblogo, setup: 'head -32 "$INPUTS/sites.fa" > sites.fa', target: 3 },
  {
    job: '`lister`, 50 kb with its ribosome sites and genes, to PDF',
    setup:
      'cp "$FIXTURES/samples/lambda.gb" .; multiscan -q lambda.gb --ecoli-rbs | orf -q - --genome lambda.gb > sites',
    command: 'lister -q lambda.gb --features sites -o map.pdf',
    peer: 'the same to SVG',
    peerCommand: 'lister -q lambda.gb --features sites -o map.svg',
    target: 1 / 1.5,
    memoryLimit: 250,
  },
];
