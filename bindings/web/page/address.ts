// The state as an address, after `#`. Links are printed in papers, so no key may change its meaning.

import { type Fault, KINDS, type Kind, NAMES, type Name } from "./protocol.ts";
import { BLANK, type Choice, CHOICES, type State } from "./state.ts";

/** No text is read as one of these unasked, so their keys set the option "Read the text as". */
const NEVER_GUESSED: Kind[] = ["semigroup", "exponents"];
const REPEATABLE: Name[] = ["field", "let", "where"];
const MULTILINE: Name[] = ["text", "second"];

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

const kindNamed = (key: string) => KINDS.find((kind) => kind === key);
const isChoice = (key: string): key is Choice => Object.hasOwn(CHOICES, key);

/** `null` if the address has no key. The fault is for a part that could not be used. */
export function parse(hash: string): { state: State; fault: Fault | null } | null {
  const parts = hash.replace(/^#/, "").split("&").filter(Boolean);
  const state = structuredClone(BLANK);
  const { typed, chosen } = state;
  const hasText = parts.some((part) => KINDS.some((key) => key !== "surface" && part.startsWith(`${key}=`)));

  /** Gives what is wrong with the key, if anything. */
  const take = (key: string, value: string): string | undefined => {
    if (key === "as") {
      const reading = kindNamed(value);
      if (state.reading !== "input") return "one key too many";
      if (!reading) return "a wrong value for the key";
      state.reading = reading;
    } else if (isChoice(key)) {
      if (chosen[key]) return "one key too many";
      if (!CHOICES[key].test(value)) return "a wrong value for the key";
      chosen[key] = value;
    } else {
      const kind = key === "surface" && (hasText || isEquation(value)) ? undefined : kindNamed(key);
      const isSecond = typed.text !== undefined && (key === "poly" || key === "ideal");
      const name = isSecond ? "second" : kind ? "text" : NAMES.find((known) => known === key && key !== "text");
      if (!name) return "an unknown key";
      const earlier = typed[name];
      const isBranch = kind === "param" && state.called === "param";
      if (earlier !== undefined && !isBranch && !REPEATABLE.includes(name)) return "one key too many";
      if (kind && !isSecond) state[NEVER_GUESSED.includes(kind) ? "reading" : "called"] = kind;
      // A box of one line would drop a line break, and so join two numbers.
      const text = value.replace(/\r\n?|\n/g, MULTILINE.includes(name) ? "\n" : " ");
      typed[name] = earlier === undefined ? text : `${earlier}${isBranch ? ";" : ","} ${text}`;
    }
    return undefined;
  };

  let fault: Fault | null = null;
  for (const part of parts) {
    const [key = "", ...rest] = part.split("=");
    const flaw = take(key, decode(rest.join("=")));
    if (!flaw) continue;
    fault ??= {
      message: `the address has ${flaw}, “${decode(key)}”`,
      hint: "an address ends as in #poly=y^2-x^3&to=1; or type in the box",
    };
  }
  for (const name of NAMES) if (!typed[name]?.trim()) typed[name] = undefined;
  return parts.length > 0 ? { state, fault } : null;
}

/** The key of the main box. */
function keyOfText({ typed, reading, called, found }: State): Kind {
  if (reading !== "input") return NEVER_GUESSED.includes(reading) ? reading : "input";
  const kind = called === "input" ? found : called;
  // The key `surface` would then be taken for the other box.
  const isAmbiguous = kind === "surface" && (typed.surface !== undefined || isEquation(typed.text ?? ""));
  return isAmbiguous ? "input" : kind;
}

export function format(state: State): string {
  const { typed, reading, chosen } = state;
  const key = keyOfText(state);
  const needsText = typed.text !== undefined || key !== "input" || !isEquation(typed.surface ?? "");
  const pairs: [string, string | undefined][] = [
    [key, needsText ? (typed.text ?? "") : undefined],
    ["as", reading === "input" || reading === key ? undefined : reading],
    ...NAMES.filter((name) => name !== "text").map((name): [string, string | undefined] => [name, typed[name]]),
    ...Object.keys(CHOICES).map((name): [string, string | undefined] => [name, chosen[name as Choice]]),
  ];
  return `#${pairs.flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${encode(value)}`])).join("&")}`;
}
