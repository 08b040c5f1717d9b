import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/library/**/*.test.{js,ts}", "tests/unit/**/*.test.{js,ts}"],
    testTimeout: 300_000,
    server: { deps: { external: [/dist\/library/] } },
  },
});
