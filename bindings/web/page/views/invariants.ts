// The invariants at the point.

import { ask } from "../core.ts";
import { type Child, html, remark } from "../dom.ts";
import { fence, letter, math, mathml, rational, sign } from "../math.ts";
import { Panel } from "../panel.ts";
import type { Formula, Invariant, Query } from "../protocol.ts";

export const panel = Panel.at("#invariants");

/** In the order shown. Those of the surface come last, as it is mostly the plane. */
const TITLES = new Map([
  ["type", "Type"],
  ["lct", "Log-canonical threshold"],
  ["multiplicity", "Multiplicity"],
  ["branches", "Branches"],
  ["milnor", "Milnor number"],
  ["delta", "Delta invariant"],
  ["hilbert_samuel", "Hilbert–Samuel multiplicity"],
  ["colength", "Colength of the integral closure"],
  ["zariski_factors", "Zariski factors"],
  ["characteristic_exponents", "Characteristic exponents"],
  ["semigroups", "Semigroups"],
  ["multiplicity_sequences", "Multiplicity sequences"],
  ["intersection_numbers", "Intersection numbers"],
  ["spectrum", "Spectrum"],
  ["alexander_polynomial", "Alexander polynomial"],
  ["multivariable_alexander", "Multivariable Alexander polynomial"],
  ["poincare_series", "Poincaré series"],
  ["topological_zeta", "Topological zeta function"],
  ["fundamental_cycle", "Fundamental cycle"],
  ["log_terminal", "Log-terminal surface"],
  ["log_canonical", "Log-canonical surface"],
]);

/** The core gives the numerator of the Poincaré series, which is too long to stand over a bar. */
function series(numerator: Formula): HTMLElement {
  const below = [fence("("), ...rational("1"), sign("−"), letter("t"), mathml("msup", fence(")"), ...rational("2"))];
  return math(fence("("), numerator, fence(")"), sign("/"), below);
}

function view(invariants: Invariant[]): Child[] {
  const entries = [...TITLES].flatMap(([key, title]) => {
    const { value, omitted } = invariants.find((invariant) => invariant.key === key) ?? {};
    const shown = value ? (key === "poincare_series" ? series(value) : math(value)) : omitted && remark(omitted);
    return shown ? [html("dt", {}, title), html("dd", { class: "wide", "data-invariant": key }, shown)] : [];
  });
  return [html("dl", {}, ...entries)];
}

export function load(query: Query): void {
  panel.load((signal) => ask(query, { ask: "invariants" }, signal), view);
}
