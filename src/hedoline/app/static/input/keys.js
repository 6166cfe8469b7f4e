// The keyboard: undo and redo anywhere, and the arrows on the board.

import { select } from "../state/answers.js";
import { move } from "../state/changes.js";
import { redo, undo } from "../state/history.js";
import { state } from "../state/store.js";
import { moveLabel } from "../views/parts/words.js";
import { letGo } from "./dragging.js";

const SIDEWAYS = { ArrowLeft: -1, ArrowRight: 1 };

export function watchShortcuts() {
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") return state.drag ? letGo() : closePerson();
    // A field of free text has an undo of its own.
    if (!(event.ctrlKey || event.metaKey) || event.target.matches("textarea, input.free")) return;
    const action = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
}

export function closePerson() {
  const row = state.selected;
  if (row === null) return;
  select(null);
  document.getElementById(`name-${row}`)?.focus({ preventScroll: true });
}

/** Arrows go from name to name. With Shift, left and right take the name along. */
export function onBoardKey(event) {
  if (!event.target.matches(".name") || event.altKey || event.ctrlKey || event.metaKey) return;
  const group = event.target.closest(".group");
  const names = [...group.querySelectorAll(".name")];
  const place = names.indexOf(event.target);
  if (event.key in SIDEWAYS) {
    event.preventDefault();
    const groups = [...event.currentTarget.querySelectorAll(".group")];
    const beside = groups[groups.indexOf(group) + SIDEWAYS[event.key]];
    if (!beside) return;
    const row = Number(event.target.dataset.row);
    const others = beside.querySelectorAll(".name");
    if (event.shiftKey) move(row, beside.dataset.group, moveLabel(row, beside.dataset.group));
    else others[Math.min(place, others.length - 1)]?.focus();
    return;
  }
  const wanted = { ArrowUp: place - 1, ArrowDown: place + 1, Home: 0, End: names.length - 1 }[event.key];
  if (wanted === undefined) return;
  event.preventDefault();
  names[wanted]?.focus();
}
