// A piece of the page that waits for work. It alone decides whether what it shows is still current.

import { Refusal } from "./core.ts";
import { type Child, find, html, remark } from "./dom.ts";
import type { Fault } from "./protocol.ts";

/** An outdated answer stays this many milliseconds, greyed and inert, so that typing does not shake the page. */
const GRACE = 250;

const busy = new Set<Panel>();

export const isBusy = () => busy.size > 0;

/** Ends all work. Each panel that had some offers to run it `again`. */
export function stopAll(again: () => void): void {
  for (const panel of [...busy]) panel.stop(again);
}

const faultOf = (error: unknown): Fault =>
  error instanceof Refusal ? error.fault : { message: `internal error: ${String(error)}` };

export class Panel {
  private work = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** It is hidden when there is nothing to show. */
  readonly frame: HTMLElement;
  readonly body: HTMLElement;

  constructor(frame: string | HTMLElement) {
    this.frame = typeof frame === "string" ? find(frame, HTMLElement) : frame;
    this.body = this.frame.querySelector<HTMLElement>(":scope > .body") ?? this.frame;
  }

  /** Ends its work, and marks what it shows as outdated. */
  protected wait(): void {
    this.work.abort();
    if (busy.has(this)) return;
    this.setBusy(true);
    this.timer = setTimeout(() => this.body.replaceChildren(html("p", { class: "aside" }, "Computing…")), GRACE);
  }

  show(...children: Child[]): void {
    this.work.abort();
    this.body.replaceChildren(...children);
    this.frame.hidden = children.length === 0;
    this.setBusy(false);
  }

  stop(again: () => void): void {
    const button = html("button", { type: "button", class: "plain again" }, "Run again");
    button.addEventListener("click", again);
    this.show(...(this.frame.hidden ? [] : [html("p", { class: "aside" }, "Stopped. ", button)]));
  }

  /** Shows the view of an answer or else its refusal, unless something else was asked meanwhile. */
  load<T>(
    answer: (signal: AbortSignal) => Promise<T>,
    view: (answer: T) => Child[],
    refused = (fault: Fault): Child[] => [remark(fault, "fault")],
    then?: () => void,
  ): void {
    this.wait();
    this.frame.hidden = false;
    const { signal } = (this.work = new AbortController());
    const finish = (children: () => Child[]) => {
      if (signal.aborted) return;
      this.show(...children());
      then?.();
    };
    answer(signal)
      .then((found) => finish(() => view(found)))
      .catch((error: unknown) => {
        if (signal.aborted && !(error instanceof Refusal) && error !== signal.reason) reportError(error);
        finish(() => refused(faultOf(error)));
      });
  }

  private setBusy(is: boolean): void {
    clearTimeout(this.timer);
    if (is) busy.add(this);
    else busy.delete(this);
    this.body.inert = is;
    this.body.setAttribute("aria-busy", String(is));
    document.body.dataset.state = isBusy() ? "working" : "idle";
  }
}
