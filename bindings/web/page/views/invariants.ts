// The invariants at the point.

import { ask } from "../core.ts";
import { type Child, html, remark } from "../dom.ts";
import { math } from "../math.ts";
import { Panel } from "../panel.ts";
import type { Invariant, Query } from "../protocol.ts";

export const panel = Panel.at("#invariants");

function view(invariants: Invariant[]): Child[] {
  const entries = invariants.flatMap(({ key, title, value, omitted }) => {
    const name = title === "lct" ? "log-canonical threshold" : title;
    const shown = value ? math(value) : omitted && remark(omitted);
    const kind = shown ? (key.includes(".") ? "part" : "") : "heading";
    return [html("dt", { class: kind }, name), html("dd", { class: "wide", "data-invariant": key }, shown ?? "")];
  });
  return [html("dl", {}, ...entries)];
}

export function load(query: Query): void {
  panel.load((signal) => ask(query, { ask: "invariants" }, signal), view);
}
