// The singular points of the whole curve.

import { ask } from "../core.ts";
import { type Child, html, remark, separated, table } from "../dom.ts";
import { letter, math, number, point as coordinates, vanishing } from "../math.ts";
import { Panel } from "../panel.ts";
import type { Boxes, Measure, Point, Points, Query } from "../protocol.ts";
import { where } from "./understood.ts";

export const panel = Panel.at("#points");

/** The rows that are added at a time. */
const ROWS = 50;
const HEADS: [Measure, string][] = [
  ["multiplicity", "mult."],
  ["branches", "branches"],
  ["milnor", "μ"],
  ["delta", "δ"],
  ["hilbert_samuel", "Hilbert–Samuel"],
  ["colength", "colength"],
  ["lct", "lct"],
];

let here: Boxes = {};

function markHere(root: ParentNode): void {
  const bare = (text = "") => text.replace(/\s/g, "");
  for (const row of root.querySelectorAll<HTMLElement>("[data-point]")) {
    const isHere =
      bare(row.dataset.point) === bare(here.point ?? "0,0") && bare(row.dataset.where) === bare(here.where);
    row.classList.toggle("chosen", isHere);
    row.querySelector("button")?.setAttribute("aria-pressed", String(isHere));
  }
}

/** Marks the point that the boxes name. */
export function setHere(boxes: Boxes): void {
  here = boxes;
  markHere(panel.body);
}

function summary({ curve, field, points }: Points): HTMLElement {
  const counted = curve?.components ? `${curve.components} components over ℂ` : "is too large to count its components";
  const parts = curve?.components === "1" ? "is irreducible" : counted;
  const genus = curve?.genus ? `, ${curve.components === "1" ? "of" : "of total"} geometric genus ${curve.genus}` : "";
  const whole = curve ? `The projective curve has degree ${curve.degree} and ${parts}${genus}. ` : "";
  const invitation = points.length > 0 ? "Choose a point to work there" : "There is no singular point";
  return html("p", { class: "wide" }, whole, invitation, ...where({ field, radicals: [] }), ".");
}

function view(all: Points, move: (boxes: Boxes) => void): Child[] {
  const { points } = all;
  if (points.length === 0) return [summary(all)];
  const hasTypes = points.some((point) => point.type);
  const heads = HEADS.filter(([key]) => points.some((point) => point[key]));
  const row = (point: Point) => {
    const relations = separated(
      point.where.map((polynomial) => [vanishing(polynomial)]),
      ", ",
    );
    const isShort = (point.boxes.point ?? "").length <= 150;
    const button = html(
      "button",
      { type: "button" },
      isShort ? math(coordinates(point.coordinates)) : "a point with long coordinates",
    );
    const place = html(
      "th",
      { scope: "row" },
      button,
      ...(relations.length > 0 ? [html("div", { class: "aside" }, "where ", ...relations)] : []),
    );
    const values = [
      number(point.count),
      ...(hasTypes ? [point.type ? math(letter(point.type)) : ""] : []),
      ...heads.map(([key]) => (point[key] ? number(point[key]) : "")),
    ];
    const data = { "data-point": point.boxes.point ?? "", "data-where": point.boxes.where ?? "" };
    const element = html("tr", data, place, ...values.map((value) => html("td", {}, value)));
    element.addEventListener("click", () => move(point.boxes));
    return element;
  };
  const shown = table(["point", "count", ...(hasTypes ? ["type"] : []), ...heads.map(([, title]) => title)], []);
  const more = html("button", { type: "button", class: "plain" }, "More points");
  let count = 0;
  const extend = () => {
    shown.querySelector("tbody")?.append(...points.slice(count, (count += ROWS)).map(row));
    more.hidden = count >= points.length;
    markHere(shown);
  };
  more.addEventListener("click", extend);
  extend();
  return [summary(all), shown, more];
}

export function load(query: Query, move: (boxes: Boxes) => void): void {
  panel.load(
    (signal) => ask(query, { ask: "points" }, signal),
    // In the affine plane the jumps are always shown, and have the same notes.
    (all) => [...(all.is_projective ? all.notes.map((note) => remark(note)) : []), ...view(all, move)],
  );
}
