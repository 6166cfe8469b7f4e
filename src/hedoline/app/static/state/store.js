// Everything that the page shows. Only `work` is the user's: the rest is the server's answer to it, or a
// choice of what to look at.

/** What belongs to one roster, and goes when another is opened. */
export function blankView() {
  return {
    view: null, // the server's latest answer
    people: null,
    board: null, // the latest groups, which stay in sight while an error is shown
    curves: null,
    selected: null,
    hovered: null,
    person: null, // the selected person's costs and rules
    partner: "",
    partnerSearch: "",
    search: "",
    peopleFilter: "all",
    peoplePage: 0,
    shown: {}, // how far each long list has been unfolded
  };
}

export const state = {
  ...blankView(),
  server: null, // its limits and the file that it was started with
  work: { past: [], present: null, future: [] }, // each entry is { plan, label }
  answered: null, // the plan that `view` answers
  tab: "groups",
  progress: null,
  problem: null, // a failure that leaves the work as it was
  announcement: "",
  settingsOpen: false,
  pasting: false,
  dropping: false,
  drag: null,
  namesOnly: false,
  printing: false,
  pictureWidth: 0,
  curious: null,
};

let listener = () => {};

export function onUpdate(callback) {
  listener = callback;
}

export function update(changes) {
  Object.assign(state, changes);
  listener();
}

/** The file with all that the user has said about it. */
export function plan() {
  return state.work.present?.plan ?? null;
}

/** Whether the groups in sight are those of the present plan. */
export function boardIsCurrent() {
  return state.answered === plan() && Boolean(state.view?.board);
}
