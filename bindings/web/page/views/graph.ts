// The dual graph, with the jump that is chosen.

import { type Child, find, html } from "../dom.ts";
import { letter, math, rational, sign } from "../math.ts";
import { type Known, Part } from "../part.ts";
import type { Asking, Jump, Page, Query } from "../protocol.ts";
import type { State } from "../state.ts";
import { Canvas } from "./canvas.ts";
import { offer, PICTURES } from "./export.ts";

const part = new Part<Asking<"graph">>("#graph");
const canvas = new Canvas(part.frame);
offer(part, [...PICTURES, "json"]);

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

/** The pixels at the top of the window that the graph hides, where it stays above the table. */
export function cover(): number {
  const isAbove = part.frame.offsetLeft === find("#jumps", HTMLElement).offsetLeft;
  return isAbove && getComputedStyle(part.frame).position === "sticky" ? part.frame.offsetHeight : 0;
}

/** Gives whether the graph is finished. */
export function update(state: State, query: Query, page: Known<Page>): boolean {
  const jump = page?.jumps.find(({ lambda }) => lambda === state.chosen.jump) ?? null;
  const marking = { jump: jump?.lambda ?? null, is_marked: Boolean(jump?.minimal) };
  const labels = canvas.labels(state);
  const svg = part.follow(query, page && { ask: "graph", ...marking, labels }, (svg) => [
    canvas.draw(svg, query),
    html("p", { class: "aside caption wide" }, ...caption(jump)),
  ]);
  if (page !== undefined) part.frame.classList.toggle("pinned", marking.is_marked);
  canvas.aim();
  return svg !== undefined;
}
