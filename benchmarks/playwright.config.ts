import { defineConfig } from "@playwright/test";

import tests from "../playwright.config";

export default defineConfig({ ...tests, testDir: ".", testMatch: "*.bench.ts", globalSetup: "../tests/browser/server.ts", workers: 1, timeout: 900_000 });
