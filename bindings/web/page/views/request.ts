// The button of a part that is computed only on request.

import { find } from "../dom.ts";
import type { Known } from "../part.ts";
import { type Extra, isShown, type State, toggled } from "../state.ts";
import * as store from "../store.ts";

/** Gives what sets the button, and says whether the part is wanted. */
export function onRequest(extra: Extra): (state: State, applies: Known<boolean>) => Known<true> {
  const button = find(`[data-show=${extra}]`, HTMLButtonElement);
  const offer = button.closest<HTMLElement>(".offer") ?? button;
  button.addEventListener("click", () => store.choose(toggled(store.state, extra)));
  return (state, applies) => {
    const isWanted = isShown(state, extra);
    if (applies !== undefined) offer.hidden = !applies;
    button.setAttribute("aria-expanded", String(isWanted));
    return isWanted && applies !== false ? applies : null;
  };
}
