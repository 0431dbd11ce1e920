import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/tools.ts',
    // No test asserts a duration. These only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
