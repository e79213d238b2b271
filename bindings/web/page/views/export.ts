// Copying and saving results, in the formats of the program.

import { ask } from "../core.ts";
import { type Child, find, html } from "../dom.ts";
import { Panel } from "../panel.ts";
import type { Marking, Query, Subject } from "../protocol.ts";

const FORMATS = { tex: "LaTeX", tikz: "TikZ", svg: "SVG", json: "JSON", sing: "Singular", m2: "Macaulay2", csv: "CSV" };
type Extension = keyof typeof FORMATS;

const DATA: Extension[] = ["tex", "json", "sing", "m2", "csv"];
const SUBJECTS: Record<Subject, { title: string; extensions: Extension[] }> = {
  jumps: { title: "Jumps", extensions: DATA },
  graph: { title: "Dual graph", extensions: ["tikz", "svg", "json"] },
  invariants: { title: "Invariants", extensions: DATA },
  points: { title: "Singular points", extensions: DATA },
  walls: { title: "Walls", extensions: ["tikz", "svg", ...DATA] },
};

const bar = find("#export", HTMLElement);
const choice = find("#format", HTMLSelectElement);
const generators = find("#with-generators", HTMLInputElement);
const key = find("#with-key", HTMLInputElement);
const status = Panel.at("#exported");

let offered: { queries: Partial<Record<Subject, Query>>; marking: () => Marking } | null = null;

const chosen = () => choice.value.split(".") as [Subject, Extension];
const said = (words: string) => html("p", { class: "aside" }, words);

function adapt(): void {
  generators.disabled = !["jumps", "walls"].includes(chosen()[0]) || bar.dataset.equations === "false";
  key.disabled = !["tikz", "svg"].includes(chosen()[1]);
}

/** Offers each subject that has a query. */
export function offer(queries: Partial<Record<Subject, Query>>, hasEquations: boolean, marking: () => Marking): void {
  offered = { queries, marking };
  const before = choice.value;
  const groups = Object.entries(SUBJECTS).flatMap(([subject, { title, extensions }]) => {
    const option = (extension: Extension) =>
      html("option", { value: `${subject}.${extension}` }, `${title} as ${FORMATS[extension]}`);
    return queries[subject as Subject] ? [html("optgroup", { label: title }, ...extensions.map(option))] : [];
  });
  choice.replaceChildren(...groups);
  choice.value = before;
  choice.selectedIndex = Math.max(choice.selectedIndex, 0);
  bar.dataset.equations = String(hasEquations);
  bar.inert = false;
  adapt();
}

export function forget(): void {
  offered = null;
  bar.inert = true;
  status.show();
}

function deliver(way: (text: Promise<string>) => Promise<Child[]>): void {
  const [subject, extension] = chosen();
  const query = offered?.queries[subject];
  if (!offered || !query) return;
  const question = {
    ask: "export",
    subject,
    extension,
    generators: generators.checked,
    key: key.checked,
    ...offered.marking(),
  } as const;
  status.load(
    (signal) => way(ask(query, question, signal)),
    (report) => report,
  );
}

async function copy(pending: Promise<string>): Promise<Child[]> {
  try {
    // Safari allows the clipboard only during the click, so it is given the text to come.
    const blob = pending.then((text) => new Blob([text], { type: "text/plain" }));
    blob.catch(() => undefined);
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    await pending;
    return [said("Copied.")];
  } catch {
    const text = html("textarea", { readonly: "", rows: "8", "aria-label": "Text to copy" }, await pending);
    return [said("The browser keeps this page from the clipboard, so copy the text from here."), text];
  }
}

async function save(pending: Promise<string>): Promise<Child[]> {
  const name = choice.value;
  const type = name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream";
  const address = URL.createObjectURL(new Blob([await pending], { type }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
  return [said(`Saved as ${name}.`)];
}

choice.addEventListener("change", adapt);
find("#copy", HTMLElement).addEventListener("click", () => deliver(copy));
find("#save", HTMLElement).addEventListener("click", () => deliver(save));
find("#link", HTMLElement).addEventListener("click", () => {
  status.load(
    () => copy(Promise.resolve(location.href)),
    (report) => report,
  );
});
