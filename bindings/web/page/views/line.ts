// The jumps of one page on a number line.

import { html } from "../dom.ts";
import { number } from "../math.ts";
import type { Page } from "../protocol.ts";

/** Where a number lies between two others, in per cent. The numbers may be beyond any float. */
function percent(value: string, from: string, to: string): number {
  const fraction = (text: string) => {
    const [above = 0n, below = 1n] = text.split("/").map(BigInt);
    return { above, below };
  };
  const [x, a, b] = [fraction(value), fraction(from), fraction(to)];
  const part = (x.above * a.below - a.above * x.below) * b.below;
  const whole = (b.above * a.below - a.above * b.below) * x.below;
  return Number((10000n * part) / whole) / 100;
}

/** The pixels that a dot takes, with a gap, and those that the line leaves free at its two ends. */
const [DOT, MARGINS] = [10, 40];

/** Lays out the line that is shown for the present width. */
let arrange: (() => void) | undefined;
addEventListener("resize", () => arrange?.());

/** The table has the same jumps for a keyboard and a screen reader. */
export function numberLine(page: Page, parent: Element, pick: (lambda: string, dot: HTMLElement) => void): HTMLElement {
  const lambdas = page.jumps.map((jump) => jump.lambda);
  const [first = page.from, last = page.to] = [lambdas.at(0), lambdas.at(-1)];
  const to = page.has_more ? last : page.to;
  // A full page must not crowd at the far end.
  const from = page.has_more && percent(first, page.start.lambda, to) > 50 ? first : page.start.lambda;
  const placed = (element: HTMLElement, value: string) => {
    const at = percent(value, from, to);
    element.style.left = `${String(at)}%`;
    return { element, at: at / 100 };
  };
  const dots = page.jumps.map(({ lambda, multiplicity }) => {
    const dot = html("span", { class: multiplicity ? "dot" : "dot infinite", title: lambda, "data-jump": lambda });
    dot.addEventListener("click", () => pick(lambda, dot));
    return placed(dot, lambda);
  });
  const line = html("div", { class: "line", "aria-hidden": "true" });

  arrange = () => {
    const width = parent.clientWidth - MARGINS;
    // A dot that would hide another stands above it. These are the last places in each tier.
    const tiers: number[] = [];
    for (const { element, at } of dots) {
      const free = tiers.findIndex((end) => at * width - end >= DOT);
      const tier = free < 0 ? tiers.length : free;
      tiers[tier] = at * width;
      element.style.marginTop = `${String(-tier * DOT)}px`;
    }
    line.style.setProperty("--tiers", `${String((tiers.length - 1) * DOT)}px`);
    line.replaceChildren(...dots.map((dot) => dot.element));
    const taken: { at: number; half: number }[] = [];
    for (const value of [from, to, ...lambdas.filter((lambda) => !lambda.includes("/")), ...lambdas]) {
      const digits = Math.max(...value.split("/").map((part) => part.length));
      const [at, half] = [(percent(value, from, to) * width) / 100, 3.5 * digits + 4];
      if (digits > 5 || taken.some((other) => Math.abs(other.at - at) < other.half + half)) continue;
      taken.push({ at, half });
      line.append(placed(html("span", { class: "label" }, number(value)), value).element);
    }
  };
  arrange();
  return line;
}
