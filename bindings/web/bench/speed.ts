// Prints the page's times and size. It asserts no time. MULT_IDEALS names a release build of the program.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import type { Job, Query, Question, Reply } from "../page/protocol.ts";
import { DIST } from "../tests/host.ts";
import { expect, program, ROOT, test } from "../tests/support.ts";

const RUNS = 5;
const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;
const row = (...cells: string[]) => console.log(`| ${cells.join(" | ")} |`);
const ms = (time: number) => `${time.toFixed(0)} ms`;

function planeCurve(name: string): string {
  const lines = readFileSync(join(ROOT, "fixtures/bench/plane.jsonl"), "utf8").trim().split("\n");
  return (
    lines.map((line) => JSON.parse(line) as { name: string; poly: string }).find((curve) => curve.name === name)
      ?.poly ?? name
  );
}

/** Each question of the page, with the program's command for it. */
const ASKED = {
  jumps: [{ ask: "jumps", page: 1, jump: null }],
  graph: [{ ask: "graph", jump: null, is_marked: false, labels: "names" }, "resolve"],
  invariants: [{ ask: "invariants", only: null }, "invariants"],
  points: [{ ask: "points", tjurina: false }, "points"],
} satisfies Record<string, [Question, ...string[]]>;

/** Keeps the script of a worker, and the module that it is sent. */
const SPY = `window.Worker = class extends Worker {
  constructor(script) { super((window.script = script)); }
  postMessage(job) { window.module = job.module; super.postMessage(job); }
};`;

/** A name, what is asked, the curve, and whether with generators. */
const WORK: [string, keyof typeof ASKED, string, boolean][] = [
  ["jumps of x^150+y^151", "jumps", "x^150+y^151", false],
  ["generators of x^30+y^41", "jumps", "x^30+y^41", true],
  ["resolution of y^2-x^40001", "graph", "y^2-x^40001", false],
  ["resolution of (y-x-x^2)^60-x^401+x^300*y^30", "graph", "(y-x-x^2)^60-x^401+x^300*y^30", false],
  ["invariants of x^200+y^201", "invariants", "x^200+y^201", false],
  ["points of chebyshev-11-13", "points", planeCurve("chebyshev-11-13"), false],
  ["points of rational-10", "points", planeCurve("rational-10"), false],
  ["points of rational-12", "points", planeCurve("rational-12"), false],
];

test("the core in the browser, beside the program", async ({ tab }) => {
  tab.host.prelude = SPY;
  await tab.open();
  row("Work, as JSON", "Program", "Browser", "Ratio");
  for (const [name, subject, text, generators] of WORK) {
    const [of, ...command] = ASKED[subject];
    const args = [...command, `--poly=${text}`, "--format=json", ...(generators ? ["--generators"] : [])];
    let printed = "";
    const native = Array.from({ length: RUNS }, () => {
      const start = performance.now();
      printed = program(args);
      return performance.now() - start;
    });
    const query: Query = { kind: "poly", boxes: { text } };
    const question: Question = { ask: "export", of, extension: "json", generators, key: true };
    const { times, length } = await tab.run(
      async ({ query, question, runs }) => {
        const { module, script } = window as unknown as { module: WebAssembly.Module; script: string };
        const result = { times: [] as number[], length: 0 };
        for (let run = 0; run < runs; run++) {
          // A new worker each time, as the program is a new process.
          const [start, worker] = [performance.now(), new Worker(script)];
          worker.postMessage({ module, query, question } satisfies Job);
          const { data } = await new Promise<MessageEvent<Reply>>((resolve) => (worker.onmessage = resolve));
          result.times.push(performance.now() - start);
          if ("fault" in data.outcome) throw new Error(data.outcome.fault.message);
          result.length = String(data.outcome.answer).length;
          worker.terminate();
        }
        return result;
      },
      { query, question, runs: RUNS },
    );
    expect(length).toBe(printed.length);
    row(name, ms(median(native)), ms(median(times)), (median(times) / median(native)).toFixed(1));
  }
});

test("from opening the page to its first answer", async ({ tab }) => {
  tab.host.prelude = `new MutationObserver(() => {
    if (document.querySelector("[data-lambda]")) window.first ??= performance.now();
  }).observe(document, { childList: true, subtree: true });`;
  const times = [];
  for (let run = 0; run < 3 * RUNS; run++) {
    await tab.open();
    times.push(await tab.run(() => (window as unknown as { first: number }).first));
  }
  row("First answer", ms(median(times)));
});

test("from a keystroke to the painted answer", async ({ tab }) => {
  await tab.open();
  row("Curve", "Jumps", "Everything");
  for (const curve of ["y^2-x^3", "(x^2-y^3)*(y^2-x^3)", "(y^2-x^3)^2-4*x^5*y-x^7", "x^5+y^7+x^3*y^3"]) {
    const times: { jumps: number; all: number }[] = [];
    for (let run = 0; run < 3 * RUNS; run++) {
      await tab.fill("x");
      const time = await tab.run(async (curve) => {
        const box = document.querySelector("#text") as HTMLTextAreaElement;
        const start = performance.now();
        const painted = async (selector: string) => {
          do await new Promise(requestAnimationFrame);
          while (!document.querySelector(selector));
          await new Promise((resolve) => setTimeout(resolve));
          return performance.now() - start;
        };
        box.value = curve;
        box.dispatchEvent(new Event("input"));
        const [jumps, all] = await Promise.all([
          painted("#jumps [aria-busy=false] [data-lambda]"),
          painted("[data-state=idle]"),
        ]);
        return { jumps, all };
      }, curve);
      times.push(time);
    }
    row(curve, ms(median(times.map((time) => time.jumps))), ms(median(times.map((time) => time.all))));
  }
});

test("the size of each file, with gzip", () => {
  for (const name of readdirSync(DIST)) row(name, String(gzipSync(readFileSync(join(DIST, name))).length));
});
