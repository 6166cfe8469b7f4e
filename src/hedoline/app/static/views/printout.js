// The groups as they are printed. On the screen, a large roster shows only how it begins.

import { classes, h } from "../dom.js";
import { plan, state } from "../state/store.js";
import { colour } from "./parts/controls.js";
import { counted, groupTitle, number } from "./parts/words.js";

const PREVIEWED_NAMES = 60;
const PREVIEWED_GROUPS = 24;
const PREVIEWED_CATEGORIES = 8;

export function printout() {
  const { parts, verdict } = state.board;
  const rank = [];
  state.people.alphabetical.forEach((row, place) => (rank[row] = place));
  const section = (part) =>
    h(
      "div",
      null,
      part.category && h("h3", { class: "category" }, part.category),
      h(
        "div",
        { class: "lists" },
        cut(inOrder(part), PREVIEWED_GROUPS, (group) => list(group, rank)),
      ),
    );
  return h(
    "div",
    { class: "paper" },
    h("h2", null, "Groups"),
    !state.namesOnly &&
      h("p", { class: "hint" }, `${plan().name || "Pasted cells"}, by ${state.people.column}. ${verdict}`),
    cut(parts, PREVIEWED_CATEGORIES, section),
    waiting(rank),
  );
}

/** On a wall, the order of the groups would tell as much as the scores. */
function inOrder({ groups, alphabetical }) {
  return state.namesOnly ? alphabetical.map((place) => groups[place]) : groups;
}

function waiting(rank) {
  const rows = state.people.waiting.toSorted((one, other) => rank[one] - rank[other]);
  const names = cut(rows, PREVIEWED_NAMES, (row, place) => (place ? ", " : "") + state.people.names[row]);
  return (
    rows.length > 0 && h("div", { class: "ungrouped" }, h("strong", null, "Not in a group yet: "), names)
  );
}

function cut(items, most, draw, tag = "p") {
  const shown = state.printing ? items : items.slice(0, most);
  const rest = items.length - shown.length;
  return [shown.map(draw), rest > 0 && h(tag, { class: "hint" }, `and ${number(rest)} more`)];
}

function list(group, rank) {
  const { names, values } = state.people;
  const rows = state.namesOnly ? group.rows.toSorted((one, other) => rank[one] - rank[other]) : group.rows;
  const size = counted(group.size, "person", "people");
  const entry = (row) =>
    h("li", null, h("bdi", null, names[row]), !state.namesOnly && h("span", { class: "value" }, values[row]));
  return h(
    "div",
    { class: classes("list", rows.length > PREVIEWED_NAMES && "long"), style: colour(group.colour) },
    h("h3", null, groupTitle(group.name)),
    h("p", { class: "hint" }, size, !state.namesOnly && h("span", null, group.span)),
    h("ul", null, cut(rows, PREVIEWED_NAMES, entry, "li")),
  );
}
