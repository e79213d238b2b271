// Copying and saving results, in the formats of the program. Each part has its own bar for that.

import { ask } from "../core.ts";
import { type Child, find, html } from "../dom.ts";
import { Panel } from "../panel.ts";
import type { Part } from "../part.ts";
import type { Question } from "../protocol.ts";
import { link } from "../store.ts";

const FORMATS = { tex: "LaTeX", tikz: "TikZ", svg: "SVG", json: "JSON", sing: "Singular", m2: "Macaulay2", csv: "CSV" };
type Extension = keyof typeof FORMATS;

export const DATA: Extension[] = ["tex", "json", "sing", "m2", "csv"];
export const PICTURES: Extension[] = ["tikz", "svg"];

const bars: ((hasEquations: boolean) => void)[] = [];

const said = (words: string) => html("p", { class: "aside" }, words);

async function copy(pending: Promise<string>): Promise<Child[]> {
  try {
    if ("ClipboardItem" in window) {
      // Safari allows the clipboard only during the click, so it is given the text to come.
      const blob = pending.then((text) => new Blob([text], { type: "text/plain" }));
      blob.catch(() => undefined);
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
      await pending;
    } else await navigator.clipboard.writeText(await pending);
    return [said("Copied.")];
  } catch {
    const text = html("textarea", { readonly: "", rows: "8", "aria-label": "Text to copy" }, await pending);
    return [said("The browser keeps this page from the clipboard, so copy the text from here."), text];
  }
}

async function save(pending: Promise<string>, name: string): Promise<Child[]> {
  const type = name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream";
  const address = URL.createObjectURL(new Blob([await pending], { type }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
  return [said(`Saved as ${name}.`)];
}

/** Tells how an export went. One that is stopped leaves nothing, as its button runs it again. */
class Status extends Panel {
  constructor(after: HTMLElement) {
    super(html("div", { class: "exported", hidden: "" }));
    after.after(html("div", { role: "status" }, this.frame));
  }

  override stop(): void {
    this.show();
  }
}

/** Fills the `.export` of a part. Its files are named after the part. */
export function offer(part: Part<Question>, extensions: Extension[], hasGenerators = false): void {
  const bar = find(":scope > .export", HTMLElement, part.frame);
  const formats = extensions.map((extension) => html("option", { value: extension }, FORMATS[extension]));
  const format = html("select", { "aria-label": "Format" }, ...formats);
  const checkbox = (name: string) => html("input", { type: "checkbox", name, checked: "" });
  const [generators, key] = [checkbox("generators"), checkbox("key")];
  const [withGenerators, withKey] = [
    html("label", {}, generators, " with generators"),
    html("label", {}, key, " with key"),
  ];
  const status = new Status(bar);
  const button = (title: string, deliver: (text: Promise<string>) => Promise<Child[]>) => {
    const element = html("button", { type: "button", class: `plain ${title.toLowerCase()}` }, title);
    element.addEventListener("click", () => {
      if (!part.asked) return;
      const { query, question: of } = part.asked;
      const options = { extension: format.value, generators: generators.checked, key: key.checked };
      status.load(
        (signal) => deliver(ask(query, { ask: "export", of, ...options }, signal)),
        (report) => report,
      );
    });
    return element;
  };
  const buttons = [button("Copy", copy), button("Save", (text) => save(text, `${part.frame.id}.${format.value}`))];
  bar.append(withGenerators, withKey, html("span", {}, format, ...buttons));
  bar.setAttribute("role", "group");
  bar.setAttribute("aria-label", `Export of ${part.frame.id}`);

  const adapt = () => (withKey.hidden = !PICTURES.includes(format.value as Extension));
  format.addEventListener("change", adapt);
  adapt();
  let asked = part.asked;
  bars.push((hasEquations) => {
    if (part.asked !== asked) status.show();
    asked = part.asked;
    bar.inert = !asked;
    if (asked) withGenerators.hidden = !hasGenerators || !hasEquations;
  });
}

const linkStatus = new Status(find("#share", HTMLElement));
let copiedLink = "";

find("#link", HTMLElement).addEventListener("click", () => {
  copiedLink = link();
  linkStatus.load(
    () => copy(Promise.resolve(copiedLink)),
    (report) => report,
  );
});

export function update(hasEquations: boolean): void {
  for (const bar of bars) bar(hasEquations);
  if (copiedLink && copiedLink !== link()) linkStatus.show();
}
