// Long work, failures, and the folder that is served.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { DIST } from "./host.ts";
import { CUSP, expect, inWorkers, program, test, TWO_CUSPS } from "./support.ts";
import { KEYS } from "./tab.ts";

/** The worker never comes back from such a job, while `window.isHanging` is not false. */
const hangingOn = (condition: string) =>
  `${inWorkers(`const post = postMessage; self.postMessage = (reply) => { while (isChosen && job.isHanging && ${condition}); post(reply); }`)}
  const { postMessage: send, terminate } = Worker.prototype;
  Worker.prototype.postMessage = function (job) { send.call(this, { ...job, isHanging: window.isHanging ?? true }); };
  Worker.prototype.terminate = function () { document.body.dataset.ended = ""; terminate.call(this); };`;

test("with its host out of reach the page answers, stops a search and runs it again", async ({ tab }) => {
  tab.host.prelude = hangingOn('job.question.ask === "points"');
  await tab.open("#poly=x");
  await tab.run(() => document.fonts.ready.then(() => null));
  tab.host.isReachable = false;
  await tab.run(() => document.querySelector("#points")?.toggleAttribute("data-unawaited"));
  await tab.fill("y^2-77*x^3");
  await tab.click('[data-lambda="5/6"] button');
  expect(await tab.count("#graph .marked")).toBe(1);
  await expect.poll(() => tab.text("#points .body")).toBe("Computing…");
  expect(await tab.count("body[data-ended]")).toBe(0);
  await expect.poll(() => tab.isInSight("#stop")).toBe(true);
  await tab.click("#stop");
  expect(await tab.count("body[data-ended][data-state=idle]")).toBe(1);
  await tab.click('[data-lambda="1"] button');
  expect(await tab.text("#points .body")).toBe("Stopped. Run again");

  await tab.run(() => void Object.assign(window, { isHanging: false }));
  await tab.click("#points .again");
  await tab.until("[data-point]");
  await tab.fill("x, y", "#second");
  expect([await tab.lambdas(), await tab.count("#walls svg"), await tab.count(".fault")]).toEqual([CUSP, 1, 0]);
});

test("an old answer is never current, and a new input or Escape ends endless work", async ({ tab }) => {
  tab.host.prelude = hangingOn("true");
  await tab.open();
  const current = await tab.run(() => {
    const box = document.querySelector("#text") as HTMLTextAreaElement;
    box.value = "y^2-x^77";
    box.dispatchEvent(new Event("input"));
    return [...document.querySelectorAll("math, svg, .copy")].filter((shown) => !shown.closest("[inert]")).length;
  });
  expect(current).toBe(0);
  await tab.until("[data-lambda]", true);
  await tab.fill("y^2-x^3");
  expect(await tab.lambdas()).toEqual(CUSP);

  await tab.set("#text", "y^2-77*x^3");
  await tab.press(KEYS.escape);
  await tab.settled();
  expect([await tab.count("math, svg"), await tab.hash()]).toEqual([0, "#input=y^2-77*x^3"]);
  await tab.run(() => void Object.assign(window, { isHanging: false }));
  await tab.click("#jumps .again");
  expect([await tab.lambdas(), await tab.count(".again")]).toEqual([CUSP, 0]);
});

test("a trap is an error, and the next input has a new worker", async ({ tab }) => {
  tab.host.prelude = inWorkers(`let isBroken; const { parse } = JSON;
    JSON.parse = (text) => { if (isBroken ||= isChosen) throw new WebAssembly.RuntimeError("unreachable"); return parse(text); }`);
  await tab.open("#poly=y^2-x^77");
  expect(await tab.text("[role=alert]")).toContain("broke off");
  await tab.fill("y^2-x^3");
  expect(await tab.lambdas()).toEqual(CUSP);
});

test("limits are lower than the program's, and deep brackets fit the stack", async ({ tab }) => {
  await tab.open("#poly=y^2-x^200001");
  expect(await tab.text("#jumps .fault")).toContain("components (50000)");
  await tab.fill(`${"(".repeat(9000)}y^2-x^3${")".repeat(9000)}`);
  expect(await tab.lambdas()).toEqual(CUSP);
});

test("a missing core is an error and no hang, and is fetched when it is back", async ({ tab }) => {
  tab.host.missing = ".wasm";
  await tab.open();
  expect(await tab.text("[role=alert]")).toContain("could not load");
  // Nor need a host know the type of WebAssembly.
  Object.assign(tab.host, { missing: "", knowsTypes: false });
  await tab.fill("y^2-x^3");
  expect(await tab.lambdas()).toEqual(CUSP);
});

test("without its script, from a file or in an old browser, the page says why it does not run", async ({ tab }) => {
  const expectRefusal = async (address: string, words: string) => {
    await tab.visit(address);
    await tab.until("main[hidden]");
    expect(await tab.texts("body > .fault")).toEqual([expect.stringContaining(words)]);
  };
  await expectRefusal(pathToFileURL(join(DIST, "index.html")).href, "http.server");
  for (const feature of ["window.MathMLElement", "window.WebAssembly", "HTMLElement.prototype.inert"]) {
    tab.host.prelude = `delete ${feature};`;
    await expectRefusal(tab.host.address, "too old");
  }
  tab.host.missing = ".js";
  await expectRefusal(tab.host.address, "could not load");
});

test("the page has the crate's version, and its policy names no other host", async ({ tab }) => {
  await tab.open();
  expect(await tab.lambdas()).toEqual(TWO_CUSPS);
  expect(program(["--version"]).split(/\s/)).toContain(await tab.text("#version"));
  const policy = (await tab.attributes("meta[http-equiv=Content-Security-Policy]", "content")).join();
  expect(policy).toContain("default-src 'none'");
  const sources = policy.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
  expect(sources.filter((source) => !/^('(none|self|wasm-unsafe-eval|sha256-.*)'|blob:)$/.test(source))).toEqual([]);
});

test("every file that the page loads is named by its content, and all are under 2 MB compressed", () => {
  const names = readdirSync(DIST);
  expect(names.filter((name) => !/-[A-Z\d]{8}\./.test(name)).sort()).toEqual(["fonts-licence.txt", "index.html"]);
  const sizes = names.map((name) => gzipSync(readFileSync(join(DIST, name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(2_000_000);
});
