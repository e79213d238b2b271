// The singular points of the whole curve or surface.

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
  ["tjurina", "τ"],
  ["delta", "δ"],
  ["hilbert_samuel", "Hilbert–Samuel"],
  ["colength", "colength"],
  ["lct", "lct"],
];

let here: Boxes = {};

function markHere(root: ParentNode): void {
  const bare = (text = "") => text.replace(/\s/g, "");
  for (const row of root.querySelectorAll<HTMLElement>("[data-point]")) {
    const point = bare(row.dataset.point);
    const isHere =
      (here.point ? point === bare(here.point) : /^0(,0)+$/.test(point)) &&
      bare(row.dataset.where) === bare(here.where);
    row.classList.toggle("chosen", isHere);
    row.querySelector("button")?.setAttribute("aria-pressed", String(isHere));
  }
}

/** Marks the point that the boxes name. */
export function setHere(boxes: Boxes): void {
  here = boxes;
  markHere(panel.body);
}

function summary({ curve, field, points, is_surface }: Points): HTMLElement {
  const counted = curve?.components ? `${curve.components} components over ℂ` : "is too large to count its components";
  const parts = curve?.components === "1" ? "is irreducible" : counted;
  const genus = curve?.genus ? `, ${curve.components === "1" ? "of" : "of total"} geometric genus ${curve.genus}` : "";
  const whole = curve ? `The projective curve has degree ${curve.degree} and ${parts}${genus}. ` : "";
  const subject = is_surface ? "a singular point of the surface" : "a point";
  const none = is_surface ? "The surface has no singular point" : "There is no singular point";
  const invitation = points.length > 0 ? `Choose ${subject} to work there` : none;
  return html("p", { class: "wide" }, whole, invitation, ...where({ field, radicals: [] }), ".");
}

function view(all: Points, move: (boxes: Boxes) => void): Child[] {
  const { points } = all;
  if (points.length === 0) return [summary(all)];
  const hasTypes = points.some((point) => point.type);
  const heads = HEADS.filter(([key]) => points.some((point) => point[key]));
  const row = (point: Point) => {
    const { boxes, where: further, is_homogeneous } = point.place;
    const relations = separated(
      further.map((polynomial) => [vanishing(polynomial)]),
      ", ",
    );
    const isShort = (boxes.point ?? "").length <= 150;
    const button = html(
      "button",
      { type: "button" },
      isShort ? math(coordinates(point.place.coordinates, is_homogeneous)) : "a point with long coordinates",
    );
    const place = html(
      "th",
      { scope: "row" },
      button,
      ...(relations.length > 0 ? [html("div", { class: "aside" }, "where ", ...relations)] : []),
    );
    const type = point.type ?? "";
    const values = [
      number(point.count),
      ...(hasTypes ? [/^[A-Z]\d+$/.test(type) ? math(letter(type)) : type] : []),
      ...heads.map(([key]) => (point[key] ? number(point[key]) : "")),
    ];
    const data = { "data-point": boxes.point ?? "", "data-where": boxes.where ?? "" };
    const element = html("tr", data, place, ...values.map((value) => html("td", {}, value)));
    element.addEventListener("click", () => move(boxes));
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
