// The invariants at the point.

import { type Child, html, remark, table } from "../dom.ts";
import { letter, math } from "../math.ts";
import { type Known, Part } from "../part.ts";
import type { Asking, Germ, Invariant, Query, Understood } from "../protocol.ts";
import type { State } from "../state.ts";
import { DATA, offer } from "./export.ts";
import { onRequest } from "./request.ts";

const numerical = new Part<Asking<"invariants">>("#invariants");
const analytic = new Part<Asking<"invariants">>("#analytic");
const proximity = new Part<Asking<"invariants">>("#proximity");
for (const part of [numerical, analytic, proximity]) offer(part, DATA);
const wantsProximity = onRequest("proximity");

function view(invariants: Invariant[]): Child[] {
  const entries = invariants.flatMap(({ key, title, value, omitted }) => {
    const name = title === "lct" ? "log-canonical threshold" : title;
    const shown = value ? math(value) : omitted && remark(omitted);
    const kind = shown ? (key.includes(".") ? "part" : "") : "heading";
    return [html("dt", { class: kind }, name), html("dd", { class: "wide", "data-invariant": key }, shown ?? "")];
  });
  return [html("dl", {}, ...entries)];
}

function matrixView(invariants: Invariant[]): Child[] {
  const matrix = invariants[0]?.value;
  if (matrix?.is !== "list") return view(invariants);
  const name = (index: number) => math(letter(`E${String(index + 1)}`));
  const rows = matrix.items.map((row) => (row.is === "list" ? row.items : []));
  const cells = rows.map((row, index) =>
    html("tr", {}, html("th", { scope: "row" }, name(index)), ...row.map((entry) => html("td", {}, math(entry)))),
  );
  const rest = matrix.more > 0 ? ` The export has the other ${String(matrix.more)} rows too.` : "";
  return [
    html(
      "p",
      { class: "aside" },
      `An entry is −1 where the point of its row is proximate to that of its column.${rest}`,
    ),
    table(["", ...(rows[0] ?? []).map((_, index) => name(index))], cells),
  ];
}

/** The invariant that needs the equations, and not only the resolution. */
function analyticKey({ equations }: Understood, germ: Germ): string | null {
  if (!equations || equations.surface?.is_maximal) return null;
  return germ.is_primary ? "ideal_colength" : germ.is_reduced_curve && !equations.surface ? "tjurina" : null;
}

/** Gives whether the quick ones are finished. */
export function update(state: State, query: Query, understood: Known<Understood>, germ: Known<Germ>): boolean {
  const only = (key: Known<string>) => (typeof key === "string" ? { ask: "invariants" as const, only: [key] } : key);
  const first = numerical.follow(query, germ && { ask: "invariants", only: null }, view);
  // This may take far longer, so it waits for the others.
  const key = understood && germ && analyticKey(understood, germ);
  analytic.follow(query, only(key && first === undefined ? undefined : key), view);
  proximity.follow(
    query,
    only(wantsProximity(state, germ && germ.is_blown_up_plane) && "proximity_matrix"),
    matrixView,
  );
  return first !== undefined;
}
