// The table of jumps, a page at a time. The generators follow, as they can take much longer.

import { type Child, find, html, remark, table } from "../dom.ts";
import { fence, letter, math, mathml, multiplierIdeal, number, rational, sign } from "../math.ts";
import { type Known, Part } from "../part.ts";
import type { Asking, Formula, Jump, Page, Query, Understood } from "../protocol.ts";
import type { State } from "../state.ts";
import * as store from "../store.ts";
import { DATA, offer } from "./export.ts";
import { numberLine } from "./line.ts";
import { symbol } from "./understood.ts";

const part = new Part<Asking<"jumps">>("#jumps");
const generators = new Part<Asking<"generators">>("#generators");
const pager = find("#pager", HTMLElement);
const previous = find("#previous", HTMLButtonElement);
const next = find("#next", HTMLButtonElement);
offer(part, DATA, true);

/** The row or dot that was just clicked, until the graph has been drawn for it. */
let picked: HTMLElement | null = null;
/** Whether a page was just turned, until the new one is shown. */
let isTurning = false;

const pageChoice = (page: number) => ({ page: page > 1 ? String(page) : undefined });

function pick(lambda: string, element: HTMLElement): void {
  picked = element;
  store.choose({ jump: lambda === store.state.chosen.jump ? undefined : lambda });
}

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

function view(page: Page, { equations }: Understood): Child[] {
  const notes = page.notes.map((note) => remark(note));
  part.frame.classList.toggle("void", page.germ.is_unit);
  if (page.germ.is_unit) return notes.length > 0 ? notes : [heading(page)];
  const ideal = (jump: Jump) => html("td", { class: "ideal" }, equations ? "" : math(jump.divisor));
  const row = (jump: Jump) => {
    const { lambda, multiplicity } = jump;
    const button = html("button", { type: "button", "aria-pressed": "false", "aria-label": lambda }, number(lambda));
    const cells = [html("th", { scope: "row" }, button), html("td", {}, number(multiplicity)), ideal(jump)];
    const element = html("tr", { "data-lambda": lambda }, ...cells);
    element.addEventListener("click", () => pick(lambda, element));
    return element;
  };
  const start = html(
    "tr",
    { class: "start" },
    html("th", { scope: "row" }, number(page.start.lambda)),
    html("td"),
    ideal(page.start),
  );

  const name = math(multiplierIdeal(mathml("msup", letter(symbol(equations)), letter("λ"))));
  const heads = [
    math(letter("λ")),
    html("abbr", { title: "multiplicity" }, "mult."),
    html("span", {}, equations ? "generators of " : "antinef divisor of ", name, equations ? " in the local ring" : ""),
  ];
  const line = page.jumps.length > 0 ? [numberLine(page, part.body, pick)] : [];
  return [...notes, heading(page), ...line, table(heads, [start, ...page.jumps.map(row)])];
}

function fillIdeals(cell: (index: number) => Child[]): void {
  part.body.querySelectorAll(".ideal").forEach((element, index) => element.replaceChildren(...cell(index)));
}

function followGenerators(query: Query, page: Known<Page>): void {
  const all = page ? [page.start, ...page.jumps] : [];
  const [after = "", last = ""] = [all.at(0)?.lambda, all.at(-1)?.lambda];
  const shown = (formula: Formula | undefined) => math(formula ?? []);
  generators.follow(
    query,
    page ? { ask: "generators", after, last } : null,
    (ideals) => (fillIdeals((index) => [shown(ideals[index])]), []),
    (fault) => {
      fillIdeals((index) => ["divisor ", shown(all[index]?.divisor)]);
      return [remark({ ...fault, message: `no generators: ${fault.message}` })];
    },
  );
}

function offerTurn(button: HTMLButtonElement, page: number | null): void {
  // A disabled button would drop the keyboard's focus.
  button.setAttribute("aria-disabled", String(page === null));
  button.onclick = () => {
    if (page === null) return;
    isTurning = true;
    store.choose(pageChoice(page));
  };
}

function updatePager(page: Known<Page>): void {
  offerTurn(previous, page && page.number > 1 ? page.number - 1 : null);
  offerTurn(next, page?.has_more ? page.number + 1 : null);
  if (page === undefined) return;
  pager.hidden = !page || (page.number === 1 && !page.has_more);
  const [first, last] = page ? [page.earlier + 1, page.earlier + page.jumps.length] : [];
  find("span", HTMLElement, pager).textContent = `Jumps ${String(first)} to ${String(last)}`;
  if (isTurning && part.frame.getBoundingClientRect().top < 0) part.frame.scrollIntoView();
  isTurning = false;
}

/** The core finds the page of a jump. So the last question stands, if its answer still has what is chosen. */
function question({ chosen }: State, query: Query): Asking<"jumps"> {
  const [page, jump] = [Number(chosen.page ?? 1), chosen.jump ?? null];
  const [asked, shown] = [part.asked?.question, part.answer];
  const hasJump = !jump || jump === asked?.jump || shown?.jumps.some(({ lambda }) => lambda === jump);
  return asked && part.isAbout(query) && shown?.number === page && hasJump ? asked : { ask: "jumps", page, jump };
}

/** Scrolls what was just picked out from under the pixels that the graph covers. */
export function keepInSight(cover: number): void {
  if (picked?.isConnected && cover > 0) {
    picked.style.scrollMarginBlock = `${String(cover + 8)}px 8px`;
    picked.scrollIntoView({ block: "nearest" });
  }
  picked = null;
}

export function update(state: State, query: Query, understood: Known<Understood>): Known<Page> {
  const hasPoint = !understood?.equations?.is_projective || understood.equations.point !== null;
  const page = part.follow(query, understood && (hasPoint ? question(state, query) : null), (page) => {
    store.amend(store.state.found, pageChoice(page.number));
    return understood ? view(page, understood) : [];
  });
  followGenerators(query, understood?.equations && page && !page.germ.is_unit ? page : null);
  updatePager(page);
  for (const element of part.body.querySelectorAll<HTMLElement>("[data-lambda], [data-jump]")) {
    const isChosen = (element.dataset.lambda ?? element.dataset.jump) === state.chosen.jump;
    element.classList.toggle("chosen", isChosen);
    element.querySelector("button")?.setAttribute("aria-pressed", String(isChosen));
  }
  return page;
}
