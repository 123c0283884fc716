import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

function buildPrograms() {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  execFileSync('node_modules/.bin/tsx', ['src/build/build.ts'], { cwd: root, stdio: 'inherit' });
}

/** Builds dist/ before every vitest run and watch-mode rerun, because most tests execute the built programs. */
export default function setup(project) {
  buildPrograms();
  project.onTestsRerun(buildPrograms);
}
