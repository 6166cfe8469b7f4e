// Dragging a name to another group. A mouse takes it anywhere. A finger takes it by its grip, or after a
// short press, so that a swipe still scrolls the page.

import { move } from "../state/changes.js";
import { state, update } from "../state/store.js";
import { moveLabel } from "../views/parts/words.js";

const SLOP_PIXELS = 5;
const HOLD_MILLISECONDS = 300;
const EDGE_PIXELS = 56;
const SCROLL_PIXELS = 12;

let press = null;

export function watchDragging() {
  addEventListener("pointerdown", take);
  addEventListener("pointermove", follow);
  addEventListener("pointerup", drop);
  addEventListener("pointercancel", letGo);
  addEventListener("blur", letGo);
  addEventListener("touchmove", (event) => state.drag && event.preventDefault(), { passive: false });
  addEventListener("contextmenu", (event) => state.drag && event.preventDefault());
}

export function letGo() {
  clearTimeout(press?.timer);
  cancelAnimationFrame(press?.frame);
  press = null;
  if (state.drag) update({ drag: null });
}

function take(event) {
  const name = event.target.closest(".board .name, .pill[data-part]");
  if (!name || event.button !== 0 || !event.isPrimary) return;
  letGo();
  const mustHold = event.pointerType === "touch" && !event.target.closest(".grip");
  const { clientX: x, clientY: y } = event;
  press = {
    row: Number(name.dataset.row),
    part: name.closest("[data-part]").dataset.part,
    x,
    y,
    startY: y,
    mustHold,
  };
  if (mustHold) press.timer = setTimeout(lift, HOLD_MILLISECONDS);
}

function follow(event) {
  if (!press || !event.isPrimary) return;
  if (!state.drag) {
    if (Math.hypot(event.clientX - press.x, event.clientY - press.y) < SLOP_PIXELS) return;
    if (press.mustHold) return letGo();
    lift();
  }
  Object.assign(press, { x: event.clientX, y: event.clientY });
  aim();
}

function lift() {
  update({ drag: { row: press.row, part: press.part, target: null }, hovered: null });
  aim();
  press.frame = requestAnimationFrame(scrollNearEdges);
}

function aim() {
  document.getElementById("ghost").style.translate = `${press.x}px ${press.y}px`;
  const place = underPointer()?.closest("[data-group]");
  const target = place?.closest("[data-part]").dataset.part === press.part ? place.dataset.group : null;
  if (target !== state.drag.target) update({ drag: { ...state.drag, target } });
}

function scrollNearEdges() {
  const dock = document.querySelector(".dock");
  const bottom = dock?.offsetHeight ? dock.getBoundingClientRect().top : innerHeight;
  // A name that is picked up beside an edge must first be moved towards it.
  const travel = press.y - press.startY;
  if (travel < -SLOP_PIXELS && press.y < EDGE_PIXELS) scrollBy(0, -SCROLL_PIXELS);
  else if (travel > SLOP_PIXELS && press.y > bottom - EDGE_PIXELS && press.y < bottom)
    scrollBy(0, SCROLL_PIXELS);
  aim();
  press.frame = requestAnimationFrame(scrollNearEdges);
}

function drop() {
  const { drag } = state;
  letGo();
  if (!drag) return;
  // The click that ends a drag is no selection.
  const swallow = (event) => event.stopPropagation();
  addEventListener("click", swallow, { capture: true });
  setTimeout(() => removeEventListener("click", swallow, { capture: true }));
  if (drag.target !== null && drag.target !== state.board.group_of_row[drag.row]) {
    move(drag.row, drag.target, moveLabel(drag.row, drag.target));
  }
}

function underPointer() {
  return document.elementFromPoint(press.x, press.y);
}
