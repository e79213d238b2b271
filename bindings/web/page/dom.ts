// Building elements. A string always becomes a text node, and never markup.

import type { Fault } from "./protocol.ts";

export type Child = Node | string;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function find<T extends Element>(selector: string, type: new () => T, root: ParentNode = document): T {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page lacks ${selector}`);
  return element;
}

export function separated(items: Child[][], separator: string): Child[] {
  return items.flatMap((item, index) => (index > 0 ? [separator, ...item] : item));
}

/** A clause of the core as a sentence, with what it quotes in backticks as code. */
function sentence(clause: string): Child[] {
  const capital = clause.replace(/^[a-z](?=[a-z]|\s[a-z])/, (first) => first.toUpperCase());
  const parts = (/[.?]$/.test(capital) ? capital : `${capital}.`).split(/`([^`]+)`/);
  return parts.map((part, index) => (index % 2 ? html("code", {}, part) : part));
}

export function remark({ message, hint }: Fault, kind: "note" | "fault" = "note"): HTMLElement {
  const help = hint ? [" ", html("span", { class: "hint" }, ...sentence(hint))] : [];
  return html("p", { class: kind }, ...sentence(message), ...help);
}

/** A table that scrolls by itself where it is too wide. */
export function table(heads: Child[], rows: HTMLElement[]): HTMLElement {
  const head = html("tr", {}, ...heads.map((title) => html("th", { scope: "col" }, title)));
  return html("div", { class: "wide" }, html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows)));
}

/** An image that the core has drawn. */
export function picture(svg: string): SVGSVGElement {
  const image = find("svg", SVGSVGElement, new DOMParser().parseFromString(svg, "image/svg+xml"));
  image.setAttribute("role", "img");
  return image;
}
