// The selected person: their cost here and in every other group, and the rules on them.

import { classes, h } from "../../dom.js";
import { closePerson } from "../../input/keys.js";
import { select } from "../../state/answers.js";
import { edit, move, pin } from "../../state/changes.js";
import { state, update } from "../../state/store.js";
import { absenceBox } from "../parts/absence.js";
import { button, colour, field, menu, showMore, unfolded } from "../parts/controls.js";
import { icon } from "../parts/icons.js";
import { groupTitle, matcher, moveLabel } from "../parts/words.js";

const LONGEST_MENU = 400;
const ALL_GROUPS = 10; // of more than this, only the neighbours are listed at first
const NEIGHBOURS = 2;
const RULES = { pin: "pinned", together: "kept together", apart: "kept apart" };
const COMPANY = { together: "Together with", apart: "Apart from" };

/** A click selects or lets go. The keyboard also takes the focus into the panel. */
export function openPerson(row, event) {
  const isByKeyboard = event.detail === 0;
  select(row === state.selected && !isByKeyboard ? null : row);
  document.querySelector(".sidebar").scrollTo(0, 0);
  if (isByKeyboard) document.getElementById("person").focus({ preventScroll: true });
  else event.currentTarget.scrollIntoView({ block: "nearest" });
}

export function nameWithRules(row) {
  const { names, marks } = state.people;
  const icons = Object.entries(RULES).map(([rule, label]) => row in marks[rule] && icon(rule, label));
  return h("span", { class: "who" }, h("bdi", null, names[row]), icons);
}

export function personPanel() {
  const row = state.selected;
  if (row === null) return null;
  const { names, values, reasons } = state.people;
  const { person } = state;
  const group = state.view.board?.group_of_row[row];
  return h(
    "section",
    { id: "person", class: "card person", tabindex: -1, "aria-labelledby": "person-name" },
    h(
      "div",
      { class: "person-head" },
      h("h2", { id: "person-name" }, names[row]),
      h(
        "p",
        { class: "hint" },
        [values[row] || reasons[row], group && groupTitle(group)].filter(Boolean).join(" · "),
      ),
      button(icon("close"), closePerson, { class: "quiet square", "aria-label": "Close" }),
    ),
    // Until the answer comes, the last person's details hold the panel's size.
    person &&
      person.row < names.length &&
      h(
        "div",
        { class: "person-body", inert: person.row !== row },
        costs(person),
        pinning(person),
        company(person),
        h("label", { class: "choice" }, absenceBox(row), "Absent"),
      ),
  );
}

function costs({ row, places, meaning }) {
  if (!places.length) return null;
  const place = ({ group, colour: position, cost, here, better, obstacle }) => {
    const go = () => {
      document.getElementById("person").focus({ preventScroll: true });
      move(row, group, moveLabel(row, group));
    };
    const remark = [better && "Would rather be here", obstacle].filter(Boolean).join(", but ");
    return h(
      "li",
      { key: group, class: classes(here && "here", better && "better"), style: colour(position) },
      h("span", { class: "place" }, groupTitle(group)),
      h("span", { class: "value" }, cost),
      here
        ? h("span", { class: "now" }, "here")
        : button("Move", go, { class: "small", "aria-label": `Move to ${groupTitle(group)}` }),
      remark && h("small", null, remark),
    );
  };
  const home = places.findIndex(({ here }) => here);
  const reach = unfolded("costs", places.length > ALL_GROUPS ? NEIGHBOURS : Infinity);
  const near = places.filter(({ better }, index) => better || Math.abs(index - home) <= reach);
  return h(
    "div",
    { key: "costs" },
    h("h3", null, "Cost in each group"),
    h("p", { class: "hint" }, `That is ${meaning}. Less is better.`),
    h("ul", { class: "costs" }, near.map(place)),
    near.length < places.length && showMore("costs", Infinity, "Show the groups further away"),
  );
}

function pinning({ row, groups }) {
  const { names, marks } = state.people;
  const here = state.view.board?.group_of_row[row];
  const pinTo = (group) => pin(row, group, `pin ${names[row]} to ${groupTitle(group)}`);
  const unpin = () => edit({ kind: "pin", row, text: "" }, `unpin ${names[row]}`);
  const toggle = (label, action) =>
    h("div", { key: "pin" }, button([icon("pin"), label], action, { class: "wide" }));
  if (row in marks.pin) return toggle(`Unpin from ${groupTitle(marks.pin[row])}`, unpin);
  if (here) return toggle(`Pin to ${groupTitle(here)} as a leader`, () => pinTo(here));
  const choices = groups.map((group) =>
    button(`Pin to ${groupTitle(group)}`, () => pinTo(group), { class: "small" }),
  );
  return choices.length > 0 && h("div", { class: "row", key: "pins" }, choices);
}

function company(person) {
  const { row } = person;
  const { names } = state.people;
  const tie = (kind) => () => {
    const other = Number(state.partner);
    document.getElementById("partner").focus();
    update({ partner: "" });
    edit({ kind, row, other }, `keep ${names[row]} and ${names[other]} ${kind}`);
  };
  const rule = ({ kind, label, others }) => {
    const remove = () => {
      document.getElementById("partner").focus();
      edit({ kind: "untie", row, rule: kind, text: label }, `remove a rule on ${names[row]}`);
    };
    const text = `${COMPANY[kind]} ${others}`;
    return h(
      "li",
      null,
      icon(kind),
      h("span", null, text),
      button("Remove", remove, { class: "link", "aria-label": `Remove: ${text}` }),
    );
  };
  return h(
    "div",
    { key: "company", class: "company" },
    person.ties.length > 0 && h("ul", { class: "ties" }, person.ties.map(rule)),
    partnerMenu(row),
    h(
      "div",
      { class: "pair" },
      button("Keep together", tie("together"), { disabled: !state.partner }),
      button("Keep apart", tie("apart"), { disabled: !state.partner }),
    ),
  );
}

function partnerMenu(row) {
  const { names, values, alphabetical } = state.people;
  const isLong = names.length > LONGEST_MENU;
  const matches = state.partnerSearch ? matcher(state.partnerSearch) : () => true;
  const others = alphabetical
    .filter((other) => other !== row && matches(names[other]))
    .slice(0, LONGEST_MENU);
  const namesakes = Map.groupBy(others, (other) => names[other]);
  const label = (other) =>
    namesakes.get(names[other]).length > 1
      ? `${names[other]} (${values[other] || "no value"})`
      : names[other];
  const choices = [["", "Choose someone…"], ...others.map((other) => [String(other), label(other)])];
  const oninput = (event) => update({ partnerSearch: event.target.value, partner: "" });
  const search = h("input", {
    id: "partner-search",
    type: "search",
    class: "free",
    value: state.partnerSearch,
    oninput,
  });
  return [
    isLong && field("Narrow the list of names", search),
    field(
      "With or away from",
      menu("partner", choices, state.partner, (partner) => update({ partner })),
    ),
  ];
}
