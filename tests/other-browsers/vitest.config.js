import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/other-browsers/*.test.ts"],
    reporters: "verbose",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    server: { deps: { external: [/dist\/library/] } },
  },
});
