// A graph in a frame that scrolls, with the menu of its labels.

import { find, html, picture } from "../dom.ts";
import type { Labels, Query } from "../protocol.ts";
import type { State } from "../state.ts";
import { choose } from "../store.ts";

const MENU: Record<Labels, string> = {
  names: "names",
  self_intersections: "self-intersections",
  f: "values of F",
  k: "values of K",
  factors: "typed factors",
  enriques: "Enriques diagram",
};
/** The core draws what is marked in this red. */
const MARKED = '[fill="#c62828"]';
/** The pixels that are kept in view around it. */
const ROOM = 16;

export class Canvas {
  private readonly menu: HTMLSelectElement;
  private fresh: HTMLElement | null = null;
  /** Where the picture of a query was scrolled to. */
  private seen = { query: "", left: 0, top: 0 };

  constructor(section: HTMLElement) {
    const menu = (this.menu = find(".labels", HTMLSelectElement, section));
    menu.append(...Object.entries(MENU).map(([value, title]) => html("option", { value }, title)));
    menu.addEventListener("change", () => choose({ labels: menu.value === "names" ? undefined : menu.value }));
  }

  /** Sets the menu to the choice, and gives that. */
  labels({ chosen }: State): Labels {
    return (this.menu.value = chosen.labels ?? "names") as Labels;
  }

  draw(svg: string, query: Query): HTMLElement {
    const image = picture(svg);
    // A graph may shrink or grow a little to fit. Beyond that it scrolls, so that its labels stay legible.
    const width = Number(image.getAttribute("width"));
    Object.assign(image.style, { minWidth: `${String(0.85 * width)}px`, maxWidth: `${String(1.25 * width)}px` });
    const frame = html("div", { class: "canvas" }, image);
    if (this.seen.query !== JSON.stringify(query)) this.seen = { query: JSON.stringify(query), left: 0, top: 0 };
    frame.addEventListener("scroll", () => Object.assign(this.seen, { left: frame.scrollLeft, top: frame.scrollTop }));
    return (this.fresh = frame);
  }

  /** Scrolls a new picture to where the last one was, and then to what is marked, if that is out of view. */
  aim(): void {
    const frame = this.fresh;
    if (!frame?.isConnected) return;
    this.fresh = null;
    if (this.seen.left || this.seen.top) frame.scrollTo(this.seen.left, this.seen.top);
    const marks = [...frame.querySelectorAll(MARKED)].map((mark) => mark.getBoundingClientRect());
    if (marks.length === 0) return;
    const corner = frame.getBoundingClientRect();
    /** How far to scroll along one axis: to the middle of all the marks if they fit, and else to the first. */
    const shift = (low: "left" | "top", high: "right" | "bottom", size: number) => {
      const span = (all: DOMRect[]) => [
        Math.min(...all.map((mark) => mark[low])) - corner[low] - ROOM,
        Math.max(...all.map((mark) => mark[high])) - corner[low] + ROOM,
      ];
      const [first = 0, last = 0] = span(marks);
      const [from = 0, to = 0] = last - first <= size ? [first, last] : span(marks.slice(0, 1));
      return from >= 0 && to <= size ? 0 : (from + to - size) / 2;
    };
    frame.scrollBy(shift("left", "right", frame.clientWidth), shift("top", "bottom", frame.clientHeight));
  }
}
