// The Bernstein–Sato polynomial, with the roots that come from jumping numbers marked.

import { type Child, html } from "../dom.ts";
import { fence, letter, math, mathml, rational, sign } from "../math.ts";
import { type Known, Part } from "../part.ts";
import type { Asking, Query, Root } from "../protocol.ts";
import type { State } from "../state.ts";
import { DATA, offer } from "./export.ts";
import { onRequest } from "./request.ts";

const part = new Part<Asking<"bernstein">>("#bernstein");
offer(part, DATA);
const isWanted = onRequest("bernstein");

function factor({ value, multiplicity, is_jumping }: Root): Child[] {
  const close = multiplicity === "1" ? fence(")") : mathml("msup", fence(")"), ...rational(multiplicity));
  const shown = math([fence("("), letter("s"), sign("+"), ...rational(value.replace("-", "")), close]);
  return [html(is_jumping ? "u" : "span", { "data-root": value }, shown), html("wbr")];
}

function view(roots: Root[]): Child[] {
  const degree = roots.reduce((sum, root) => sum + Number(root.multiplicity), 0);
  return [
    html(
      "p",
      { class: "product" },
      math([letter("b"), fence("("), letter("s"), fence(")"), sign("=")]),
      ...roots.flatMap(factor),
    ),
    html(
      "p",
      { class: "aside" },
      `The local b-function has degree ${String(degree)}. A factor `,
      math([letter("s"), sign("+"), letter("λ")]),
      " is ",
      html("u", {}, "marked"),
      " where ",
      math(letter("λ")),
      " is a jumping number.",
    ),
  ];
}

export function update(state: State, query: Query, isPlaneCurve: Known<boolean>): void {
  part.follow(query, isWanted(state, isPlaneCurve) && { ask: "bernstein" }, view);
}
