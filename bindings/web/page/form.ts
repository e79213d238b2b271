// The boxes: what is in them, and the mark of an error.

import { type Child, find, html, remark } from "./dom.ts";
import { type Boxes, type Fault, type Kind, NAMES, type Name, OPTIONS, type Query } from "./protocol.ts";

const kindChoice = find("#kind", HTMLSelectElement);
const options = find("#options", HTMLDetailsElement);
const box = (name: Name) => find(`#${name}`, HTMLElement) as HTMLInputElement | HTMLTextAreaElement;
/** A large box lies over a copy of its text, which gives it its height and carries the mark. */
const mirror = (name: Name) => document.querySelector(`#${name} + .mirror`);

/** What an address said that the text is. It holds until the text is edited. */
let pinned: Kind | null = null;

export function read(): Query {
  const filled = NAMES.map((name) => [name, box(name).value.toWellFormed()]).filter(([, text]) => text?.trim());
  return { kind: pinned ?? (kindChoice.value as Kind), boxes: Object.fromEntries(filled) as Boxes };
}

export function write({ kind, boxes }: Query): void {
  // A box of one line would drop a line break, and so join two numbers.
  for (const name of NAMES) box(name).value = (boxes[name] ?? "").replace(/\r\n?|\n/g, mirror(name) ? "\n" : " ");
  pinned = kind;
  kindChoice.value = kind === "semigroup" || kind === "exponents" ? kind : "input";
  NAMES.forEach(unmark);
  summarise();
}

/** Options that are folded away must not change the answer unseen. */
function summarise(): void {
  const { boxes } = read();
  const set = OPTIONS.filter((name) => boxes[name]).map((name) => `${name} ${boxes[name] ?? ""}`);
  find("#options-set", HTMLElement).textContent = set.join("  ·  ");
  box("text").placeholder = boxes.surface ? "the maximal ideal; or a curve or an ideal on the surface" : "y^2-x^3";
}

export function unmark(name: Name): void {
  box(name).ariaInvalid = null;
  mirror(name)?.replaceChildren(`${box(name).value} `);
}

/** Marks the place of a fault, and gives its message. */
export function mark(fault: Fault): Child[] {
  const message = remark(fault, "fault");
  message.role = "alert";
  if (!fault.place) return [message];
  const { name, span } = fault.place;
  box(name).ariaInvalid = "true";
  if (options.contains(box(name))) options.open = true;
  if (!span) return [message];
  const text = box(name).value;
  const parts = [text.slice(0, span[0]), html("mark", {}, text.slice(...span)), `${text.slice(span[1])} `];
  const copy = mirror(name);
  copy?.replaceChildren(...parts);
  return copy ? [message] : [html("p", { class: "excerpt" }, ...parts), message];
}

export function onEdit(listener: () => void): void {
  for (const name of NAMES) {
    box(name).addEventListener("input", () => {
      if (name === "text" || (name === "surface" && pinned === "surface")) pinned = null;
      unmark(name);
      summarise();
      listener();
    });
  }
  kindChoice.addEventListener("change", () => {
    pinned = null;
    listener();
  });
}
