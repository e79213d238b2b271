// A part of the page that shows one answer. It alone decides whether that answer is still current.

import { Refusal } from "./core.ts";
import { type Child, find, html, remark } from "./dom.ts";
import type { Fault } from "./protocol.ts";

/** An outdated answer stays this many milliseconds, greyed and inert, so that typing does not shake the page. */
const GRACE = 250;

const busy = new Set<Panel>();

export const isBusy = () => busy.size > 0;

export function stopAll(): void {
  for (const panel of [...busy]) panel.stop();
}

export const faultOf = (error: unknown): Fault =>
  error instanceof Refusal ? error.fault : { message: `internal error: ${String(error)}` };

export class Panel {
  private work = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  readonly body: HTMLElement;

  /** The frame is hidden when there is nothing to show. */
  constructor(private readonly frame: HTMLElement) {
    this.body = frame.querySelector<HTMLElement>(":scope > .body") ?? frame;
  }

  static at(selector: string): Panel {
    return new Panel(find(selector, HTMLElement));
  }

  /** Ends its work, and marks what it shows as outdated. */
  wait(): void {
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

  stop(): void {
    this.show(...(this.frame.hidden ? [] : [html("p", { class: "aside" }, "Stopped.")]));
  }

  /** Shows the view of an answer or else its refusal, unless something else was asked meanwhile. */
  load<T>(
    answer: (signal: AbortSignal) => Promise<T>,
    view: (answer: T) => Child[],
    refused = (fault: Fault): Child[] => [remark(fault, "fault")],
  ): void {
    this.wait();
    this.frame.hidden = false;
    const { signal } = (this.work = new AbortController());
    answer(signal)
      .then((found) => signal.aborted || this.show(...view(found)))
      .catch((error: unknown) => signal.aborted || this.show(...refused(faultOf(error))));
  }

  private setBusy(is: boolean): void {
    clearTimeout(this.timer);
    if (is) busy.add(this);
    else busy.delete(this);
    this.body.inert = is;
    this.body.ariaBusy = String(is);
    document.body.dataset.state = isBusy() ? "working" : "idle";
  }
}
