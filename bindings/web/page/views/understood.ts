// The input as it was read, in a sentence.

import { type Child, html, separated } from "../dom.ts";
import { letter, math, mathml, point, rational, sign, tokens, vanishing } from "../math.ts";
import type { Boxes, Equations, Formula, List, Understood } from "../protocol.ts";

/** The generator of a principal ideal, without brackets. */
const sole = (ideal: List | undefined): Formula | undefined =>
  ideal?.items.length === 1 && ideal.more === 0 ? ideal.items[0] : undefined;

/** What the page calls the input: `f` for an equation or a quotient, unless that is a variable. */
export function symbol(equations: Equations | null): string {
  if (equations?.branches.length) return "C";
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

/** The surface, if the input lies on one. */
function ambient({ surface, variables }: Equations): Child[] {
  if (!surface) return [];
  const name = surface.name ? [/^[ADE]\d+$/.test(surface.name) ? math(letter(surface.name)) : surface.name] : [];
  if (surface.equations.length === 0) {
    return ["on the quotient ", ...name, " of the plane ", math(point(variables.map(variable))), ", "];
  }
  const equations = surface.equations.map((equation) => [vanishing(equation)]);
  return ["on the surface ", ...separated([...name.map((one) => [one]), ...equations], ", "), ", "];
}

const variable = (name: string): Formula => ({ is: "letter", name });

function place(equations: Equations): Child[] {
  const { variables, point: at, is_projective } = equations;
  const letters = variables.map(variable);
  if (!at && equations.branches.length > 0) return ["in the plane ", math(point(letters)), ...where(equations)];
  if (!at && is_projective) {
    const space = equations.surface ? "in projective space " : "in the projective plane ";
    return [...ambient(equations), space, math(point(letters, true)), ...where(equations)];
  }
  const coordinates = at ?? letters.map((): Formula => ({ is: "number", value: "0" }));
  const named = [...point(letters, is_projective), sign("=")];
  return [...ambient(equations), "at ", math(named, point(coordinates, is_projective)), ...where(equations)];
}

function branchesView(equations: Equations): Child[] {
  const equation = (coordinate: Formula, index: number) => [
    math(letter(equations.variables[index] ?? ""), sign("="), coordinate),
  ];
  const image = sole(equations.ideals[0]);
  return [
    ...equations.branches.map((branch) =>
      html("p", { class: "display wide" }, ...separated(branch.map(equation), ",\u2003")),
    ),
    html("p", { class: "aside wide" }, "The curve ", math(letter("C")), " ", ...place(equations), "."),
    ...(image ? [html("p", { class: "aside wide" }, "The whole image is ", vanishing(image), ".")] : []),
  ];
}

function equationsView(equations: Equations): Child[] {
  const [first, second] = equations.ideals;
  const [f, g] = [sole(first), sole(second)];
  const [noun, shown] =
    f && g
      ? ["The quotient", math(letter(symbol(equations)), sign("="), { is: "fraction", above: f, below: g })]
      : f
        ? ["The curve", math(letter(symbol(equations)), sign("="), f)]
        : [
            equations.surface?.is_maximal ? "The maximal ideal" : "The ideal",
            math(letter(symbol(equations)), sign("="), first ?? []),
          ];
  return [
    html("p", { class: "display wide" }, shown),
    html("p", { class: "aside wide" }, noun, " ", ...place(equations), "."),
  ];
}

export function understoodView({ name, equations, divisors }: Understood, { values, arrows }: Boxes): Child[] {
  if (equations?.branches.length && equations.ideals.length === 1) return branchesView(equations);
  if (equations) return equationsView(equations);
  const given = arrows ? `curve with new branches at ${arrows} on` : values && `ideal with the values ${values} on`;
  const words = name
    ? `the ${given ?? "maximal ideal of"} the surface singularity ${name}`
    : arrows
      ? `the ${given ?? ""} the dual graph`
      : divisors > 1
        ? `the product of the ${String(divisors)} ideals that the graph gives`
        : "the ideal that the dual graph and its values give";
  return [html("p", { class: "wide" }, math(letter("𝔞")), ` is ${words}.`)];
}

export function pairView(equations: Equations): HTMLElement {
  const named = equations.ideals.map((ideal, index) => [math(letter(`𝔞${String(index + 1)}`), sign("="), ideal)]);
  return html("p", { class: "wide" }, ...separated(named, " and "), " ", ...place(equations), ".");
}
