import { defineConfig } from 'vitest/config';

export default defineConfig({
  // No test is timed; the limit only ends a hang.
  test: {
    include: ['test/**/*.test.{js,ts}'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    isolate: false,
    // Reports carry KaTeX's style sheet, which Vitest would otherwise hand over empty.
    css: { include: [/katex/] },
  },
});
