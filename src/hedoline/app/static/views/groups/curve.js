// How the typical cost falls as groups are added: a bar for each number of groups, which chooses it.

import { classes, h } from "../../dom.js";
import { state } from "../../state/store.js";
import { counted } from "../parts/words.js";

export function curve(choose) {
  const { curves, board } = state;
  const points = curves?.points ?? [];
  // While the points are awaited, the empty figure holds their place.
  if (!board || (curves && points.length < 2)) return null;
  const highest = Math.max(...points.map(({ typical }) => typical ?? 0)) || 1;
  const chosen = board.parts.find(({ category }) => category === curves?.category)?.k;
  const bar = ({ k, typical, typical_text: text, smallest, largest }) => {
    const label = `${counted(k, "group")}: typically ${text}, sizes ${smallest} to ${largest}`;
    const height = `${Math.max(3, (100 * (typical ?? highest)) / highest)}%`;
    return h(
      "button",
      {
        type: "button",
        key: k,
        class: classes(k === chosen && "chosen"),
        title: label,
        "aria-label": label,
        tabindex: -1, // the field above does the same for the keyboard
        onclick: () => choose(k),
      },
      h("span", { class: "bar" }, h("span", { style: { height } })),
      k,
    );
  };
  return h(
    "figure",
    { class: "curve" },
    h("div", null, points.map(bar)),
    h("figcaption", { class: "hint" }, curves?.caption ?? "\u00a0"),
  );
}
