// What the page and the core say to each other. `../src` has the same types in Rust.
// A number of the mathematics is always a string, such as "-7/10", so that it keeps its digits.

export const KINDS = ["input", "poly", "ideal", "param", "graph", "surface", "semigroup", "exponents"] as const;
export const OPTIONS = ["over", "vars", "field", "let", "point", "where", "values", "arrows", "from", "to"] as const;
export const NAMES = ["text", "surface", ...OPTIONS, "order", "second", "box_from", "box"] as const;
export const LABELS = ["names", "self_intersections", "f", "k", "factors", "enriques"] as const;

export type Kind = (typeof KINDS)[number];
export type Name = (typeof NAMES)[number];
export type Boxes = Partial<Record<Name, string | undefined>>;
export type Labels = (typeof LABELS)[number];

export interface Query {
  kind: Kind;
  /** `at` is a point of the list, which takes the place of `point`. */
  boxes: Boxes & { at?: string; at_where?: string };
}

/** A refusal or a note. */
export interface Fault {
  message: string;
  hint?: string | null;
  place?: { name: string; span: [number, number] | null } | null;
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
  /** The coordinates of each branch of the first, if it was given by them. */
  branches: Formula[][];
  /** A cyclic quotient has no equations. The first ideal may be the maximal one. */
  surface: { name: string | null; equations: Formula[]; is_maximal: boolean } | null;
  variables: string[];
  is_projective: boolean;
  field: Formula[];
  radicals: { letter: Formula; radicand: Formula; index: string }[];
  point: Formula[] | null;
  /** The same, as the list of points writes an affine one. */
  at: string | null;
}

export interface Understood {
  kind: Kind;
  /** Whether the text would be read otherwise, if the query did not say what it is. */
  is_forced: boolean;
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

/** What the input is at its point. */
export interface Germ {
  is_unit: boolean;
  is_reduced_curve: boolean;
  is_primary: boolean;
  is_blown_up_plane: boolean;
}

export interface Page {
  lct: string | null;
  from: string;
  to: string;
  /** Pages count from 1. */
  number: number;
  /** The number of jumps on the pages before it. */
  earlier: number;
  start: Jump;
  jumps: Jump[];
  has_more: boolean;
  germ: Germ;
  notes: Fault[];
}

/** One with no value, and not omitted, is the heading of the parts that follow. Their keys begin with its own. */
export interface Invariant {
  key: string;
  title: string;
  value: Formula | null;
  omitted: Fault | null;
}

export interface Root {
  value: string;
  multiplicity: string;
  is_jumping: boolean;
}

/** One of a set of conjugate branches. Its equations are spelt as the program does. */
export interface Branch {
  arrows: string[];
  factor: Formula;
  exponent: string;
  parametrisation: string;
  series: string | null;
  where: Formula[];
}

export interface Branches {
  branches: Branch[];
  more: number;
}

export type Measure =
  "multiplicity" | "branches" | "milnor" | "tjurina" | "delta" | "hilbert_samuel" | "colength" | "lct";

export interface Point extends Partial<Record<Measure, string | null>> {
  /** `at` and `at_where` are what a query needs to work there. */
  place: { coordinates: Formula[]; is_homogeneous: boolean; where: Formula[]; at: string; at_where: string };
  count: string;
  type: string | null;
}

/** One of `count` conjugate components of a curve. */
export interface Factor {
  component: Formula;
  where: Formula[];
  count: string;
  degree: string;
  multiplicity: string;
}

export interface Points {
  curve: { degree: string; components: string | null; genus: string | null; factors: Factor[] } | null;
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

export type Question =
  | { ask: "understood" }
  | { ask: "jumps"; page: number; jump: string | null }
  | { ask: "generators"; after: string; last: string }
  | { ask: "graph"; jump: string | null; is_marked: boolean; labels: Labels }
  | { ask: "common"; labels: Labels }
  | { ask: "invariants"; only: string[] | null }
  | { ask: "bernstein" }
  | { ask: "branches" }
  | { ask: "points"; tjurina: boolean }
  | { ask: "walls" }
  | { ask: "region"; point: [string, string] }
  | { ask: "export"; of: Question; extension: string; generators: boolean; key: boolean };

export type Asking<Ask extends Question["ask"]> = Extract<Question, { ask: Ask }>;

export interface Answers {
  understood: Understood;
  jumps: Page;
  generators: Formula[];
  graph: string;
  common: string;
  invariants: Invariant[];
  bernstein: Root[];
  branches: Branches;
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
