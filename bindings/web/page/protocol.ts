// What the page and the core say to each other. `../src` has the same types in Rust.
// A number of the mathematics is always a string, such as "-7/10", so that it keeps its digits.

export const KINDS = ["input", "poly", "ideal", "graph", "surface", "semigroup", "exponents"] as const;
export const OPTIONS = ["over", "vars", "field", "let", "point", "where", "values", "arrows", "from", "to"] as const;
export const NAMES = ["text", "surface", ...OPTIONS, "second", "box_from", "box"] as const;

export type Kind = (typeof KINDS)[number];
export type Name = (typeof NAMES)[number];
export type Boxes = Partial<Record<Name, string>>;

export interface Query {
  kind: Kind;
  boxes: Boxes;
}

export function without(query: Query, ...names: Name[]): Query {
  const kept = Object.entries(query.boxes).filter(([name]) => !names.includes(name as Name));
  return { kind: query.kind, boxes: Object.fromEntries(kept) };
}

/** A refusal or a note. */
export interface Fault {
  message: string;
  hint?: string | null;
  place?: { name: Name; span: [number, number] | null } | null;
}

export interface Term {
  coefficient: string;
  powers: { base: Formula; exponent: string }[];
}

/** `more` counts what was left out at the end. */
export type Formula =
  | { is: "number"; value: string }
  | { is: "infinite" }
  | { is: "letter"; name: string }
  | { is: "word"; text: string }
  | { is: "sum"; terms: Term[]; more: number }
  | { is: "fraction" | "slashed"; above: Formula; below: Formula }
  | { is: "below"; form: Formula; bound: string }
  | List
  | { is: "repeated"; item: Formula; times: string };

export interface List {
  is: "list";
  brackets: "none" | "round" | "angle";
  items: Formula[];
  more: number;
}

export interface Equations {
  ideals: List[];
  /** A cyclic quotient has no equations. The first ideal may be the maximal one. */
  surface: { name: string | null; equations: Formula[]; is_maximal: boolean } | null;
  variables: string[];
  is_projective: boolean;
  field: Formula[];
  radicals: { letter: Formula; radicand: Formula; index: string }[];
  point: Formula[] | null;
}

export interface Understood {
  kind: Kind;
  /** That of a surface which was read as its graph. */
  name: string | null;
  equations: Equations | null;
  /** The number of ideals on a graph. */
  divisors: number;
}

export interface Jump {
  lambda: string;
  multiplicity: string | null;
  divisor: Formula;
  minimal: Formula | null;
}

export interface Page {
  lct: string | null;
  from: string;
  to: string;
  start: Jump;
  jumps: Jump[];
  has_more: boolean;
  notes: Fault[];
}

/** One with no value, and not omitted, is the heading of the parts that follow. Their keys begin with its own. */
export interface Invariant {
  key: string;
  title: string;
  value: Formula | null;
  omitted: Fault | null;
}

export type Measure =
  "multiplicity" | "branches" | "milnor" | "tjurina" | "delta" | "hilbert_samuel" | "colength" | "lct";

export interface Point extends Partial<Record<Measure, string | null>> {
  /** `boxes` has what to type to work there. */
  place: { coordinates: Formula[]; is_homogeneous: boolean; where: Formula[]; boxes: Boxes };
  count: string;
  type: string | null;
}

export interface Points {
  curve: { degree: string; components: string | null; genus: string | null } | null;
  field: Formula[];
  points: Point[];
  is_surface: boolean;
  is_projective: boolean;
  notes: Fault[];
}

export interface Walls {
  equations: Equations | null;
  svg: string;
  /** A point of each region. */
  points: [string, string][];
  notes: Fault[];
}

export interface Region {
  generators: Formula | null;
  omitted: Fault | null;
  divisor: Formula;
  inequalities: Formula[];
}

export type Labels = "names" | "self_intersections" | "f" | "k" | "enriques";
export type Subject = "jumps" | "graph" | "invariants" | "points" | "walls";

export interface Marking {
  jump: string | null;
  labels: Labels;
}

export type Question =
  | { ask: "understood" | "invariants" | "points" | "walls" }
  | { ask: "jumps"; after: string | null }
  | { ask: "generators"; after: string; last: string }
  | ({ ask: "graph" } & Marking)
  | { ask: "region"; point: [string, string] }
  | ({ ask: "export"; subject: Subject; extension: string; generators: boolean; key: boolean } & Marking);

export interface Answers {
  understood: Understood;
  jumps: Page;
  generators: Formula[];
  graph: string;
  invariants: Invariant[];
  points: Points;
  walls: Walls;
  region: Region;
  export: string;
}

export interface Job {
  module: WebAssembly.Module;
  query: Query;
  question: Question;
}

export type Outcome = { answer: unknown } | { fault: Fault };

export interface Reply {
  outcome: Outcome;
  /** Whether the worker must not be used again. */
  isSpent: boolean;
}
