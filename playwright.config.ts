import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/server.ts",
  fullyParallel: true,
  forbidOnly: true,
  timeout: 60_000,
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    launchOptions: { executablePath: process.env.CHROMIUM || undefined },
  },
});
