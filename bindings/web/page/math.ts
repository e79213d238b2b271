// Formulas as MathML. Browsers break no line inside `<math>`, so a formula is a run of short ones.

import { type Child, html } from "./dom.ts";
import type { Formula, List, Term } from "./protocol.ts";

/** Where a line may break. */
const BREAK = null;
type Token = Element | typeof BREAK;
/** The characters that are shown at first of a formula that has more than twice as many. */
const BRIEF = 90;

export function mathml(tag: string, ...children: (Child | null)[]): Element {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  element.append(...children.filter((child) => child !== BREAK));
  return element;
}

function set(element: Element, name: string, value: string): Element {
  element.setAttribute(name, value);
  return element;
}

export const sign = (text: string) => set(mathml("mo", text), "form", "infix");
export const fence = (text: string) => set(mathml("mo", text), "stretchy", "false");
const minus = () => set(mathml("mo", "−"), "form", "prefix");
const space = (width: string) => set(mathml("mspace"), "width", width);
const row = (formula: Formula) => mathml("mrow", ...tokens(formula));

export function rational(value: string): Element[] {
  const [above = "", below] = value.replace("-", "").split("/");
  const size = below ? mathml("mfrac", mathml("mn", above), mathml("mn", below)) : mathml("mn", above);
  return value.startsWith("-") ? [minus(), size] : [size];
}

/** A fraction that stays legible in an exponent. */
export const slashed = (value: string) => mathml("mn", value.replace("-", "−"));

export function letter(name: string, exponent?: Element): Element {
  const [, stem = name, index] = /^(\p{L}+)_?(\d+(?:,\d+)*)$/u.exec(name) ?? [];
  const base = mathml("mi", stem);
  if (index === undefined) return exponent ? mathml("msup", base, exponent) : base;
  return mathml(exponent ? "msubsup" : "msub", base, mathml("mn", index), exponent ?? BREAK);
}

function power({ base, exponent }: Term["powers"][number]): Token[] {
  const raised = exponent === "1" ? undefined : slashed(exponent);
  if (base.is !== "letter") {
    return [fence("("), ...kept(tokens(base)), raised ? mathml("msup", fence(")"), raised) : fence(")")];
  }
  const isWord = /\p{L}{2}/u.test(base.name);
  return isWord ? [space("0.1em"), letter(base.name, raised), space("0.1em")] : [letter(base.name, raised)];
}

function term({ coefficient, powers }: Term, index: number): Token[] {
  const isNegative = coefficient.startsWith("-");
  const size = coefficient.replace("-", "");
  const lead = index > 0 ? [sign(isNegative ? "−" : "+"), BREAK] : isNegative ? [minus()] : [];
  const factors = powers.flatMap((factor, place) => [
    ...(factor.base.is === "sum" && place > 0 ? [BREAK] : []),
    ...power(factor),
  ]);
  return [...lead, ...(size === "1" && powers.length > 0 ? [] : rational(size)), ...factors];
}

const rest = (count: number, noun: string) => mathml("mtext", `⋯\u00a0${String(count)} more${noun}`);

/** A short run is not broken. It fits a phone's column of generators. */
function kept(run: Token[]): Token[] {
  const length = run.reduce((sum, token) => sum + (token?.textContent.length ?? 0), 0);
  return length <= 22 ? run.filter((token) => token !== BREAK) : run;
}

function list({ brackets, items, more }: List, separator = ","): Token[] {
  const entries = [...items.map((item) => kept(tokens(item))), ...(more > 0 ? [[rest(more, "")]] : [])];
  const inside = entries.flatMap((entry, index) => (index > 0 ? [sign(separator), BREAK, ...entry] : entry));
  if (brackets === "none") return inside;
  const [open, close] = brackets === "round" ? (["(", ")"] as const) : (["⟨", "⟩"] as const);
  return kept([fence(open), ...inside, fence(close)]);
}

/** A part of a fraction on one line. A product needs no brackets above the slash, and a power none below. */
function bracketed(part: Formula, isBelow = false): Token[] {
  const [only, other] = part.is === "sum" ? part.terms : [];
  const isBare = only && !other && (!isBelow || (only.coefficient === "1" && only.powers.length === 1));
  return isBare ? tokens(part) : [fence("("), ...tokens(part), fence(")")];
}

export function tokens(formula: Formula): Token[] {
  switch (formula.is) {
    case "number":
      return rational(formula.value);
    case "infinite":
      return [mathml("mn", "∞")];
    case "letter":
      return [letter(formula.name)];
    case "word":
      return [mathml("mtext", formula.text)];
    case "sum": {
      const tail = formula.more > 0 ? [sign("+"), BREAK, rest(formula.more, " terms")] : [];
      return formula.terms.length > 0 ? [...formula.terms.flatMap(term), ...tail] : rational("0");
    }
    case "fraction":
      return [set(mathml("mfrac", row(formula.above), row(formula.below)), "displaystyle", "true")];
    case "slashed":
      return [...bracketed(formula.above), sign("/"), BREAK, ...bracketed(formula.below, true)];
    case "below":
      return [...tokens(formula.form), sign("<"), ...rational(formula.bound)];
    case "list":
      return list(formula);
    case "repeated": {
      const times = mathml("mtext", `\u2009(×${formula.times})`);
      return [...tokens(formula.item), ...(formula.times === "1" ? [] : [times])];
    }
  }
}

/** The most characters of a spelt formula that are typeset. */
const LONGEST = 4000;

/** Equations as the program spells them, such as `y = x^(3/2)-1/2*x^2+O(x^3)`. */
export function spelt(text: string): Token[] {
  const end = text.length > LONGEST ? text.slice(0, LONGEST).search(/[+-][^+-]*$/) : -1;
  const pieces = (end < 0 ? text : text.slice(0, end)).matchAll(
    /(\d+(?:\/\d+)?|\p{L}[\p{L}\d_]*|[^\s*])(?:\^(\d+|\(\d+\/\d+\)))?/gu,
  );
  let isOpening = true;
  const all = [...pieces].flatMap(([, base = "", exponent]): Token[] => {
    const [raised, isPrefix] = [exponent ? slashed(exponent.replace(/[()]/g, "")) : undefined, isOpening];
    isOpening = "(=".includes(base);
    if (/^\p{L}/u.test(base)) return [letter(base, raised)];
    if (/^\d/.test(base)) return rational(base);
    if ("()/".includes(base)) return [raised ? mathml("msup", fence(base), raised) : fence(base)];
    if (base === "-" && isPrefix) return [minus()];
    return [sign(base.replace("-", "−")), ...(base === "," ? [space("0.5em")] : []), ...(base === "=" ? [] : [BREAK])];
  });
  return end < 0 ? all : [...all, sign("+"), mathml("mtext", "⋯")];
}

/** Coordinates with commas, or homogeneous ones with colons. */
export const point = (items: Formula[], isHomogeneous = items.length === 3) =>
  list({ is: "list", brackets: "round", items, more: 0 }, isHomogeneous ? "∶" : ",");

/** J of a product of powers. */
export const multiplierIdeal = (...powers: Element[]) => [letter("𝒥"), fence("("), ...powers, fence(")")];

export function math(...parts: (Formula | Token | Token[])[]): HTMLElement {
  const all = parts.flatMap((part) => (part && !(part instanceof Element) && "is" in part ? tokens(part) : part));
  const whole = html("span", { class: "formula" });
  let length = 0;
  const lengths = all.map((token) => (length += token?.textContent.length ?? 0));
  if (length <= 2 * BRIEF) return lay(whole, kept(all));
  // A page of long formulas would be unreadable, and take seconds to lay out.
  const cut = all.findLastIndex((token, index) => token === BREAK && (lengths[index] ?? 0) <= BRIEF) + 1;
  const more = html("button", { type: "button", class: "more" }, "⋯\u00a0show more");
  more.addEventListener("click", (event) => {
    event.stopPropagation();
    more.remove();
    lay(whole, all.slice(cut));
  });
  lay(whole, all.slice(0, cut)).append(more);
  return whole;
}

function lay(whole: HTMLElement, all: Token[]): HTMLElement {
  let line = whole.appendChild(mathml("math"));
  for (const token of all) {
    if (token === BREAK) whole.append(html("wbr"), (line = mathml("math")));
    else line.append(token);
    if (token?.localName === "mfrac") line.setAttribute("class", "tall");
  }
  return whole;
}

/** A number, or ∞ where there is none. */
export const number = (value: string | null) =>
  lay(html("span", { class: "formula" }), tokens(value === null ? { is: "infinite" } : { is: "number", value }));

export const vanishing = (polynomial: Formula) => math(polynomial, sign("="), rational("0"));
