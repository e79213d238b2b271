// The table of jumps, a page at a time. The generators follow, as they can take much longer.

import { ask } from "../core.ts";
import { type Child, find, html, remark, table } from "../dom.ts";
import { fence, letter, math, mathml, multiplierIdeal, number, rational, sign } from "../math.ts";
import { Panel } from "../panel.ts";
import type { Jump, Page, Query } from "../protocol.ts";
import { numberLine } from "./line.ts";

export const panel = Panel.at("#jumps");
const generators = Panel.at("#generators");
const pager = find("#pager", HTMLElement);
const previous = find("#previous", HTMLButtonElement);
const next = find("#next", HTMLButtonElement);

export interface Chain {
  query: Query;
  hasEquations: boolean;
  /** What the input is called. */
  symbol: string;
  /** Is told when a page is shown or refused. */
  onPage: (page: Page | null) => void;
  onChoice: (jump: Jump | null) => void;
}

/** The last jump of each page before this one, and the number of jumps up to it. */
type Trail = { last: string; count: number }[];

function heading(page: Page): HTMLElement {
  const range = math(fence("("), rational(page.from), sign(","), rational(page.to), fence("]"));
  const threshold = page.lct
    ? ["The log-canonical threshold is ", html("span", { id: "lct" }, number(page.lct)), ". "]
    : [];
  const isEmpty = page.jumps.length === 0;
  const count = page.has_more || page.start.lambda !== page.from ? "The" : `The ${String(page.jumps.length)}`;
  const lead = isEmpty
    ? "There is no jump"
    : page.jumps.length === 1 && count !== "The"
      ? "The one jump"
      : `${count} jumps`;
  const jumps = page.from === page.to ? [] : [`${lead} in `, range, isEmpty ? "." : ":"];
  return html("p", { class: "wide" }, ...threshold, ...jumps);
}

function view(chain: Chain, page: Page): Child[] {
  let chosen: Jump | null = null;
  const choose = (lambda: string) => {
    chosen = page.jumps.find((jump) => jump.lambda === lambda && jump !== chosen) ?? null;
    for (const element of panel.body.querySelectorAll<HTMLElement>("[data-lambda], [data-jump]")) {
      const isChosen = (element.dataset.lambda ?? element.dataset.jump) === chosen?.lambda;
      element.classList.toggle("chosen", isChosen);
      element.querySelector("button")?.setAttribute("aria-pressed", String(isChosen));
    }
    chain.onChoice(chosen);
  };
  const ideal = (jump: Jump) => html("td", { class: "ideal" }, chain.hasEquations ? "" : math(jump.divisor));
  const row = (jump: Jump) => {
    const { lambda, multiplicity } = jump;
    const button = html("button", { type: "button", "aria-pressed": "false", "aria-label": lambda }, number(lambda));
    const cells = [html("th", { scope: "row" }, button), html("td", {}, number(multiplicity)), ideal(jump)];
    const element = html("tr", { "data-lambda": lambda }, ...cells);
    element.addEventListener("click", () => choose(lambda));
    return element;
  };
  const start = html(
    "tr",
    { class: "start" },
    html("th", { scope: "row" }, number(page.start.lambda)),
    html("td"),
    ideal(page.start),
  );

  const name = math(multiplierIdeal(mathml("msup", letter(chain.symbol), letter("λ"))));
  const heads = [
    math(letter("λ")),
    html("abbr", { title: "multiplicity" }, "mult."),
    html(
      "span",
      {},
      chain.hasEquations ? "generators of " : "antinef divisor of ",
      name,
      chain.hasEquations ? " in the local ring" : "",
    ),
  ];
  const line = page.jumps.length > 0 ? [numberLine(page, panel.body.clientWidth - 40, choose)] : [];
  return [
    ...page.notes.map((note) => remark(note)),
    heading(page),
    ...line,
    table(heads, [start, ...page.jumps.map(row)]),
  ];
}

function loadGenerators(query: Query, page: Page): void {
  const after = page.start.lambda;
  generators.load(
    (signal) => ask(query, { ask: "generators", after, last: page.jumps.at(-1)?.lambda ?? after }, signal),
    (ideals) => {
      panel.body.querySelectorAll(".ideal").forEach((cell, index) => cell.replaceChildren(math(ideals[index] ?? [])));
      return [];
    },
    (fault) => {
      const jumps = [page.start, ...page.jumps];
      const cells = panel.body.querySelectorAll(".ideal");
      cells.forEach((cell, index) => cell.replaceChildren("divisor ", math(jumps[index]?.divisor ?? [])));
      return [remark({ ...fault, message: `no generators: ${fault.message}` })];
    },
  );
}

function offer(button: HTMLButtonElement, turn: (() => void) | null): void {
  // A disabled button would drop the keyboard's focus.
  button.ariaDisabled = String(!turn);
  button.onclick = turn;
}

function leavePage(): void {
  generators.show();
  offer(previous, null);
  offer(next, null);
}

export function forget(): void {
  leavePage();
  pager.hidden = true;
}

export function load(chain: Chain, trail: Trail = []): void {
  leavePage();
  const { last = null, count = 0 } = trail.at(-1) ?? {};
  if (last) offer(previous, () => load(chain, trail.slice(0, -1)));
  panel.load(
    (signal) => ask(chain.query, { ask: "jumps", after: last }, signal),
    (page) => {
      const end = { last: page.jumps.at(-1)?.lambda ?? page.to, count: count + page.jumps.length };
      pager.hidden = !last && !page.has_more;
      find("span", HTMLElement, pager).textContent = `Jumps ${String(count + 1)} to ${String(end.count)}`;
      if (page.has_more) offer(next, () => load(chain, [...trail, end]));
      chain.onPage(page);
      if (chain.hasEquations) loadGenerators(chain.query, page);
      return view(chain, page);
    },
    (fault) => {
      chain.onPage(null);
      return [remark(fault, "fault")];
    },
  );
}
