// The walls of two ideals, and the ideal of the region that is chosen.

import { type Child, find, html, picture, remark, separated } from "../dom.ts";
import { mark, unmark } from "../form.ts";
import { letter, math, multiplierIdeal, sign, slashed } from "../math.ts";
import { type Known, Part } from "../part.ts";
import type { Asking, Query, Region, Understood, Walls } from "../protocol.ts";
import type { State } from "../state.ts";
import * as store from "../store.ts";
import { Canvas } from "./canvas.ts";
import { DATA, offer, PICTURES } from "./export.ts";
import { pairView } from "./understood.ts";

const section = find("#mixed", HTMLElement);
const preface = find("#pair", HTMLElement);
const menu = find("#region-choice", HTMLSelectElement);
const part = new Part<Asking<"walls">>("#walls");
const region = new Part<Asking<"region">>("#region");
const common = new Part<Asking<"common">>("#common");
const canvas = new Canvas(common.frame);
offer(part, [...PICTURES, ...DATA], true);
offer(common, [...PICTURES, "json"]);

const choose = (index: string) => store.choose({ region: index === "0" ? undefined : index });
menu.addEventListener("change", () => choose(menu.value));

function regionView({ generators, omitted, divisor, inequalities }: Region, [c1, c2]: [string, string]): Child[] {
  const name = multiplierIdeal(letter("𝔞1", slashed(c1)), letter("𝔞2", slashed(c2)));
  const facets = inequalities.map((facet) => [math(facet)]);
  const extent = facets.length > 0 ? ["just when ", ...separated(facets, " and ")] : ["always"];
  const general = math(multiplierIdeal(letter("𝔞1", letter("c1")), letter("𝔞2", letter("c2"))));
  return [
    html("p", { class: "wide ideal" }, math(name, generators ? [sign("="), null] : [], generators ?? [])),
    ...(omitted ? [remark({ ...omitted, message: `no generators: ${omitted.message}` })] : []),
    html("p", { class: "aside wide" }, "Its antinef divisor is ", math(divisor), "."),
    html("p", { class: "aside wide" }, general, " contains it ", ...extent, "."),
  ];
}

function view({ equations, svg, points, notes }: Walls): Child[] {
  const image = picture(svg);
  // The number of a region stands for it, also where that has no area.
  for (const label of image.querySelectorAll<SVGElement>('[fill="navy"] > text')) {
    label.dataset.number = label.textContent;
  }
  image.addEventListener("click", ({ target }) => {
    const index = target instanceof SVGElement && (target.dataset.number ?? target.dataset.region);
    if (index) choose(index);
  });
  menu.replaceChildren(...points.map((_, index) => html("option", {}, String(index))));
  preface.replaceChildren(...(equations ? [pairView(equations)] : []), ...notes.map((note) => remark(note)));
  return [image];
}

export function update(state: State, query: Query, understood: Known<Understood>): void {
  const hasWalls = understood && (state.typed.second !== undefined || understood.divisors === 2 || null);
  if (hasWalls !== undefined) section.hidden = !hasWalls;
  if (!part.isAbout(query)) for (const name of ["second", "box_from", "box"] as const) unmark(name);
  const walls = part.follow(query, hasWalls && { ask: "walls" }, view, (fault) => {
    preface.replaceChildren();
    return mark(fault);
  });
  preface.inert = walls === undefined;
  menu.disabled = !walls;

  const index = walls?.points[Number(state.chosen.region)] ? Number(state.chosen.region) : 0;
  const point = walls && (walls.points[index] ?? null);
  region.follow(query, point && { ask: "region", point }, (found) => (point ? regionView(found, point) : []));
  menu.selectedIndex = index;
  for (const shape of part.body.querySelectorAll<SVGElement>("[data-region], [data-number]")) {
    shape.classList.toggle("chosen", (shape.dataset.region ?? shape.dataset.number) === String(index));
  }

  const labels = canvas.labels(state);
  common.follow(query, walls && { ask: "common", labels }, (svg) => [canvas.draw(svg, query)]);
  canvas.aim();
}
