// Using the page as a reader does, and running the program beside it.

import { spawnSync } from "node:child_process";
import { join } from "node:path";

import { test as base, expect, type Locator, type Page } from "@playwright/test";

export const ROOT = join(import.meta.dirname, "../../..");
export const DIST = join(import.meta.dirname, "../dist");
export const TWO_CUSPS = ["1/2", "7/10", "9/10", "1", "3/2", "17/10", "19/10", "2"];

/** Every test also fails on an uncaught error, a breach of the page's policy, or a request outside its folder. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on("request", (request) => {
      const isOwn = [baseURL ?? "", "blob:", "file:"].some((start) => request.url().startsWith(start));
      if (!isOwn) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Waits for all work, but that of a part which a test has given `data-unawaited`. */
export async function settled(page: Page): Promise<void> {
  const isIdle = () =>
    document.body.dataset.state && !document.querySelector("[aria-busy=true]:not([data-unawaited] *)");
  await page.waitForFunction(isIdle, null, { timeout: 300_000 });
}

export async function open(page: Page, hash = ""): Promise<void> {
  await page.goto("about:blank");
  await page.goto(`./${hash}`);
  await settled(page);
}

/** Follows a link within the open page. */
export async function follow(page: Page, keys: [string, string][]): Promise<void> {
  const hash = `#${keys.map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`;
  await page.evaluate(async (hash) => {
    history.replaceState(null, "", "#");
    location.hash = hash;
    await new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
  }, hash);
  await settled(page);
}

export async function type(page: Page, text: string, box = "#text"): Promise<void> {
  await page.locator(box).fill(text);
  await settled(page);
}

export const lambdas = (page: Page) =>
  page.locator("[data-lambda]").evaluateAll((rows) => rows.map((row) => row.getAttribute("data-lambda")));

export async function copied(page: Page, format: string): Promise<string> {
  await page.locator("#format").selectOption(format, { force: true });
  await page.locator("#copy").dispatchEvent("click");
  await settled(page);
  expect(await page.locator("#exported").textContent()).toBe("Copied.");
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The typeset mathematics of each element, spelt as the program does but for `*`. */
export function spelt(elements: Locator): Promise<string[]> {
  return elements.evaluateAll((all) => {
    const spell = (node: Node): string => {
      const parts = [...node.childNodes].map(spell);
      const [first = "", second = "", third = ""] = parts;
      if (node.nodeName === "mfrac") return `${first}/${second}`;
      if (node.nodeName === "msup") return `${first}^${second}`;
      if (node.nodeName === "msubsup") return `${first}${second}^${third}`;
      return node instanceof Text ? node.data.replaceAll("−", "-") : parts.join("");
    };
    return all.map(spell);
  });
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
