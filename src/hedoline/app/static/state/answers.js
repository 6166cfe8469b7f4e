// Keeps what is shown in step with the plan.

import { ask, cancel, latest } from "./requests.js";
import { plan, state, update } from "./store.js";

let refreshing = Promise.resolve();

export function refresh() {
  cancel("curves");
  cancel("person");
  refreshing = askForView(plan());
}

/** Waits until no answer is outstanding, for a change that builds on the groups in sight. */
export async function whenAnswered() {
  let awaited;
  do {
    awaited = refreshing;
    await awaited;
  } while (awaited !== refreshing);
}

async function askForView(asked) {
  if (!asked) return cancel("view");
  const known = state.people;
  const view = await latest("view", "Making the groups", (request) =>
    ask("view", { plan: asked, known_people: known?.key ?? "" }, request),
  );
  if (!view) return;
  const people = view.people_key === known?.key ? known : view.people;
  // The selection, and older groups behind an error, last only while their rows mean the same people.
  const lastingRows = people && people.rows_key === known?.rows_key ? people.names.length : 0;
  const isSameColumn = people?.column_index === known?.column_index;
  const oldBoard = isSameColumn && state.board?.group_of_row.length <= lastingRows ? state.board : null;
  const selected = state.selected < lastingRows ? state.selected : null;
  update({ view, people, selected, hovered: null, board: view.board ?? oldBoard, answered: asked });
  askForPerson();
  askForCurves(asked);
}

async function askForCurves(asked) {
  const key = state.view.curve_key;
  if (!key || key === state.curves?.key) return;
  const curves = await latest("curves", null, (request) => ask("curves", { plan: asked }, request));
  if (curves) update({ curves: { ...curves, key } });
}

async function askForPerson() {
  const row = state.selected;
  if (row === null || state.answered !== plan()) return cancel("person");
  const person = await latest("person", null, (request) => ask("person", { plan: plan(), row }, request));
  if (person) update({ person });
}

export function select(row) {
  update({ selected: row, partner: "", partnerSearch: "" });
  askForPerson();
}
