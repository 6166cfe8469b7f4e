// The view for the curious: which instance of the catalogue is shown, and how far its moves have been followed.

import { ask, latest } from "./requests.js";
import { state, update } from "./store.js";

const MOVE_MILLISECONDS = 1400;

let timer = null;

export async function loadWalk(choice) {
  clearInterval(timer);
  const walk = await latest("walk", "Finding the moves", (request) => ask("walk", choice, request));
  if (walk) update({ curious: { walk, step: 0, playing: false } });
}

export function stepTo(step) {
  clearInterval(timer);
  update({ curious: { ...state.curious, step, playing: false } });
}

/** The step after this one. A cycle goes round again, and a stable end has none. */
export function nextStep() {
  const { walk, step } = state.curious;
  if (step < walk.frames.length - 1) return step + 1;
  return walk.cycle_start === null ? null : walk.cycle_start + 1;
}

export function play() {
  const advance = () => {
    if (state.tab !== "curious") return stepTo(state.curious.step);
    update({ curious: { ...state.curious, step: nextStep(), playing: true } });
    if (nextStep() === null) stepTo(state.curious.step);
  };
  timer = setInterval(advance, MOVE_MILLISECONDS);
  advance();
}
