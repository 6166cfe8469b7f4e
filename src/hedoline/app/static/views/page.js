// The frame round every view.

import { classes, h } from "../dom.js";
import { refresh } from "../state/answers.js";
import { redo, undo } from "../state/history.js";
import { plan, state, update } from "../state/store.js";
import { loadWalk } from "../state/walking.js";
import { curiousTab } from "./curious.js";
import { groupsTab } from "./groups/tab.js";
import { button } from "./parts/controls.js";
import { icon } from "./parts/icons.js";
import { peopleTab } from "./people.js";
import { printout } from "./printout.js";
import { savingTab } from "./saving.js";
import { fileInput, welcome } from "./welcome.js";

const ICON = new URL("../icon.svg", import.meta.url);
const ROSTER_TABS = { groups: groupsTab, people: peopleTab, save: savingTab };

export function page() {
  if (!state.server) return [];
  const printsGroups = state.printing && state.view?.board && state.tab !== "curious";
  return [
    h(
      "div",
      { class: classes("screen", printsGroups && "unprinted", state.drag && "dragging") },
      header(),
      h("main", { "aria-busy": Boolean(plan()) && state.answered !== plan() }, problem(), content()),
      progress(),
      state.dropping && h("div", { class: "drop-cover" }, "Drop the file to open it"),
      h("div", { class: "unseen", "aria-live": "polite" }, state.announcement),
    ),
    printsGroups && printout(),
  ];
}

function content() {
  if (state.tab === "curious") return curiousTab();
  if (!plan() || state.tab === "open") return welcome();
  return state.view ? ROSTER_TABS[state.tab]() : h("h1", { class: "waiting" }, "Making the groups…");
}

function header() {
  const tabs = plan()
    ? [tab("groups", "Groups"), tab("people", "People"), tab("save", "Print & save"), tab("open", "New list")]
    : [tab("groups", "Start")];
  return h(
    "header",
    { class: "top" },
    h("span", { class: "brand" }, h("img", { src: ICON, alt: "" }), "Hedoline"),
    h("nav", { "aria-label": "Views" }, tabs),
    h("div", { class: "aside-tab" }, tab("curious", "For the curious")),
    plan() && history(),
    fileInput(),
  );
}

function tab(name, label) {
  const show = () => {
    update({ tab: name, problem: null, selected: null, search: "" });
    scrollTo(0, 0);
    if (name === "curious" && !state.curious) loadWalk({});
  };
  const current = state.tab === name ? "page" : null;
  return h(
    "button",
    { id: `tab-${name}`, type: "button", class: "tab", "aria-current": current, onclick: show },
    label,
  );
}

function history() {
  const { past, present, future } = state.work;
  const step = (name, label, action, entry) =>
    button([icon(name), h("span", { class: "wide-only" }, label)], action, {
      id: name,
      class: "quiet",
      "aria-label": label,
      title: entry ? `${label}: ${entry.label}` : null,
      disabled: !entry,
    });
  return h(
    "div",
    { class: "history" },
    step("undo", "Undo", undo, past.length > 0 && present),
    step("redo", "Redo", redo, future[0]),
  );
}

function problem() {
  if (!state.problem) return null;
  const { title, message, canRetry, openAnyway } = state.problem;
  const dismiss = () => update({ problem: null });
  const retry = () => {
    dismiss();
    refresh();
  };
  return h(
    "div",
    { class: "card error problem", role: "alert" },
    h(
      "div",
      null,
      title && h("strong", null, title),
      h("p", { class: "message" }, message),
      canRetry && plan() && button("Try again", retry),
      openAnyway && button("Open it anyway", openAnyway),
    ),
    button(icon("close"), dismiss, { class: "quiet square", "aria-label": "Dismiss" }),
  );
}

function progress() {
  if (!state.progress) return null;
  const { task, share } = state.progress;
  const bar = h("progress", { "aria-label": task, ...(share ? { key: "known", value: share } : {}) });
  return h("div", { class: "progress", role: "status" }, `${task}…`, bar);
}
