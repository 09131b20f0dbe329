import { availableParallelism } from "node:os";

import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: ["./tests/browser/command.ts", "./tests/browser/server.ts"],
  fullyParallel: true,
  // The tests wait a good part of the time, so even two cores can run two.
  workers: Math.max(2, availableParallelism() >> 1),
  forbidOnly: true,
  timeout: 60_000,
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    // It would answer the requests that tests want to see or to fail. hosting.spec.ts allows it.
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.HEADLESS_SHELL || process.env.CHROMIUM || undefined },
  },
});
