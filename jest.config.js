const shared = {
  testEnvironment: '<rootDir>/rig/jest/untracked-environment.ts',
  // A global is slow to reach from Jest's sandbox, and the virtual bench reaches for these millions of times.
  sandboxInjectedGlobals: ['Math', 'Promise', 'Uint8Array', 'Object', 'Array', 'Number', 'Map', 'Set', 'Buffer'],
  setupFiles: ['<rootDir>/test/support/set-up.js'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }] },
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/runs/'],
};

module.exports = {
  // Only a guard against a hang: no test here judges speed.
  testTimeout: 1_800_000,
  // Concurrent tests each start a process that keeps one core busy.
  maxConcurrency: require('node:os').availableParallelism(),
  testSequencer: '<rootDir>/test/support/sequencer.js',
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/test/(interop|sweep)/'],
    },
    { ...shared, displayName: 'interop', testMatch: ['<rootDir>/test/interop/**/*.test.ts'] },
    { ...shared, displayName: 'sweep', testMatch: ['<rootDir>/test/sweep/**/*.test.ts'] },
  ],
};
