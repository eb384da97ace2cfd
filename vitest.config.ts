import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    isolate: false,
    // By default one core is left idle, which on two is half of them.
    maxWorkers: Math.min(availableParallelism(), 8),
  },
});
