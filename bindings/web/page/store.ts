// The one state of the page. Every change passes through here, and so reaches the address and the Back button.

import { format, parse } from "./address.ts";
import type { Fault, Kind, Name } from "./protocol.ts";
import { BLANK, type Choices, type State, withChoices, withReading, withText } from "./state.ts";

const FIRST: State = { ...BLANK, called: "poly", typed: { text: "(x^2-y^3)*(y^2-x^3)" } };
/** After this many milliseconds without a key, typing makes a new step for the Back button. */
const REST = 2000;
/** How often an address that the browser refuses is offered again, a second apart. */
const TRIES = 30;

export type Cause = "typing" | "choice" | "link";

export let state = FIRST;
/** What is wrong with the address that was followed, until the reader changes something. */
export let fault: Fault | null = null;

let listener: (cause: Cause) => void = () => undefined;
let typing: { name: Name; at: number } | null = null;
let isStepDue = false;
let retry: ReturnType<typeof setTimeout> | undefined;

/** The address of what is shown. That of the browser may lag behind it. */
export const link = () => new URL(format(state), location.href).href;

function record(tries = TRIES): void {
  clearTimeout(retry);
  const address = link();
  try {
    if (address !== location.href) history[isStepDue ? "pushState" : "replaceState"](null, "", address);
  } catch {
    // Of very frequent changes, some browsers throw and others silently drop the later ones.
  }
  if (address === location.href) isStepDue = false;
  else if (tries > 0) retry = setTimeout(() => record(tries - 1), 1000);
}

function change(next: State, cause: Cause, isStep = true): void {
  // The first page has no address of its own, and a step to the same view would be none.
  isStepDue ||= isStep && format(next) !== format(state);
  [state, fault, typing] = [next, null, null];
  record();
  listener(cause);
}

/** Whether less than half of a text is left at the two ends of the next. */
function isReplaced(before: string, after: string): boolean {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return before.length > 1 && 2 * (head + tail) < before.length;
}

export function type(name: Name, text: string): void {
  const at = performance.now();
  const goesOn = typing?.name === name && at - typing.at < REST && !isReplaced(state.typed[name] ?? "", text);
  change(withText(state, name, text), "typing", !goesOn);
  typing = { name, at };
}

export const clear = (name: Name) => change(withText(state, name, ""), "typing");
export const readAs = (kind: Kind) => change(withReading(state, kind), "typing");
export const choose = (choices: Choices) => change(withChoices(state, choices), "choice");

/** Takes in what an answer has settled. That is no step, and nothing is drawn anew. */
export function amend(found: Kind, choices: Choices = {}): void {
  const before = format(state);
  state = { ...state, found, chosen: { ...state.chosen, ...choices } };
  if (format(state) !== before && !fault) record();
}

function follow(): void {
  clearTimeout(retry);
  const parsed = parse(location.hash) ?? { state: FIRST, fault: null };
  const input = (of: State) => format({ ...of, chosen: {} });
  // Between two views of one input, nothing needs to be read again.
  state = input(parsed.state) === input(state) ? { ...state, chosen: parsed.state.chosen } : parsed.state;
  [fault, typing, isStepDue] = [parsed.fault, null, false];
  listener("link");
}

/** Follows the address, now and whenever it changes. */
export function start(onChange: typeof listener): void {
  listener = onChange;
  addEventListener("hashchange", follow);
  follow();
}
