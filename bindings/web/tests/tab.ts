// Using the page as a reader does. Unless it says otherwise, an action ends when the page has done its work.

import { setTimeout as sleep } from "node:timers/promises";

import type { Browser } from "./browser.ts";
import type { Host } from "./host.ts";

export const KEYS = { tab: "\ue004", enter: "\ue007", escape: "\ue00c", down: "\ue015", control: "\ue009" };

export type Keys = [string, string][];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export class Tab {
  /** What went wrong in the pages that it has left. */
  readonly faults: string[] = [];

  constructor(
    readonly browser: Browser,
    readonly host: Host,
  ) {}

  /** Runs a function in the page. It sees nothing of the test but its arguments. */
  run<T, A extends unknown[]>(script: (...args: A) => T | Promise<T>, ...args: A): Promise<T> {
    return this.browser.send("POST", "/execute/sync", { script: `return (${String(script)})(...arguments)`, args });
  }

  /** Waits until something has this selector, or with `isGone` until nothing has. */
  async until(selector: string, isGone = false): Promise<void> {
    await this.run(
      async (selector, isGone) => {
        while (!document.querySelector(selector) !== isGone) await new Promise((resolve) => setTimeout(resolve, 5));
      },
      selector,
      isGone,
    );
  }

  /** Waits for all work, but that of a part which a test has given `data-unawaited`. */
  settled(): Promise<void> {
    return this.until("body:not([data-state]), [aria-busy=true]:not([data-unawaited] *)", true);
  }

  /** Goes to any address, and waits for nothing but its files. */
  async visit(url: string): Promise<void> {
    await this.leave();
    await this.browser.send("POST", "/url", { url });
  }

  async leave(): Promise<void> {
    this.faults.push(...(await this.run(() => (window as { faults?: string[] }).faults ?? [])));
    await this.browser.send("POST", "/url", { url: "about:blank" });
  }

  async open(hash = ""): Promise<void> {
    await this.visit(this.host.address + hash);
    await this.settled();
  }

  async openOnPhone(hash = ""): Promise<void> {
    await this.visit(`${this.host.address}phone.html`);
    await this.run(async (address) => {
      const frame = document.querySelector("iframe") as HTMLIFrameElement;
      frame.src = address;
      await new Promise((resolve) => (frame.onload = resolve));
    }, this.host.address + hash);
    await this.browser.send("POST", "/frame", { id: 0 });
    await this.settled();
    await this.run(() => document.fonts.ready.then(() => null));
  }

  async reload(): Promise<void> {
    await this.open(await this.hash());
  }

  /** Follows a link within the open page. */
  async follow(to: string | Keys): Promise<void> {
    const pairs = (keys: Keys) => keys.map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&");
    await this.run(
      (hash) => {
        // A browser would drop very frequent changes of the address, so a link to elsewhere is only announced.
        const isDropped = () => location.href !== new URL(hash, location.href).href;
        return new Promise<void>(function attempt(resolve) {
          try {
            history.replaceState(null, "", hash);
          } catch {
            // It is tried again.
          }
          if (isDropped()) return void setTimeout(attempt, 200, resolve);
          dispatchEvent(new HashChangeEvent("hashchange"));
          resolve();
        });
      },
      typeof to === "string" ? to : `#${pairs(to)}`,
    );
    await this.settled();
  }

  /** Goes back, or with 1 forward. */
  async go(steps = -1): Promise<void> {
    // Chromium's driver may abort a script that is running while the history moves.
    const aborted = (error: unknown) => {
      if (!String(error).includes("aborted by navigation")) throw error;
    };
    await this.run(() => {
      Object.assign(window, { hasMoved: false });
      addEventListener("hashchange", () => Object.assign(window, { hasMoved: true }), { once: true });
    });
    await this.run((steps) => history.go(steps), steps).catch(aborted);
    while (!(await this.run(() => (window as { hasMoved?: boolean }).hasMoved).catch(aborted))) await sleep(5);
    await this.settled();
  }

  hash(): Promise<string> {
    return this.run(() => location.hash);
  }

  /** Sets a box or a menu at one stroke, and does not wait. */
  async set(selector: string, value: string): Promise<void> {
    await this.run(
      (selector, value) => {
        const control = document.querySelector(selector) as HTMLInputElement;
        control.value = value;
        if (control.value !== value) throw new Error(`${selector} does not take ${value}`);
        for (const name of ["input", "change"]) control.dispatchEvent(new Event(name));
      },
      selector,
      value,
    );
  }

  async fill(value: string, selector = "#text"): Promise<void> {
    await this.set(selector, value);
    await this.settled();
  }

  /** Presses keys, perhaps while another is held, and does not wait. */
  async press(keys: string, held?: string): Promise<void> {
    const stroke = (value: string, inside: object[] = []) => [
      { type: "keyDown", value },
      ...inside,
      { type: "keyUp", value },
    ];
    const strokes = Array.from(keys).flatMap((key) => stroke(key));
    const actions = held ? stroke(held, strokes) : strokes;
    await this.browser.send("POST", "/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  /** Clicks with the mouse, and does not wait. What is out of view is first scrolled to. */
  async tap(selector: string): Promise<void> {
    if (!(await this.isInSight(selector))) {
      await this.run(
        (selector) => document.querySelector(selector)?.scrollIntoView({ block: "end", inline: "nearest" }),
        selector,
      );
    }
    const element = await this.browser.send<object>("POST", "/element", { using: "css selector", value: selector });
    await this.browser.send("POST", `/element/${String(Object.values(element)[0])}/click`);
    // A link changes the address a little later.
    await this.run(() => new Promise((resolve) => setTimeout(resolve)));
  }

  async click(selector: string): Promise<void> {
    await this.tap(selector);
    await this.settled();
  }

  /** Whether the middle of the first such element is on the screen, with nothing over it. */
  isInSight(selector: string): Promise<boolean> {
    return this.run((selector) => {
      const element = document.querySelector(selector);
      const { left = 0, top = 0, width = 0, height = 0 } = element?.getClientRects()[0] ?? {};
      const found = document.elementsFromPoint(left + width / 2, top + height / 2);
      const [front] = found;
      // A mark lies under its transparent box.
      return (
        !!element &&
        width > 0 &&
        (element.contains(front ?? null) || (front?.localName === "textarea" && found.includes(element)))
      );
    }, selector);
  }

  /** The text of each such element that is not hidden. */
  texts(selector: string): Promise<string[]> {
    return this.run(
      (selector) =>
        [...document.querySelectorAll(selector)]
          .filter((one) => !one.closest("[hidden]"))
          .map((one) => one.textContent),
      selector,
    );
  }

  async text(selector: string): Promise<string> {
    return (await this.texts(selector)).join("\n");
  }

  async count(selector: string): Promise<number> {
    return (await this.texts(selector)).length;
  }

  attributes(selector: string, name: string): Promise<(string | null)[]> {
    return this.run(
      (selector, name) => [...document.querySelectorAll(selector)].map((one) => one.getAttribute(name)),
      selector,
      name,
    );
  }

  value(selector = "#text"): Promise<string> {
    return this.run((selector) => (document.querySelector(selector) as HTMLInputElement).value, selector);
  }

  boxes(selector: string): Promise<Box[]> {
    return this.run(
      (selector) =>
        [...document.querySelectorAll(selector)].map((one) => {
          const { left, top, right, bottom } = one.getBoundingClientRect();
          return { left, top, right, bottom };
        }),
      selector,
    );
  }

  lambdas(): Promise<(string | null)[]> {
    return this.attributes("[data-lambda]", "data-lambda");
  }

  /** The typeset mathematics of each element, spelt as the program does but for `*`. */
  spelt(selector: string): Promise<string[]> {
    return this.run((selector) => {
      const spell = (node: Node): string => {
        const parts = [...node.childNodes].map(spell);
        const [first = "", second = "", third = ""] = parts;
        if (node.nodeName === "mfrac") return `${first}/${second}`;
        if (node.nodeName === "msup") return `${first}^${second}`;
        if (node.nodeName === "msubsup") return `${first}${second}^${third}`;
        return node instanceof Text ? node.data.replaceAll("−", "-") : parts.join("");
      };
      return [...document.querySelectorAll(selector)].map(spell);
    }, selector);
  }

  /** What the system's clipboard holds, found by pasting it. */
  async pasted(): Promise<string> {
    await this.run(() => {
      const pad = Object.assign(document.createElement("textarea"), { id: "pad" });
      document.body.append(pad);
      pad.focus({ preventScroll: true });
    });
    await this.press("v", KEYS.control);
    return this.run(async () => {
      const pad = document.querySelector("#pad") as HTMLTextAreaElement;
      while (!pad.value) await new Promise((resolve) => setTimeout(resolve, 5));
      pad.remove();
      return pad.value;
    });
  }

  /** The export of a part, as the page shows it where it has no clipboard. That takes no mouse and no keys. */
  async exported(part: string, extension: string): Promise<string> {
    return this.run(
      async (part, extension) => {
        const within = (selector: string) => document.querySelector(`${part} > ${selector}`) as HTMLInputElement;
        Object.defineProperty(navigator, "clipboard", { value: undefined, configurable: true });
        within(".export select").value = extension;
        within(".export .copy").click();
        const status = within("[role=status] .exported");
        while (status.inert) await new Promise((resolve) => setTimeout(resolve));
        Reflect.deleteProperty(navigator, "clipboard");
        return status.querySelector("textarea")?.value ?? `no export: ${status.textContent}`;
      },
      part,
      extension,
    );
  }
}
