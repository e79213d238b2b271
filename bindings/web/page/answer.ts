// From a query to all its panels. The input is read first, and the rest follows from what it is.

import { ask } from "./core.ts";
import { type Child, find } from "./dom.ts";
import { mark, unmark } from "./form.ts";
import { Panel } from "./panel.ts";
import {
  type Boxes,
  type Equations,
  type Fault,
  type Kind,
  OPTIONS,
  type Query,
  type Understood,
  without,
} from "./protocol.ts";
import * as exporting from "./views/export.ts";
import * as graph from "./views/graph.ts";
import * as invariants from "./views/invariants.ts";
import * as jumps from "./views/jumps.ts";
import * as points from "./views/points.ts";
import { symbol, understoodView } from "./views/understood.ts";
import * as walls from "./views/walls.ts";

export interface Listener {
  /** Is told what the text turned out to be. */
  onRead: (kind: Kind) => void;
  /** Is told the boxes of a point that was chosen. */
  onMove: (boxes: Boxes) => void;
}

const input = Panel.at("#understood");
const error = Panel.at("#error");
const answer = find("#answer", HTMLElement);
const local = [jumps.panel, graph.panel, invariants.panel];

/** The query of each part of the page. A part is left alone until its own query changes. */
const parts = (query: Query) => ({
  local: without(query, "second", "box_from", "box"),
  points: without(query, "second", "box_from", "box", "point", "where", "from", "to"),
  walls: without(query, "from", "to"),
});
type Part = keyof ReturnType<typeof parts>;
let shown: Partial<Record<Part, string>> = {};

/** Marks the parts that are not for this query as outdated, and ends their work. */
export function outdate(query: Query | null): void {
  const isStale = (part: Part) => !query || shown[part] !== JSON.stringify(parts(query)[part]);
  const expire = (part: Part, panels: Panel[]) => {
    shown = { ...shown, [part]: undefined };
    for (const panel of panels) panel.wait();
  };
  if (isStale("local")) {
    jumps.forget();
    graph.forget();
    expire("local", [input, ...local]);
    for (const name of ["text", "surface", ...OPTIONS] as const) unmark(name);
  }
  if (isStale("points")) expire("points", [points.panel]);
  if (isStale("walls")) {
    walls.forget();
    expire("walls", [walls.panel]);
    for (const name of ["second", "box_from", "box"] as const) unmark(name);
  }
  exporting.forget();
  error.wait();
}

/** After a stop, any part may be unfinished. */
export function forget(): void {
  shown = {};
}

function blank(fault: Fault | null): Child[] {
  outdate(null);
  for (const panel of [input, ...local, points.panel, walls.panel]) panel.show();
  answer.hidden = true;
  return fault ? mark(fault) : [];
}

/** Shows no answer, and perhaps the reason. */
export function refuse(fault: Fault | null): void {
  error.show(...blank(fault));
}

function showLocal(query: Query, { equations }: Understood): void {
  let isFirst = true;
  jumps.load({
    query,
    hasEquations: equations !== null,
    symbol: symbol(equations),
    onChoice: (jump) => graph.load(query, jump),
    onPage: (page) => {
      if (page) graph.load(query, null);
      else if (isFirst) graph.panel.show();
      if (!isFirst) return;
      isFirst = false;
      if (page && !query.boxes.over) invariants.load(query);
      else invariants.panel.show();
    },
  });
}

function showParts(query: Query, understood: Understood, onMove: Listener["onMove"]): void {
  const { equations, divisors } = understood;
  const { over, second } = query.boxes;
  const queries = parts(query);
  const hasPoint = !equations?.is_projective || equations.point !== null;
  const isInSpace = (all: Equations) =>
    query.boxes.surface &&
    !all.surface?.name &&
    all.surface?.equations.length === 1 &&
    (all.is_projective || all.variables.length === 3);
  const hasPoints = equations !== null && (!equations.surface || Boolean(isInSpace(equations))) && !over;
  const hasWalls = second !== undefined || divisors === 2;
  const renew = (part: Part, panels: Panel[], applies: boolean, load: (own: Query) => void) => {
    if (shown[part]) return;
    shown[part] = JSON.stringify(queries[part]);
    if (applies) load(queries[part]);
    else for (const panel of panels) panel.show();
  };
  answer.hidden = false;
  input.show(...understoodView(understood, query.boxes));
  renew("local", local, hasPoint, (own) => showLocal(own, understood));
  renew("points", [points.panel], hasPoints, (own) => points.load(own, onMove));
  renew("walls", [walls.panel], hasWalls, walls.load);
  points.setHere(query.boxes);
  const offered = {
    ...(hasPoint && { jumps: queries.local, graph: queries.local }),
    ...(hasPoint && !over && { invariants: queries.local }),
    ...(hasPoints && { points: queries.points }),
    ...(hasWalls && { walls: queries.walls }),
  };
  exporting.offer(offered, equations !== null, graph.marking);
}

export function show(query: Query, { onRead, onMove }: Listener): void {
  if (query.boxes.text === undefined && query.boxes.surface === undefined) return refuse(null);
  outdate(query);
  error.load(
    (signal) => ask(parts(query).local, { ask: "understood" }, signal),
    (understood) => {
      onRead(understood.kind);
      showParts(query, understood, onMove);
      return [];
    },
    blank,
  );
}
