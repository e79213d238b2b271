// All that the page knows of its reader's wishes. What she typed is kept apart from what she chose by a click.

import { type Boxes, type Kind, LABELS, type Name, type Query } from "./protocol.ts";

/** The parts that are computed only on request. */
export const EXTRAS = ["bernstein", "proximity", "tjurina"] as const;
export type Extra = (typeof EXTRAS)[number];

const oneOf = (words: readonly string[]) => `(${words.join("|")})`;

/** Each choice, with the form of its value. */
export const CHOICES = {
  /** A point of the list, and the minimal polynomials of its letters. */
  at: /./,
  at_where: /./,
  jump: /^\d+(\/[1-9]\d*)?$/,
  page: /^[1-9]\d{0,6}$/,
  region: /^\d{1,7}$/,
  /** How many singular points are listed. */
  rows: /^[1-9]\d{0,6}$/,
  labels: new RegExp(`^${oneOf(LABELS)}$`),
  show: new RegExp(`^${oneOf(EXTRAS)}(,${oneOf(EXTRAS)})*$`),
};
export type Choice = keyof typeof CHOICES;
/** No value is the default. */
export type Choices = Partial<Record<Choice, string | undefined>>;

export interface State {
  /** Only the reader changes these. A blank box is absent. */
  typed: Boxes;
  /** The option "Read the text as". */
  reading: Kind;
  /** What a link called the text. It holds until the text is edited. */
  called: Kind;
  /** What the core found the text to be. It only gives the address its key. */
  found: Kind;
  chosen: Choices;
}

export const BLANK: State = { typed: {}, reading: "input", called: "input", found: "input", chosen: {} };

const AT_POINT: Choice[] = ["jump", "page", "region"];
const POINT: Choice[] = ["at", "at_where", ...AT_POINT];
const OF_INPUT: Choice[] = [...POINT, "rows"];

/** The choices that lose their meaning when a box changes. */
const OUTDATED: Record<Name, Choice[]> = {
  text: [...OF_INPUT, "show"],
  surface: [...OF_INPUT, "show"],
  over: OF_INPUT,
  vars: OF_INPUT,
  field: OF_INPUT,
  let: OF_INPUT,
  values: OF_INPUT,
  arrows: OF_INPUT,
  point: POINT,
  where: POINT,
  from: ["page"],
  to: [],
  order: [],
  second: ["region"],
  box_from: ["region"],
  box: ["region"],
};

const none = (names: Choice[]): Choices => Object.fromEntries(names.map((name) => [name, undefined]));

export function withText(state: State, name: Name, text: string): State {
  const typed = { ...state.typed, [name]: text.trim() ? text : undefined };
  const isRenamed = name === "text" || name === "surface";
  const chosen = { ...state.chosen, ...none(OUTDATED[name]) };
  return { ...state, typed, chosen, ...(isRenamed && { called: "input", found: "input" }) };
}

export const withReading = (state: State, reading: Kind): State => ({
  ...withText(state, "text", state.typed.text ?? ""),
  reading,
});

export function withChoices(state: State, choices: Choices): State {
  const isMove = "at" in choices && (choices.at !== state.chosen.at || choices.at_where !== state.chosen.at_where);
  const outdated = isMove ? POINT : "page" in choices ? (["jump"] satisfies Choice[]) : [];
  return { ...state, chosen: { ...state.chosen, ...none(outdated), ...choices } };
}

export const isShown = ({ chosen }: State, extra: Extra) => chosen.show?.split(",").includes(extra) ?? false;

/** The choice that shows a part if it is hidden, and hides it if it is shown. */
export const toggled = (state: State, extra: Extra): Choices => ({
  show: EXTRAS.filter((one) => isShown(state, one) !== (one === extra)).join() || undefined,
});

/** What the core is to read, with some boxes left out. The same input always gives the same JSON. */
export function query({ typed, chosen, reading, called }: State, ...omitted: (keyof Query["boxes"])[]): Query {
  const all = Object.entries({ ...typed, at: chosen.at, at_where: chosen.at_where });
  const kept = all.filter(([name, text]) => text && !(omitted as string[]).includes(name));
  kept.sort(([a], [b]) => (a < b ? -1 : 1));
  return { kind: reading === "input" ? called : reading, boxes: Object.fromEntries(kept) };
}
