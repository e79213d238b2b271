// The dual graph, with the jump that is chosen.

import { ask } from "../core.ts";
import { type Child, find, html, picture } from "../dom.ts";
import { letter, math, rational, sign } from "../math.ts";
import { Panel } from "../panel.ts";
import type { Jump, Labels, Marking, Query } from "../protocol.ts";

export const panel = Panel.at("#graph");
const labels = find("#labels", HTMLSelectElement);
let current: { query: Query; jump: Jump | null } | null = null;

export const marking = (): Marking => ({
  jump: current?.jump?.minimal ? current.jump.lambda : null,
  labels: labels.value as Labels,
});

function caption(jump: Jump | null): Child[] {
  if (!jump) return ["Choose a jump to mark its minimal jumping divisor."];
  const lambda = math(letter("λ"), sign("="), rational(jump.lambda));
  if (!jump.minimal) return ["At ", lambda, " the antinef divisor ", math(jump.divisor), " defines the ideal."];
  const marked = html("span", { class: "marked" }, math(jump.minimal));
  return [
    "At ",
    lambda,
    " the minimal jumping divisor is ",
    marked,
    ", and the ideal has the antinef divisor ",
    math(jump.divisor),
    ".",
  ];
}

function view(svg: string, jump: Jump | null): Child[] {
  const image = picture(svg);
  // A graph may shrink or grow a little to fit. Beyond that it scrolls.
  const width = image.width.baseVal.value;
  Object.assign(image.style, { minWidth: `${String(0.7 * width)}px`, maxWidth: `${String(1.25 * width)}px` });
  return [html("div", { class: "canvas" }, image), html("p", { class: "aside caption wide" }, ...caption(jump))];
}

export function load(query: Query, jump: Jump | null): void {
  current = { query, jump };
  const { scrollLeft, scrollTop } = (jump && panel.body.querySelector(".canvas")) ?? { scrollLeft: 0, scrollTop: 0 };
  panel.load(
    (signal) => ask(query, { ask: "graph", ...marking() }, signal),
    (svg) => {
      requestAnimationFrame(() => panel.body.querySelector(".canvas")?.scrollTo(scrollLeft, scrollTop));
      return view(svg, jump);
    },
  );
}

export function forget(): void {
  current = null;
}

labels.addEventListener("change", () => current && load(current.query, current.jump));
