import { defineConfig } from "@playwright/test";
import { findProgram } from "./scripts/lib/process.js";

const port = Number(process.env.VARIATE_TEST_PORT ?? 4817);

export default defineConfig({
  testDir: "tests/web",
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  retries: 0,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1280, height: 800 },
    launchOptions: {
      executablePath: findProgram("chromium"),
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--no-first-run",
      ],
    },
  },
  webServer: { command: `node bin/variate-lab.js --port ${port}`, url: `http://127.0.0.1:${port}` },
});
