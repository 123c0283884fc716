import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const defineSuite = (name: string, globalSetup: string): TestProjectInlineConfiguration => ({
  extends: true,
  test: { name, include: [`test/${name}/**/*.test.ts`], globalSetup },
});

export default defineConfig({
  test: {
    projects: [
      defineSuite('unit', 'test/support/generate-assets.ts'),
      defineSuite('integration', 'test/support/build.ts'),
    ],
    setupFiles: ['test/support/setup.ts'],
    // An integration test imports none of the sources of the programs that it starts.
    forceRerunTriggers: ['**/src/**'],
    // A worker mostly waits for the program that it started.
    maxWorkers: '100%',
    // A property that is not awaited would otherwise pass without being checked.
    expect: { requireAssertions: true },
    // Only a guard against hangs: most tests start whole programs, on machines of any speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
