// A browser with the page for each test, and the program beside it.

import { spawnSync } from "node:child_process";
import { join } from "node:path";

import { test as base, expect } from "@playwright/test";

import { Browser, type Engine } from "./browser.ts";
import { Host } from "./host.ts";
import { Tab } from "./tab.ts";

export { expect };

export const ROOT = join(import.meta.dirname, "../../..");
export const CUSP = ["5/6", "1", "11/6", "2"];
export const TWO_CUSPS = ["1/2", "7/10", "9/10", "1", "3/2", "17/10", "19/10", "2"];
/** The labels that are marked in the graph. */
export const RED = '#graph text[fill="#c62828"]';

/** Every test also fails on an uncaught error, a breach of the page's policy, or a request outside its folder. */
export const test = base.extend<{ tab: Tab }, { engine: Engine; driven: Browser }>({
  engine: ["chromium", { scope: "worker", option: true }],
  driven: [
    async ({ engine }, use) => {
      const browser = await Browser.start(engine);
      await use(browser);
      await browser.stop();
    },
    { scope: "worker" },
  ],
  tab: async ({ driven }, use) => {
    const tab = new Tab(driven, await new Host().start());
    await use(tab);
    await tab.leave();
    tab.host.stop();
    expect([...tab.faults, ...tab.host.strays]).toEqual([]);
  },
});

/** A script for `Host.prelude` that changes every worker. `isChosen` says whether the text of its job has `77`. */
export function inWorkers(patch: string): string {
  const watch = `let isChosen, job; addEventListener("message", ({ data }) => isChosen = (job = data).query.boxes.text.includes("77"));`;
  return `window.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [${JSON.stringify(`${watch}\n${patch};\n`)}, ...parts] : parts, options);
    }
  };`;
}

export function run(args: string[], input = "") {
  const path = process.env.MULT_IDEALS ?? join(ROOT, "target/debug/mult-ideals");
  const result = spawnSync(path, args, { input, encoding: "utf8", maxBuffer: 1 << 30 });
  if (result.status === null) throw result.error ?? new Error(`${path} was killed`);
  return result;
}

export function program(args: string[], input = ""): string {
  const { status, stdout, stderr } = run(args, input);
  expect(status, stderr).toBe(0);
  return stdout;
}
