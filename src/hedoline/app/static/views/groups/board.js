// The groups as columns of names.

import { classes, h } from "../../dom.js";
import { onBoardKey } from "../../input/keys.js";
import { edit } from "../../state/changes.js";
import { state, update } from "../../state/store.js";
import { colour, hiddenText, showMore, unfolded } from "../parts/controls.js";
import { icon } from "../parts/icons.js";
import { counted, groupTitle, number } from "../parts/words.js";
import { nameWithRules, openPerson } from "./person.js";

const GROUPS_AT_FIRST = 60;
const WHOLE_ROSTER = 400; // up to this many people, every name is drawn
const NAMES_AT_FIRST = 24;
const MORE_NAMES = 100;
const MOST_TAGGED = 200;

export function board(part, partIndex, matches) {
  const count = unfolded(`groups of ${part.category}`, GROUPS_AT_FIRST);
  const tags = tagsByRow();
  const columns = part.groups
    .map((group, place) => {
      const rows = matches ? group.rows.filter((row) => matches(state.people.names[row])) : group.rows;
      return { part, partIndex, group, place, rows, tags };
    })
    .filter(({ rows }) => rows.length || part.groups.length <= GROUPS_AT_FIRST);
  return [
    h(
      "div",
      { class: "board", "data-part": partIndex, onkeydown: onBoardKey },
      columns.slice(0, count).map(column),
      part.spare && spareColumn(part.spare, partIndex),
    ),
    columns.length > count &&
      showMore(`groups of ${part.category}`, count + GROUPS_AT_FIRST, "Show more groups"),
  ];
}

/** What the latest check says of a person, in a few words. */
function tagsByRow() {
  const { moved, wishes, broken } = state.board;
  const tags = new Map();
  for (const { row, source } of moved.slice(0, MOST_TAGGED)) {
    tags.set(row, { kind: "moved", text: `moved from ${groupTitle(source)}` });
  }
  for (const { rows, target } of wishes) {
    const text = target ? `would rather be in ${groupTitle(target)}` : "would rather be alone";
    rows.forEach((row) => tags.set(row, { kind: "restless", text }));
  }
  for (const { rows } of broken) {
    rows.slice(0, MOST_TAGGED).forEach((row) => tags.set(row, { kind: "breaking", text: "breaks a rule" }));
  }
  return tags;
}

function column({ part, partIndex, group, place, rows, tags }) {
  const title = groupTitle(group.name);
  const list = `names of ${partIndex} ${group.name}`;
  const count = state.people.names.length <= WHOLE_ROSTER ? rows.length : unfolded(list, NAMES_AT_FIRST);
  // A long column shows both its ends, where the close calls are, and anyone of note in between.
  const isShown = (row, index) =>
    index < count / 2 || index >= rows.length - count / 2 || isOfNote(row, tags);
  const shown = rows.filter(isShown);
  const tabStop = shown.includes(state.selected) ? state.selected : shown[0];
  const items = shown.map((row) => h("li", { key: row }, name(row, tags.get(row), row === tabStop)));
  if (shown.length < rows.length) {
    const more = showMore(list, count + MORE_NAMES, `${number(rows.length - shown.length)} more…`);
    items.splice(count / 2, 0, h("li", { key: "more" }, more));
  }
  return h(
    "div",
    {
      class: classes("group", isTarget(partIndex, group.name) && "target"),
      key: place,
      style: colour(group.colour),
      "data-group": group.name,
    },
    h("h3", { class: "unseen" }, title),
    nameField(part, group, `group-${partIndex}-${place}`),
    h(
      "p",
      { class: "facts" },
      h("span", null, counted(group.size, "person", "people")),
      h("span", null, group.span),
    ),
    h("ul", { "aria-label": title }, items),
  );
}

function isOfNote(row, tags) {
  return row === state.selected || tags.has(row) || state.board.by_hand[row] || row in state.people.marks.pin;
}

function isTarget(partIndex, name) {
  return state.drag?.part === String(partIndex) && state.drag.target === name;
}

function nameField(part, group, id) {
  const title = groupTitle(group.name);
  const onchange = ({ target }) => {
    const text = target.value.trim().replace(/^Group (?=\d+$)/, "");
    const isTaken = part.groups.some(
      (other) => other !== group && other.name.toLowerCase() === text.toLowerCase(),
    );
    if (isTaken)
      update({
        problem: { message: `Another group is already called “${groupTitle(text)}”. Choose another name.` },
      });
    if (isTaken || !text || text === group.name) target.value = title;
    else edit({ kind: "rename", category: part.category, group: group.name, text }, `name a group “${text}”`);
  };
  const onfocus = (event) => event.target.select();
  const props = {
    id,
    class: "group-name free",
    "aria-label": `Name of ${title}`,
    title: "Rename this group",
  };
  return h("input", { ...props, maxlength: 60, autocomplete: "off", value: title, onchange, onfocus });
}

function name(row, tag, isTabStop) {
  const hover = (hovered) => (event) => event.pointerType === "mouse" && !state.drag && update({ hovered });
  return h(
    "button",
    {
      id: `name-${row}`,
      type: "button",
      class: classes(
        "name",
        tag?.kind,
        row === state.hovered && "hovered",
        row === state.drag?.row && "lifted",
      ),
      "data-row": row,
      "aria-pressed": row === state.selected,
      tabindex: isTabStop ? 0 : -1,
      onclick: (event) => openPerson(row, event),
      onpointerenter: hover(row),
      onpointerleave: hover(null),
    },
    h("span", { class: "grip" }, icon("grip")),
    nameWithRules(row),
    h("span", { class: "value" }, hiddenText(", "), withoutUnit(state.people.values[row])),
    tag && h("span", { class: "tag" }, hiddenText(", "), tag.text),
  );
}

/** The column's heading shows the unit, which leaves more room for names. */
function withoutUnit(value) {
  return value.slice(0, value.length - state.people.unit.length);
}

function spareColumn(name, partIndex) {
  const props = {
    class: classes("group spare", isTarget(partIndex, name) && "target"),
    key: "spare",
    "data-group": name,
  };
  return h(
    "div",
    props,
    h("p", { class: "hint" }, `${groupTitle(name)} is empty. Drag someone here to start it.`),
  );
}

/** The name under the pointer and, for small screens, a row of the groups to drop it on. */
export function dragAids() {
  const { row, part } = state.drag;
  const places = state.board.parts[part].groups.slice(0, GROUPS_AT_FIRST).map((group) => {
    const { name } = group;
    const props = {
      class: classes(isTarget(part, name) && "target"),
      style: colour(group.colour),
      "data-group": name,
    };
    return h("span", props, groupTitle(name));
  });
  return [
    h("div", { class: "dock", "data-part": part, "aria-hidden": true }, places),
    h("div", { id: "ghost", "aria-hidden": true }, h("span", null, state.people.names[row])),
  ];
}
