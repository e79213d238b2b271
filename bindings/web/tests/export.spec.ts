// Copy and Save.

import { readFile } from "node:fs/promises";
import { join } from "node:path";

import { expect, program, test } from "./support.ts";

test("every part is exported in each format as the program writes it", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3&second=x,y^2&box=1,2&show=bernstein,proximity");
  const commands: Record<string, string[]> = {
    walls: ["mixed", "--ideal=x,y^2", "--to=1,2", "--generators"],
    jumps: ["--generators"],
    graph: ["resolve"],
    points: ["points"],
    invariants: ["invariants"],
    analytic: ["invariants", "--only=tjurina"],
    bernstein: ["bernstein"],
    branches: ["branches"],
    proximity: ["invariants", "--only=proximity_matrix"],
  };
  const names: Record<string, string> = { tex: "latex", sing: "singular" };
  for (const [part, [command = "", ...options]] of Object.entries(commands)) {
    const extensions = await tab.attributes(`#${part} > .export option`, "value");
    expect(extensions).toContain("json");
    for (const extension of extensions.map(String)) {
      const expected = program([command, "--poly=y^2-x^3", ...options, `--format=${names[extension] ?? extension}`]);
      expect(await tab.exported(`#${part}`, extension), `${part}.${extension}`).toBe(expected.replaceAll("\r", ""));
    }
  }
  const resolution = (json: string) => (JSON.parse(json) as { resolution: object }).resolution;
  const mixed = program(["mixed", "--poly=y^2-x^3", "--ideal=x,y^2", "--format=json"]);
  expect(resolution(await tab.exported("#common", "json"))).toEqual(resolution(mixed));
});

test("Copy puts the marked graph on the clipboard", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3&jump=1");
  await tab.click("#graph .copy");
  expect(await tab.text("#graph .exported")).toBe("Copied.");
  expect(await tab.pasted()).toBe(program(["resolve", "y^2-x^3", "--at=1", "--format=tikz"]));
});

test("Save writes a file", async ({ tab }) => {
  const { engine, downloads } = tab.browser;
  // WebKit's browser for tests asks where to save in a window that no driver can reach. There the download is
  // caught as it leaves the page.
  if (engine === "webkit") {
    tab.host.prelude = `const create = URL.createObjectURL, blobs = {};
      URL.createObjectURL = (blob) => { const url = create(blob); blobs[url] = blob; return url; };
      HTMLAnchorElement.prototype.click = async function () { window.saved = [this.download, await blobs[this.href].text()]; };`;
  }
  const file = join(downloads, "jumps.tex");
  const saved = async () =>
    engine === "webkit"
      ? tab.run(() => (window as { saved?: string[] }).saved)
      : ["jumps.tex", await readFile(file, "utf8").catch(() => null)];
  await tab.open("#poly=y^2-x^3");
  await tab.click("#jumps [name=generators]");
  await tab.click("#jumps .save");
  await expect.poll(saved).toEqual(["jumps.tex", program(["y^2-x^3", "--format=latex"])]);
});
