// Every change is a new plan, so undo and redo cover everything by going back to an older one.

import { refresh } from "./answers.js";
import { saveWork } from "./storage.js";
import { blankView, plan, state, update } from "./store.js";

const MOST_STEPS = 200;
const ONE_EDIT_MILLISECONDS = 900;

let lastTyping = { label: null, time: 0 };

/** Make this the present plan. Keystrokes in one field that follow each other closely are one step. */
export function commit(next, label, { typing = false } = {}) {
  const { past, present } = state.work;
  const continues =
    typing && lastTyping.label === label && Date.now() - lastTyping.time < ONE_EDIT_MILLISECONDS;
  const older = continues || !present ? past : [...past, present].slice(-MOST_STEPS);
  goTo({ past: older, present: { plan: next, label }, future: [] });
  if (typing) lastTyping = { label, time: Date.now() };
}

export function undo() {
  const { past, present, future } = state.work;
  if (!past.length) return;
  goTo(
    { past: past.slice(0, -1), present: past.at(-1), future: [present, ...future] },
    `Undid: ${present.label}.`,
  );
}

export function redo() {
  const { past, present, future } = state.work;
  if (!future.length) return;
  goTo(
    { past: [...past, present], present: future[0], future: future.slice(1) },
    `Redid: ${future[0].label}.`,
  );
}

export function goTo(work, announcement = "") {
  const isSameFile = work.present?.plan.digest === plan()?.digest;
  lastTyping = { label: null, time: 0 };
  update({
    ...(isSameFile ? {} : blankView()),
    work: { ...state.work, ...work },
    problem: null,
    announcement,
  });
  saveWork();
  refresh();
}
