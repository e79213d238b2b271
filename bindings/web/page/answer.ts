// From the state to all the parts of the answer. It runs after every change and every answer, and each part
// does only what is still missing.

import { find } from "./dom.ts";
import * as form from "./form.ts";
import { Part } from "./part.ts";
import { type Asking, OPTIONS } from "./protocol.ts";
import { query } from "./state.ts";
import * as store from "./store.ts";
import * as bernstein from "./views/bernstein.ts";
import * as branches from "./views/branches.ts";
import * as exporting from "./views/export.ts";
import * as graph from "./views/graph.ts";
import * as invariants from "./views/invariants.ts";
import * as jumps from "./views/jumps.ts";
import * as points from "./views/points.ts";
import { understoodView } from "./views/understood.ts";
import * as walls from "./views/walls.ts";

const reader = new Part<Asking<"understood">>("#understood");
const error = find("#error", HTMLElement);
const answer = find("#answer", HTMLElement);

const WALLS = ["second", "box_from", "box"] as const;
const RANGE = ["from", "to"] as const;
const POINT = ["point", "where", "at", "at_where"] as const;

let isTextRefused = false;

/** While `isPaused`, what is outdated is marked as such, and no new input is read. */
export function update(isPaused: boolean): void {
  const { state, fault } = store;
  const inRange = query(state, "order", ...WALLS);
  const atPoint = query(state, "order", ...WALLS, ...RANGE);

  if (!reader.isAbout(inRange)) for (const name of ["text", "surface", ...OPTIONS] as const) form.unmark(name);
  const hasInput = !fault && Boolean(state.typed.text ?? state.typed.surface);
  const understood = reader.follow(
    inRange,
    hasInput ? (isPaused ? undefined : { ask: "understood" }) : null,
    (found) => understoodView(found, state.typed),
    (refusal) => {
      isTextRefused = refusal.place?.name === "text";
      error.replaceChildren(...form.mark(refusal));
      return [];
    },
  );
  if (understood || !hasInput) error.replaceChildren(...(fault ? form.mark(fault) : []));
  error.classList.toggle("outdated", understood === undefined);
  answer.hidden = understood === null;
  if (understood !== undefined) store.amend(understood?.kind ?? "input");
  form.listOptions(state, understood === null ? hasInput && isTextRefused : Boolean(understood?.is_forced));

  const page = jumps.update(state, inRange, understood);
  // Where the input does not vanish, there is nothing to resolve.
  const germ = page && (page.germ.is_unit ? null : page.germ);
  const isDrawn = graph.update(state, atPoint, germ && page);
  if (isDrawn) jumps.keepInSight(graph.cover());
  points.update(state, query(state, "order", ...WALLS, ...RANGE, ...POINT), understood);
  walls.update(state, query(state, "order", ...RANGE), isPaused ? undefined : understood);
  const ofIdeal = state.typed.over ? null : germ;
  const hasInvariants = invariants.update(state, atPoint, understood, ofIdeal);
  const isInPlane = understood && understood.equations?.surface === null;
  // One that is not reduced is offered the b-function too, and is told why it has none.
  const hasCurve = isInPlane && ofIdeal && !ofIdeal.is_primary;
  bernstein.update(state, atPoint, hasCurve);
  branches.update(query(state, ...WALLS, ...RANGE), hasCurve && (hasInvariants || undefined));
  exporting.update(Boolean(understood?.equations));
}
