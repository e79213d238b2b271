// The boxes, the list of the options that are in force, and the mark of an error.

import { type Child, find, html, remark } from "./dom.ts";
import { type Fault, type Kind, NAMES, type Name, OPTIONS } from "./protocol.ts";
import type { State } from "./state.ts";
import * as store from "./store.ts";

/** The characters on either side of an error that an excerpt shows. */
const CONTEXT = 30;

const reading = find("#kind", HTMLSelectElement);
const options = find("#options", HTMLDetailsElement);
const inForce = find("#in-force", HTMLElement);
const box = (name: Name) => find(`#${name}`, HTMLElement) as HTMLInputElement | HTMLTextAreaElement;
/** A large box lies over a copy of its text, which gives it its height and carries the mark. */
const mirror = (name: Name) => document.querySelector(`#${name} + .mirror`);
/** A lone surrogate could be neither sent to the core nor put in the address. */
const text = (name: Name) => box(name).value.replace(/\p{Surrogate}/gu, "\ufffd");

/** Whether the last edit was one key. A box is then not scrolled away from its caret. */
let isKeyed = false;

export function unmark(name: Name): void {
  box(name).removeAttribute("aria-invalid");
  box(name).closest(".box")?.classList.remove("invalid");
  mirror(name)?.replaceChildren(`${box(name).value} `);
}

/** Marks the place of a fault, and gives its message. */
export function mark(fault: Fault): Child[] {
  const message = remark(fault, "fault");
  message.setAttribute("role", "alert");
  const name = NAMES.find((known) => known === fault.place?.name);
  if (!name) return [message];
  const [frame, copy, span] = [box(name).closest(".box"), mirror(name), fault.place?.span];
  box(name).setAttribute("aria-invalid", "true");
  frame?.classList.add("invalid");
  if (options.contains(box(name))) options.open = true;
  if (!span) return [message];
  const whole = box(name).value;
  const [before, wrong, after] = [whole.slice(0, span[0]), whole.slice(...span), whole.slice(span[1])];
  if (frame && copy) {
    const marked = html("mark", {}, wrong);
    copy.replaceChildren(before, marked, `${after} `);
    if (frame.scrollHeight <= frame.clientHeight) return [message];
    if (!isKeyed) frame.scrollTop = marked.offsetTop - frame.clientHeight / 2;
  }
  const lines = before.split("\n");
  const [left, right] = [lines.at(-1) ?? "", after.split("\n", 1).join()];
  const cut = (part: string) => (part.length > CONTEXT ? `${part.slice(0, CONTEXT)}…` : part);
  const excerpt = [left.length > CONTEXT ? `…${left.slice(-CONTEXT)}` : left, html("mark", {}, cut(wrong)), cut(right)];
  const line = lines.length > 1 ? [html("span", { class: "hint" }, `line ${String(lines.length)}: `)] : [];
  return [html("p", { class: "excerpt" }, ...line, ...excerpt), message];
}

/** An option, as a button that clears it. */
function chip(key: string, title: string, value: string, clear: () => void): HTMLElement {
  const button = html("button", { type: "button", "data-option": key, title: "Clear this option" });
  button.append(`${title} `, html("code", {}, value), html("span", { role: "img", "aria-label": "clear" }, "×"));
  button.addEventListener("click", () => {
    clear();
    find("summary", HTMLElement, options).focus();
  });
  return button;
}

/** `isForced` says that what a link called the text may matter. */
export function listOptions({ typed, chosen, called, reading: asked }: State, isForced: boolean): void {
  const kind = asked === "input" && isForced ? called : asked;
  const words = [...reading.options].find((option) => option.value === kind)?.text ?? kind;
  const chips = OPTIONS.flatMap((name) => {
    if (!typed[name]) return [];
    const element = chip(name, name, typed[name], () => store.clear(name));
    element.classList.toggle("overruled", chosen.at !== undefined && (name === "point" || name === "where"));
    return [element];
  });
  if (kind !== "input") chips.unshift(chip("as", "read as", words, () => store.readAs("input")));
  if (chosen.at) {
    const point = chosen.at_where ? `${chosen.at} where ${chosen.at_where}` : chosen.at;
    chips.push(chip("at", "chosen point", point, () => store.choose({ at: undefined })));
  }
  // A button that is replaced loses the focus, and a click that has begun.
  const isSame = (old: Element, index: number) => old.isEqualNode(chips[index] ?? null);
  if (chips.length !== inForce.children.length || ![...inForce.children].every(isSame)) {
    inForce.replaceChildren(...chips);
  }
}

/** Fills the boxes that differ from the state, as they do after a link. */
export function fill({ typed, reading: kind }: State): void {
  for (const name of NAMES) {
    if ((text(name).trim() ? text(name) : undefined) !== typed[name]) {
      box(name).value = typed[name] ?? "";
      isKeyed = false;
      unmark(name);
    }
  }
  reading.value = kind;
  box("text").placeholder = typed.surface ? "the maximal ideal; or a curve or an ideal on the surface" : "y^2-x^3";
}

export function listen(): void {
  for (const name of NAMES) {
    unmark(name);
    box(name).addEventListener("input", () => {
      isKeyed = Math.abs(text(name).length - (store.state.typed[name]?.length ?? 0)) === 1;
      unmark(name);
      store.type(name, text(name));
    });
  }
  reading.addEventListener("change", () => store.readAs(reading.value as Kind));
}
