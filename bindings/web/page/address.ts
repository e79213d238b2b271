// The query in the address, after `#`. Links are printed in papers, so no key may change its meaning.

import { type Boxes, type Fault, KINDS, type Kind, NAMES, type Query } from "./protocol.ts";

/** Unlike `URLSearchParams`, this leaves `+` a plus. A `%` that begins no escape stays as it is. */
function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split("%"), (byte) => parseInt(byte, 16));
    return new TextDecoder().decode(bytes);
  });
}

const encode = (text: string) => encodeURIComponent(text).replace(/%(2B|2C|2F|3A|3D|5E)/g, decodeURIComponent);

/** Alone, the name of a surface goes in the main box, and its equations in the box of the surface. */
const isEquation = (surface: string) => /[\^*=+xyz]/.test(surface);

/** `null` if the address has no key. The fault is for a part that could not be used. */
export function parse(hash: string): { query: Query; fault: Fault | null } | null {
  const pairs = hash.replace(/^#/, "").split("&").filter(Boolean);
  const boxes: Boxes = {};
  let kind: Kind = "input";
  let fault: Fault | null = null;
  const hasText = pairs.some((pair) => KINDS.some((key) => key !== "surface" && pair.startsWith(`${key}=`)));
  for (const pair of pairs) {
    const [key = "", ...rest] = pair.split("=");
    const value = decode(rest.join("="));
    const asKind =
      key === "surface" && (hasText || isEquation(value)) ? undefined : KINDS.find((known) => known === key);
    const isSecond = boxes.text !== undefined && (key === "poly" || key === "ideal");
    const name = isSecond ? "second" : asKind ? "text" : NAMES.find((known) => known === key && key !== "text");
    const earlier = name && boxes[name];
    if (!name || (earlier !== undefined && !["field", "let", "where"].includes(name))) {
      fault ??= {
        message: `the address has ${name ? "one key too many" : "an unknown key"}, “${decode(key)}”`,
        hint: "an address ends as in #poly=y^2-x^3&to=1; or type in the box",
      };
      continue;
    }
    if (asKind && !isSecond) kind = asKind;
    boxes[name] = earlier === undefined ? value : `${earlier}, ${value}`;
  }
  return pairs.length > 0 ? { query: { kind, boxes }, fault } : null;
}

export function format({ kind, boxes }: Query): string {
  const needsText = boxes.text !== undefined || !isEquation(boxes.surface ?? "");
  // Two keys `surface` could not be told apart.
  const key = kind === "surface" && boxes.surface ? "input" : kind;
  const pairs = NAMES.filter((name) => (name === "text" ? needsText : boxes[name])).map(
    (name) => `${name === "text" ? key : name}=${encode(boxes[name] ?? "")}`,
  );
  return `#${pairs.join("&")}`;
}

let retry: ReturnType<typeof setTimeout> | undefined;

addEventListener("hashchange", () => clearTimeout(retry));

/** Puts the query in the address. Only a move makes a step for the Back button. */
export function record(query: Query, isMove = false): void {
  clearTimeout(retry);
  const hash = format(query);
  try {
    if (hash !== location.hash) history[isMove ? "pushState" : "replaceState"](null, "", hash);
  } catch {
    // Safari and Firefox refuse when the address changes very often.
    retry = setTimeout(() => record(query, isMove), 1000);
  }
}
