// Ties the state, the boxes and the answer together.

import * as answer from "./answer.ts";
import { find } from "./dom.ts";
import * as form from "./form.ts";
import { isBusy, stopAll } from "./panel.ts";
import { onAnswer, resume } from "./part.ts";
import * as store from "./store.ts";

/** While work is slower than typing, new work waits this many milliseconds for the next key. */
const PAUSE = 120;

let pause: ReturnType<typeof setTimeout> | undefined;
/** The part that the last example is about, until it has been scrolled to. */
let featured: string | undefined;

function update(): void {
  answer.update(pause !== undefined);
  if (!featured || isBusy()) return;
  find(featured, HTMLElement).scrollIntoView();
  featured = undefined;
}

function endPause(): void {
  clearTimeout(pause);
  pause = undefined;
}

function run(): void {
  endPause();
  resume();
  update();
}

function change(cause: store.Cause): void {
  const isSlow = cause === "typing" && isBusy();
  endPause();
  if (isSlow) pause = setTimeout(run, PAUSE);
  if (cause !== "choice") resume();
  if (cause !== "link") featured = undefined;
  form.fill(store.state);
  update();
}

function stop(): void {
  endPause();
  stopAll(run);
}

// `guard.js` has said why the page cannot run here, if it cannot.
if (!find("main", HTMLElement).hidden) {
  form.listen();
  onAnswer(update);
  addEventListener("keydown", ({ key }) => key === "Escape" && stop());
  find("#stop", HTMLElement).addEventListener("click", stop);
  find("#examples", HTMLElement).addEventListener("click", ({ target }) => {
    if (target instanceof HTMLElement) featured = target.dataset.about;
  });
  store.start(change);
  // A font is fetched when it is first needed, and the host may be out of reach by then.
  document.fonts.forEach((font) => void font.load().catch(() => undefined));
}
