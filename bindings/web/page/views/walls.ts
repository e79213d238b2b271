// The walls of two ideals, and the ideal of the region that is chosen.

import { ask } from "../core.ts";
import { type Child, html, picture, remark, separated } from "../dom.ts";
import { mark } from "../form.ts";
import { letter, math, multiplierIdeal, sign, slashed } from "../math.ts";
import { Panel } from "../panel.ts";
import type { Query, Region, Walls } from "../protocol.ts";
import { pairView } from "./understood.ts";

export const panel = Panel.at("#walls");
const regionBody = html("div", { id: "region", "aria-live": "polite" });
const regionPanel = new Panel(regionBody);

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

function view(query: Query, { equations, svg, points, notes }: Walls): Child[] {
  const image = picture(svg);
  const numbers = points.map((_, index) => html("option", {}, String(index)));
  const choice = html("select", { id: "region-choice" }, ...numbers);
  const choose = (index: number) => {
    const point = points[index];
    if (!point) return;
    choice.selectedIndex = index;
    for (const shape of image.querySelectorAll<SVGElement>("[data-region]")) {
      shape.classList.toggle("chosen", shape.dataset.region === String(index));
    }
    regionPanel.load(
      (signal) => ask(query, { ask: "region", point }, signal),
      (region) => regionView(region, point),
    );
  };
  choice.addEventListener("change", () => choose(choice.selectedIndex));
  image.addEventListener("click", ({ target }) => {
    if (target instanceof SVGElement && target.dataset.region) choose(Number(target.dataset.region));
  });
  choose(0);
  const chooser = html(
    "p",
    {},
    html("label", {}, "Region ", choice),
    html("span", { class: "aside" }, " or choose it in the picture"),
  );
  const columns = html("div", { class: "columns" }, html("div", {}, image), html("div", {}, chooser, regionBody));
  return [...(equations ? [pairView(equations)] : []), ...notes.map((note) => remark(note)), columns];
}

export function forget(): void {
  regionPanel.show();
}

export function load(query: Query): void {
  forget();
  panel.load(
    (signal) => ask(query, { ask: "walls" }, signal),
    (walls) => view(query, walls),
    mark,
  );
}
