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

/** `width` is in pixels. The table has the same jumps for a keyboard and a screen reader. */
export function numberLine(page: Page, width: number, choose: (lambda: string) => void): HTMLElement {
  const from = page.start.lambda;
  const to = page.has_more ? (page.jumps.at(-1)?.lambda ?? page.to) : page.to;
  const line = html("div", { class: "line", "aria-hidden": "true" });
  const put = (element: HTMLElement, value: string) => {
    element.style.left = `${String(percent(value, from, to))}%`;
    line.append(element);
  };
  for (const { lambda, multiplicity } of page.jumps) {
    const dot = html("span", { class: multiplicity ? "dot" : "dot infinite", title: lambda, "data-jump": lambda });
    dot.addEventListener("click", () => choose(lambda));
    put(dot, lambda);
  }
  const taken: { at: number; half: number }[] = [];
  const lambdas = page.jumps.map((jump) => jump.lambda);
  for (const value of [from, to, ...lambdas.filter((lambda) => !lambda.includes("/")), ...lambdas]) {
    const digits = Math.max(...value.split("/").map((part) => part.length));
    const [at, half] = [(percent(value, from, to) * width) / 100, 3.5 * digits + 4];
    if (digits > 5 || taken.some((other) => Math.abs(other.at - at) < other.half + half)) continue;
    taken.push({ at, half });
    put(html("span", { class: "label" }, number(value)), value);
  }
  return line;
}
