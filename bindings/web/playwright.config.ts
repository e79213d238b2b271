import { defineConfig } from "@playwright/test";

import type { Engine } from "./tests/browser.ts";

// Playwright only runs the tests. It could not drive a system's own WebKit, so tests/browser.ts drives them all.
export default defineConfig<object, { engine: Engine }>({
  projects: [
    { name: "chromium", testDir: "tests", use: { engine: "chromium" } },
    // The corpus tests the core, which is the same in each browser.
    { name: "firefox", testDir: "tests", testIgnore: "corpus.spec.ts", use: { engine: "firefox" } },
    { name: "webkit", testDir: "tests", testIgnore: "corpus.spec.ts", use: { engine: "webkit" } },
    { name: "bench", testDir: "bench", testMatch: "*.ts" },
  ],
  // No test measures time, so these only end a hang.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  workers: 1,
  // A driver now and then loses a command. A test that passes only the second time is listed as flaky.
  retries: 1,
  forbidOnly: true,
  reporter: "list",
});
