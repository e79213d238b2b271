// Long work, failures, and the folder that is served.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { expect, type Page } from "@playwright/test";

import { DIST, lambdas, open, settled, test, TWO_CUSPS, type } from "./support.ts";

const CUSP = ["5/6", "1", "11/6", "2"];

/** Serves the worker with a change to its replies or to the module, for jobs whose text has `77`. */
async function patchWorker(page: Page, patch: string): Promise<void> {
  const watch = `let isChosen; addEventListener("message", (job) => isChosen = job.data.query.boxes.text.includes("77"));`;
  const body = `${watch}\n${patch};\n${readFileSync(join(DIST, "worker.js"), "utf8")}`;
  await page.context().route("**/worker.js", (route) => route.fulfill({ body, contentType: "text/javascript" }));
}

/** The worker never comes back from such a job. */
const hangingOn = (condition: string) =>
  `const post = postMessage; self.postMessage = (reply) => { while (isChosen && ${condition}); post(reply); }`;

test("the page answers while the singular points are sought, and Stop ends the search", async ({ page }) => {
  await patchWorker(page, hangingOn("reply.outcome.answer?.points"));
  await open(page);
  await page.locator("#text").fill("y^2-77*x^3");
  await page.locator('[data-lambda="5/6"]:not([inert] *)').click();
  await expect(page.locator("#graph .marked")).toBeVisible();
  await expect(page.locator("#points")).toContainText("Computing");
  const ended = Promise.race(page.workers().map((worker) => worker.waitForEvent("close", { timeout: 60_000 })));
  await page.locator("#stop").click();
  await ended;
  await expect(page.locator("#points")).toContainText("Stopped");
  await expect(page.locator("#stop")).toBeHidden();
  await type(page, "y^2-x^3");
  expect(await lambdas(page)).toEqual(CUSP);
});

test("an old answer is never current, and a new input or Escape ends endless work", async ({ page }) => {
  await patchWorker(page, hangingOn("true"));
  await open(page);
  const current = await page.locator("#text").evaluate((box: HTMLTextAreaElement) => {
    box.value = "y^2-x^77";
    box.dispatchEvent(new Event("input"));
    return [...document.querySelectorAll("math, svg, #copy")].filter((shown) => !shown.closest("[inert]")).length;
  });
  expect(current).toBe(0);
  await expect(page.locator("[data-lambda]")).toHaveCount(0);
  await type(page, "y^2-x^3");
  expect(await lambdas(page)).toEqual(CUSP);

  await page.locator("#text").fill("y^2-x^77");
  await page.keyboard.press("Escape");
  await settled(page);
  await expect(page.locator("math, svg")).toHaveCount(0);
  await expect(page.locator("#jumps")).toContainText("Stopped");
  expect(page.url()).toContain("=y^2-x^77");
});

test("a trap is an error, and the next input has a new worker", async ({ page }) => {
  const trap = `let isBroken; const { parse } = JSON;
    JSON.parse = (text) => { if (isBroken ||= isChosen) throw new WebAssembly.RuntimeError("unreachable"); return parse(text); }`;
  await patchWorker(page, trap);
  await open(page, "#poly=y^2-x^77");
  await expect(page.getByRole("alert")).toContainText("broke off");
  await type(page, "y^2-x^3");
  expect(await lambdas(page)).toEqual(CUSP);
});

test("limits are lower than the program's, and deep brackets fit the stack", async ({ page }) => {
  await open(page, "#poly=y^2-x^200001");
  await expect(page.locator("#jumps .fault")).toContainText("components (50000)");
  await type(page, `${"(".repeat(9000)}y^2-x^3${")".repeat(9000)}`);
  expect(await lambdas(page)).toEqual(CUSP);
});

for (const file of ["core.wasm", "worker.js"]) {
  test(`a missing ${file} is an error, and no hang`, async ({ page }) => {
    await page.context().route(`**/${file}`, (route) => route.fulfill({ status: 404 }));
    await open(page);
    await expect(page.getByRole("alert")).toContainText("could not load");
    await type(page, "y^2-x^3");
    await expect(page.getByRole("alert")).toContainText("could not load");
  });
}

test("a host need not know the type of WebAssembly", async ({ page }) => {
  await page.route("**/core.wasm", (route) =>
    route.fulfill({ path: join(DIST, "core.wasm"), contentType: "application/octet-stream" }),
  );
  await open(page);
  expect(await lambdas(page)).toEqual(TWO_CUSPS);
});

test("opened as a file, the page says how to serve it", async ({ page }) => {
  await page.goto(pathToFileURL(join(DIST, "index.html")).href);
  await expect(page.getByText("http.server")).toBeVisible();
  await expect(page.locator("#text")).toBeHidden();
});

test("the page's policy names no other host", async ({ page }) => {
  await open(page);
  const policy = (await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content")) ?? "";
  expect(policy).toContain("default-src 'none'");
  const sources = policy.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'", "'wasm-unsafe-eval'"]));
});

test("the whole page is under 2 MB compressed", () => {
  const sizes = readdirSync(DIST).map((name) => gzipSync(readFileSync(join(DIST, name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(2_000_000);
});
