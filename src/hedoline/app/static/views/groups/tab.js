import { classes, h } from "../../dom.js";
import { plan, state, update } from "../../state/store.js";
import { button, showMore, unfolded } from "../parts/controls.js";
import { icon } from "../parts/icons.js";
import { notes, questions } from "../parts/messages.js";
import { counted, matcher } from "../parts/words.js";
import { board, dragAids } from "./board.js";
import { line } from "./line.js";
import { openPerson, personPanel } from "./person.js";
import { settings } from "./settings.js";
import { verdict } from "./verdict.js";

const CATEGORIES_AT_FIRST = 8;
const MOST_LEFT_OUT = 12;

export function groupsTab() {
  const isOverdue = state.answered !== plan() && (state.progress || state.problem);
  const isStale = state.view.error || isOverdue;
  return h(
    "div",
    { class: classes("workspace", state.selected !== null && "with-person"), key: "groups" },
    h(
      "div",
      { class: "title" },
      h("h1", null, plan().name || "Pasted cells"),
      reading(),
      state.board && finder(),
    ),
    h("div", { class: "sidebar" }, personPanel(), settings()),
    h(
      "div",
      { class: "results" },
      questions({ atFirst: 1 }), // or they would push the groups off a small screen
      state.board &&
        h(
          "div",
          { class: classes("outcome", isStale && "stale"), inert: Boolean(state.view.error) },
          !state.view.error && verdict(),
          parts(),
          leftOut(),
          notes(state.board.notes),
        ),
    ),
    state.drag && dragAids(),
  );
}

function reading() {
  const { summary } = state.view;
  const show = () => update({ tab: "people" });
  return summary && h("p", null, `${summary} `, button("See how each row was read", show, { class: "link" }));
}

function finder() {
  const oninput = (event) => update({ search: event.target.value });
  const onkeydown = (event) => event.key === "Enter" && document.querySelector(".board .name")?.focus();
  const label = "Find a person";
  const props = { id: "find", type: "search", class: "free", placeholder: label, "aria-label": label };
  return h("input", { ...props, value: state.search, oninput, onkeydown });
}

function parts() {
  const all = state.board.parts;
  const count = unfolded("categories", CATEGORIES_AT_FIRST);
  const matches = state.search.trim() && matcher(state.search);
  const hasMatch = (part) =>
    part.groups.some(({ rows }) => rows.some((row) => matches(state.people.names[row])));
  const found = matches ? all.filter(hasMatch) : all;
  const sections = found
    .slice(0, count)
    .map((part) =>
      h(
        "section",
        { class: "part", key: part.category },
        h("h2", { class: classes(!part.category && "unseen") }, part.category || "Groups"),
        all.length > 1 && h("p", { class: "hint" }, `${part.headline} ${part.typical}`),
        line(part),
        board(part, all.indexOf(part), matches),
      ),
    );
  return h(
    "div",
    null,
    sections,
    !found.length && h("p", { class: "empty" }, `Nobody in the groups is called “${state.search.trim()}”.`),
    found.length > count && showMore("categories", count * 2, "Show more categories"),
    h(
      "p",
      { class: "hint" },
      "Drag a name to another group, or select it to see why it is where it is. ",
      keyHint(),
    ),
  );
}

function keyHint() {
  return h(
    "span",
    { class: "wide-only" },
    "Arrow keys go from name to name, and Shift with ← or → moves the person.",
  );
}

function leftOut() {
  const { names, reasons } = state.people;
  const rows = Object.keys(reasons)
    .map(Number)
    .filter((row) => !state.board.group_of_row[row]);
  if (!rows.length) return null;
  const leadsIn = state.board.part_of_waiting;
  const entry = (row) =>
    button(
      [
        row in leadsIn && h("span", { class: "grip" }, icon("grip")),
        h("bdi", null, names[row]),
        h("small", null, reasons[row]),
      ],
      (event) => openPerson(row, event),
      { id: `name-${row}`, class: "pill", "data-row": row, "data-part": leadsIn[row] },
    );
  const showAll = () => update({ tab: "people", peopleFilter: "out", peoplePage: 0 });
  return h(
    "section",
    { class: "left-out" },
    h("h2", null, "Not in a group"),
    rows.some((row) => row in leadsIn) &&
      h(
        "p",
        { class: "hint" },
        "Someone without a value, such as a leader, can still be dragged to a group.",
      ),
    h(
      "div",
      { class: "row" },
      rows.slice(0, MOST_LEFT_OUT).map(entry),
      rows.length > MOST_LEFT_OUT &&
        button(`See all ${counted(rows.length, "row")}`, showAll, { class: "link" }),
    ),
  );
}
