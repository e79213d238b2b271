// The input as it was read, in a sentence.

import { type Child, html, separated } from "../dom.ts";
import { letter, math, mathml, point, rational, sign, tokens, vanishing } from "../math.ts";
import type { Boxes, Equations, Formula, List, Understood } from "../protocol.ts";

/** The generator of a principal ideal, without brackets. */
const sole = (ideal: List | undefined): Formula | undefined =>
  ideal?.items.length === 1 && ideal.more === 0 ? ideal.items[0] : undefined;

/** What the page calls the input: `f` for a curve or a quotient, unless that is a variable. */
export function symbol(equations: Equations | null): string {
  const isFunction = equations && sole(equations.ideals[0]) && !equations.variables.includes("f");
  return isFunction ? "f" : "𝔞";
}

/** What the letters of the field stand for. */
export function where({ field, radicals }: Pick<Equations, "field" | "radicals">): Child[] {
  const root = ({ letter, radicand, index }: Equations["radicals"][number]) => {
    const inside = mathml("mrow", ...tokens(radicand));
    return math(
      letter,
      sign("="),
      index === "2" ? mathml("msqrt", inside) : mathml("mroot", inside, ...rational(index)),
    );
  };
  const relations = [...field.map(vanishing), ...radicals.map(root)].map((relation) => [relation]);
  return relations.length > 0 ? [", where ", ...separated(relations, ", ")] : [];
}

function place(equations: Equations): Child[] {
  const { variables, point: at } = equations;
  const letters = variables.map((name): Formula => ({ is: "letter", name }));
  if (!at && variables.length === 3) return ["in the projective plane ", math(point(letters)), ...where(equations)];
  const coordinates = at ?? letters.map((): Formula => ({ is: "number", value: "0" }));
  const named = coordinates.length === letters.length ? [...point(letters), sign("=")] : [];
  return ["at ", math(named, point(coordinates)), ...where(equations)];
}

function equationsView(equations: Equations): Child[] {
  const [first, second] = equations.ideals;
  const [f, g] = [sole(first), sole(second)];
  const [noun, shown] =
    f && g
      ? ["The quotient", math(letter(symbol(equations)), sign("="), { is: "fraction", above: f, below: g })]
      : f
        ? ["The curve", math(letter(symbol(equations)), sign("="), f)]
        : ["The ideal", math(letter(symbol(equations)), sign("="), first ?? [])];
  return [
    html("p", { class: "display wide" }, shown),
    html("p", { class: "aside wide" }, noun, " ", ...place(equations), "."),
  ];
}

export function understoodView({ kind, equations, divisors }: Understood, { text = "", values }: Boxes): Child[] {
  if (equations) return equationsView(equations);
  const words =
    kind === "surface"
      ? `the ${values ? `ideal with the values ${values} on` : "maximal ideal of"} the surface singularity ${text.trim()}`
      : divisors > 1
        ? `the product of the ${String(divisors)} ideals that the graph gives`
        : "the ideal that the dual graph and its values give";
  return [html("p", { class: "wide" }, math(letter("𝔞")), ` is ${words}.`)];
}

export function pairView(equations: Equations): HTMLElement {
  const named = equations.ideals.map((ideal, index) => [math(letter(`𝔞${String(index + 1)}`), sign("="), ideal)]);
  return html("p", { class: "wide" }, ...separated(named, " and "), " ", ...place(equations), ".");
}
