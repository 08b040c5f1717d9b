import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/{library,unit,package}/**/*.test.{js,ts}"],
    maxWorkers: "100%",
    testTimeout: 300_000,
    server: { deps: { external: [/dist\/library/] } },
  },
});
