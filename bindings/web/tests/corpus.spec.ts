// The page against the native program, on all of fixtures/corpus. This finds what overflows in 32 bits.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, program, ROOT, run, test } from "./support.ts";
import type { Keys, Tab } from "./tab.ts";

interface Entry {
  name?: string;
  poly?: string;
  ideal?: string;
  ideals?: string[];
  branches?: unknown;
  over?: string;
  field?: string;
  point?: string;
  to?: string;
  resolution?: object;
  degree?: number;
  text?: string;
  args?: string[];
  graph?: string;
  file?: string;
  means?: string[];
}

interface Link {
  lambda: string;
  multiplicity?: number | null;
  generators?: string[];
}

const CORPUS = join(ROOT, "fixtures/corpus");

/** The keys of the address are the options of the program. */
function keysOf(entry: Entry): Keys {
  const { args = [], text = "", graph, resolution } = entry;
  const paired = args.length % 2 ? ["--poly", ...args] : args;
  const options = paired.flatMap((arg, index): Keys => (index % 2 ? [] : [[arg.slice(2), paired[index + 1] ?? ""]]));
  const named = (["poly", "ideal", "over", "field", "point"] as const).flatMap((key): Keys =>
    entry[key] ? [[key, entry[key]]] : [],
  );
  if (named.length > 0) return named;
  if (Array.isArray(entry.branches)) return (entry.branches as string[][]).map((pair) => ["param", pair.join()]);
  if (resolution) return [["graph", JSON.stringify(resolution)]];
  return "text" in entry ? [[graph ? "graph" : "poly", text], ...options] : options;
}

function native(keys: Keys) {
  const args = keys.map(([key, value]) => `--${key}=${key === "graph" ? "-" : value}`);
  return { args, input: keys.find(([key]) => key === "graph")?.[1] ?? "" };
}

/** Texts are compared, as parsing would round large integers. Only the name of a graph differs. */
async function expectSame(tab: Tab, part: string, command: string[], keys: Keys): Promise<void> {
  const { args, input } = native(keys);
  const unnamed = (json: string) => (input ? json.replace(/"input":.*/, "") : json);
  expect(unnamed(await tab.exported(part, "json"))).toBe(
    unnamed(program([...command, ...args, "--format=json"], input)),
  );
}

async function compareTable(tab: Tab, keys: Keys): Promise<void> {
  const { args, input } = native(keys);
  const shown = await tab.lambdas();
  const wanted = [`--to=${shown.length < 50 ? "2" : (shown.at(-1) ?? "")}`, ...(input ? [] : ["--generators"])];
  const { start, jumps } = JSON.parse(program([...args, ...wanted, "--format=json"], input)) as {
    start: Link;
    jumps: Link[];
  };
  expect(shown).toEqual(jumps.map((jump) => jump.lambda));
  const multiplicities = await tab.spelt("[data-lambda] > :nth-child(2)");
  expect(multiplicities).toEqual(jumps.map((jump) => String(jump.multiplicity ?? "∞")));
  if (input) return;
  await tab.run(() => document.querySelectorAll<HTMLElement>("#jumps .more").forEach((more) => more.click()));
  const cells = await tab.spelt("#jumps .ideal");
  [start, ...jumps].forEach((link, index) => {
    const [whole, cell = ""] = [`(${link.generators?.join(",") ?? ""})`.replaceAll("*", ""), cells[index]];
    const cut = cell.indexOf("⋯") - 1;
    expect(cut > 0 ? cell.slice(0, cut) : cell).toBe(cut > 0 ? whole.slice(0, cut) : whole);
  });
}

async function compareSpelling(tab: Tab, keys: Keys): Promise<void> {
  const { args, input } = native(keys);
  const { status, stderr } = run([...args, "--format=json"], input);
  if (status === 0) {
    await expectSame(tab, "#jumps", [], keys);
    // Typed into the box, with no key to say what it is, it must mean the same.
    const text = await tab.value();
    await tab.fill(`${text} `);
    return expectSame(tab, "#jumps", [], keys);
  }
  expect(await tab.lambdas(), stderr).toEqual([]);
  expect(await tab.text("#error")).not.toMatch(/--[a-z]|internal|broke off/);
}

async function compare(tab: Tab, entry: Entry): Promise<void> {
  if (entry.ideals) {
    const keys = entry.ideals.map((ideal): Keys[number] => ["ideal", ideal]);
    await tab.follow([...keys, ["box", entry.to ?? ""]]);
    return expectSame(tab, "#walls", ["mixed", `--to=${entry.to ?? ""}`], keys);
  }
  // A file of several equations is for the program's batches. The page takes each that it means.
  if (entry.file) {
    for (const ideal of entry.means ?? []) await compare(tab, { args: ["--ideal", ideal] });
    return;
  }
  const keys = keysOf(entry);
  await tab.follow(keys);
  if (!entry.name) return compareSpelling(tab, keys);
  if (entry.degree) return expectSame(tab, "#points", ["points"], keys);
  await compareTable(tab, keys);
  await expectSame(tab, "#jumps", [], keys);
  if (!entry.over) await expectSame(tab, "#invariants", ["invariants"], keys);
}

for (const file of readdirSync(CORPUS)) {
  test(`the page agrees with the program on ${file}`, async ({ tab }) => {
    const lines = readFileSync(join(CORPUS, file), "utf8").trim().split("\n");
    await tab.open();
    await tab.run(() => {
      const all = <T extends HTMLElement>(selector: string) => document.querySelectorAll<T>(selector);
      all<HTMLInputElement>("[name=generators]").forEach((box) => (box.checked = false));
      // A hard germ may have a very hard whole curve. Where the corpus has the points, they are exported.
      all("#points, #analytic, #branches").forEach((part) => part.toggleAttribute("data-unawaited"));
      // Only the content is compared, and laying it out would take most of the time.
      all("#answer").forEach((part) => (part.style.display = "none"));
    });
    for (const line of lines) await test.step(line.slice(0, 90), () => compare(tab, JSON.parse(line) as Entry));
  });
}
