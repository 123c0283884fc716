import type { Row } from '../harness';

const createCaseSetup = (name: string): string => `cp "$FIXTURES"/reference/${name}/in/* .; chmod u+w *`;
const LAMBDA = '"$FIXTURES"/reference/_data/lambda';
const SMALL_BOOK = 'ev; evd; cp sites sequ; makebk sequ -o book';
const MATRIX = `${SMALL_BOOK}; ri book --ribl ribl -o /dev/null`;

/** The command of each text-only program, mapped to the setup command that creates its small input. */
const SMALL_JOBS = {
  alist: createCaseSetup('alist/coordinates-labels-values'),
  alpro: createCaseSetup('alpro/dna-exact-correction'),
  catal: createCaseSetup('catal/dbbk-book'),
  cluster: createCaseSetup('cluster/four-related-sources'),
  comp: SMALL_BOOK,
  dalvec: createCaseSetup('dalvec/normal'),
  dbbk: `cp ${LAMBDA}.gb db`,
  delila: `${createCaseSetup('delila/directions')}; catal`,
  denplo: createCaseSetup('denplo/white-background-no-key'),
  encode: SMALL_BOOK,
  'encode book --range 0,5': SMALL_BOOK,
  'ev --fresh --cycles 10': 'true',
  evd: 'ev',
  indana: createCaseSetup('indana/middle-range-with-breaks'),
  index: createCaseSetup('index/flanks-both-strands'),
  'makebk sequ': SMALL_BOOK,
  makedate: 'true',
  malign: createCaseSetup('malign/single-run-no-shuffle'),
  malin: createCaseSetup('malin/best-class'),
  'multiscan --ecoli-rbs': SMALL_BOOK,
  orf: createCaseSetup('orf/both-strands-all-stops'),
  ri: createCaseSetup('ri/pipeline-defaults'),
  rseq: createCaseSetup('rseq/exact-small-sample'),
  scan: MATRIX,
  sites: createCaseSetup('sites/one-experiment'),
  tod: createCaseSetup('tod/edit-every-kind'),
};

export const rows: Row[] = Object.entries(SMALL_JOBS).map(([command, setup]) => ({
  job: `\`${command}\`, small input`,
  setup,
  command,
  peer: '`node -e 0`',
  peerCommand: 'node -e 0',
  target: 1 / 1.4,
  runCount: 41,
}));
