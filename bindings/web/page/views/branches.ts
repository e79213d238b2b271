// The branches of a curve: the arrows of each, its factor, and its Puiseux series.

import { type Child, html, separated, table } from "../dom.ts";
import { mark, unmark } from "../form.ts";
import { math, spelt, vanishing } from "../math.ts";
import { type Known, Part } from "../part.ts";
import type { Asking, Branch, Branches, Query } from "../protocol.ts";
import { DATA, offer } from "./export.ts";

const part = new Part<Asking<"branches">>("#branches");
offer(part, DATA);

function row({ arrows, factor, exponent, parametrisation, series, where }: Branch): HTMLElement {
  const names = math({ is: "list", brackets: "none", items: arrows.map((name) => ({ is: "letter", name })), more: 0 });
  const relations = separated(
    where.map((polynomial) => [vanishing(polynomial)]),
    ", ",
  );
  const asides = [...(series ? [[math(spelt(series))]] : []), ...(where.length > 0 ? [["where ", ...relations]] : [])];
  const cells = [
    html("th", { scope: "row" }, names),
    html("td", { "data-title": "on" }, math(factor), exponent === "1" ? "" : ` (×${exponent})`),
    html(
      "td",
      {},
      html("div", {}, math(spelt(parametrisation))),
      ...asides.map((aside) => html("div", { class: "aside" }, ...aside)),
    ),
  ];
  return html("tr", {}, ...cells);
}

function view({ branches, more }: Branches): Child[] {
  const remarks = [
    ...(branches.some((branch) => branch.arrows.length > 1)
      ? ["A row with several arrows stands for conjugate branches."]
      : []),
    ...(more > 0 ? [`The export has the other ${String(more)} rows too.`] : []),
  ];
  const shown = table(["arrow", "on the factor", "Puiseux series"], branches.map(row));
  return [shown, ...remarks.map((words) => html("p", { class: "aside" }, words))];
}

export function update(query: Query, hasBranches: Known<boolean>): void {
  if (!part.isAbout(query)) unmark("order");
  part.follow(query, hasBranches === false ? null : hasBranches && { ask: "branches" }, view, mark);
}
