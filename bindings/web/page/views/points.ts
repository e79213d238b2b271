// The singular points of the whole curve or surface.

import { type Child, find, html, remark, separated, table } from "../dom.ts";
import { letter, math, number, point as coordinates, vanishing } from "../math.ts";
import { type Known, Part } from "../part.ts";
import type { Asking, Factor, Measure, Point, Points, Query, Understood } from "../protocol.ts";
import { isShown, type State, toggled } from "../state.ts";
import * as store from "../store.ts";
import { DATA, offer } from "./export.ts";
import { where } from "./understood.ts";

const part = new Part<Asking<"points">>("#points");
const tjurina = find("#with-tjurina", HTMLInputElement);
offer(part, DATA);
tjurina.addEventListener("change", () => store.choose(toggled(store.state, "tjurina")));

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

/** Makes the table of the last answer this many rows long. */
let resize: ((rows: number) => void) | undefined;

/** Whether the input is at this point when no other is typed or chosen. */
let isHome: (point: string) => boolean = () => false;

function markHere({ typed, chosen }: State): void {
  const bare = (text = "") => text.replace(/\s/g, "");
  const [here, letters] = chosen.at ? [chosen.at, chosen.at_where] : [typed.point, typed.where];
  for (const row of part.body.querySelectorAll<HTMLElement>("[data-point]")) {
    const point = bare(row.dataset.point);
    const isHere = (here ? point === bare(here) : isHome(point)) && bare(row.dataset.where) === bare(letters);
    row.classList.toggle("chosen", isHere);
    row.querySelector("button")?.setAttribute("aria-pressed", String(isHere));
  }
}

function move({ at, at_where }: Point["place"]): void {
  const isDefault = isHome(at) && !store.state.typed.point;
  store.choose({ at: isDefault ? undefined : at, at_where: at_where || undefined });
  find("#answer", HTMLElement).scrollIntoView();
}

function wholeCurve({ degree, components, genus, factors }: NonNullable<Points["curve"]>): Child[] {
  const [isOne, isReduced] = [components === "1", factors.every((factor) => factor.multiplicity === "1")];
  const counted = `${components ?? ""} ${isOne ? "component" : "components"} over ℂ`;
  const parts = !components
    ? "is too large to count its components"
    : !isReduced
      ? `is not reduced. It has ${counted}`
      : isOne
        ? "is irreducible"
        : `has ${counted}`;
  const genera = genus ? `, ${isOne ? "of" : "of total"} geometric genus ${genus}` : "";
  const item = (factor: Factor) => {
    const words = [
      `, of degree ${factor.degree}`,
      factor.multiplicity === "1" ? "" : `, taken ${factor.multiplicity} times`,
      factor.count === "1" ? "" : `: ${factor.count} conjugate components`,
    ];
    return html("li", {}, vanishing(factor.component), ...where({ field: factor.where, radicals: [] }), ...words);
  };
  const rest = factors.length > ROWS ? [html("li", {}, "The export has the others too.")] : [];
  const list = html("ul", { class: "aside wide" }, ...factors.slice(0, ROWS).map(item), ...rest);
  const sentence = html("p", {}, `The projective curve has degree ${degree} and ${parts}${genera}.`);
  return factors.length === 0 || (isOne && isReduced) ? [sentence] : [sentence, list];
}

function summary({ curve, field, points, is_surface }: Points): Child[] {
  const subject = is_surface ? "a singular point of the surface" : "a point";
  const none = is_surface ? "The surface has no singular point" : "There is no singular point";
  const invitation = points.length > 0 ? `Choose ${subject} to work there` : none;
  return [
    ...(curve ? wholeCurve(curve) : []),
    html("p", { class: "wide" }, invitation, ...where({ field, radicals: [] }), "."),
  ];
}

function view(all: Points): Child[] {
  const { points } = all;
  if (points.length === 0) return summary(all);
  const hasTypes = points.some((point) => point.type);
  const heads = HEADS.filter(([key]) => points.some((point) => point[key]));
  const titles = ["count", ...(hasTypes ? ["type"] : []), ...heads.map(([, title]) => title)];
  const row = (point: Point) => {
    const { at, at_where, where: further, is_homogeneous } = point.place;
    const relations = separated(
      further.map((polynomial) => [vanishing(polynomial)]),
      ", ",
    );
    const isShort = at.length <= 150;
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
    const cells = values.map((value, index) => html("td", { "data-title": titles[index] ?? "" }, value));
    const element = html("tr", { "data-point": at, "data-where": at_where }, place, ...cells);
    element.addEventListener("click", () => move(point.place));
    return element;
  };
  const shown = table(["point", ...titles], []);
  const body = find("tbody", HTMLTableSectionElement, shown);
  const more = html("button", { type: "button", class: "plain" }, "More points");
  more.addEventListener("click", () => store.choose({ rows: String(body.rows.length + ROWS) }));
  resize = (rows) => {
    while (body.rows.length > rows) body.deleteRow(-1);
    body.append(...points.slice(body.rows.length, rows).map(row));
    more.hidden = rows >= points.length;
  };
  return [...summary(all), shown, more];
}

/** Those of a surface are sought only if it is typed as one equation in space. */
function hasPoints({ typed }: State, { equations }: Understood): boolean {
  if (!equations || typed.over) return false;
  const { surface, is_projective, variables } = equations;
  const isInSpace = surface?.equations.length === 1 && (is_projective || variables.length === 3);
  return !surface || (typed.surface !== undefined && !surface.name && isInSpace);
}

export function update(state: State, query: Query, understood: Known<Understood>): void {
  tjurina.checked = isShown(state, "tjurina");
  const question =
    understood && (hasPoints(state, understood) ? ({ ask: "points", tjurina: tjurina.checked } as const) : null);
  const all = part.follow(query, question, (all) => [
    // In the affine plane the jumps are always shown, and have the same notes.
    ...(all.is_projective ? all.notes.map((note) => remark(note)) : []),
    ...view(all),
  ]);
  // A surface has them unasked, and they are those of a reduced curve.
  const hasMilnor = all && !all.is_surface && all.points.some((point) => point.milnor);
  if (all !== undefined) find("label", HTMLElement, part.frame).hidden = !tjurina.checked && !hasMilnor;
  const equations = understood?.equations;
  // Branches start where they like, which is not known here once another point has been taken.
  const start = state.chosen.at || state.typed.point ? undefined : equations?.at;
  if (equations) isHome = (point) => (equations.branches.length > 0 ? point === start : /^0(,0)+$/.test(point));
  if (!all?.points.length) return;
  resize?.(Number(state.chosen.rows ?? ROWS));
  markHere(state);
}
