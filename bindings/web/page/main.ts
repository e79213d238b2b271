// Ties the boxes, the address and the answer together.

import * as address from "./address.ts";
import * as answer from "./answer.ts";
import { find } from "./dom.ts";
import * as form from "./form.ts";
import { isBusy, stopAll } from "./panel.ts";
import type { Boxes, Query } from "./protocol.ts";

const TWO_CUSPS: Query = { kind: "poly", boxes: { text: "(x^2-y^3)*(y^2-x^3)" } };
/** While work is slower than typing, new work waits this many milliseconds for the next key. */
const PAUSE = 120;

let pause: ReturnType<typeof setTimeout> | undefined;

function show(isRecorded: boolean): void {
  clearTimeout(pause);
  const query = form.read();
  answer.show(query, { onRead: (kind) => isRecorded && address.record({ ...query, kind }), onMove: move });
}

function move(boxes: Boxes): void {
  const { kind, boxes: before } = form.read();
  form.write({ kind, boxes: { ...before, ...boxes } });
  address.record(form.read(), true);
  show(true);
  find("#answer", HTMLElement).scrollIntoView();
}

function edit(): void {
  const query = form.read();
  address.record(query);
  if (!isBusy()) return show(true);
  answer.outdate(query);
  clearTimeout(pause);
  pause = setTimeout(() => show(true), PAUSE);
}

function follow(): void {
  const { query, fault } = address.parse(location.hash) ?? { query: TWO_CUSPS, fault: null };
  form.write(query);
  // A link to two ideals is about their walls, so those come first.
  find("#answer", HTMLElement)[query.boxes.second ? "before" : "after"](find("#mixed", HTMLElement));
  clearTimeout(pause);
  if (fault) answer.refuse(fault);
  else show(false);
}

function stop(): void {
  if (!isBusy()) return;
  clearTimeout(pause);
  stopAll();
  answer.forget();
}

if (location.protocol === "file:") {
  find("#local", HTMLElement).hidden = false;
  find("main", HTMLElement).hidden = true;
} else {
  form.onEdit(edit);
  addEventListener("hashchange", follow);
  addEventListener("keydown", ({ key }) => key === "Escape" && stop());
  find("#stop", HTMLElement).addEventListener("click", stop);
  follow();
}
