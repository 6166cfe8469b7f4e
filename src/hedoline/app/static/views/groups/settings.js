// What the groups should be like, in plain words. Every change regroups.

import { classes, h } from "../../dom.js";
import { answer, setColumn, setOptions } from "../../state/changes.js";
import { plan, state, update } from "../../state/store.js";
import { button, field, menu, tick } from "../parts/controls.js";
import { icon } from "../parts/icons.js";
import { curve } from "./curve.js";

const COSTS = {
  avg: "The average gap to the others",
  max: "The largest gap to anyone",
  cutoff: "How many others are too far away",
};

export function settings() {
  const { source } = state.view;
  if (!source) return null;
  const toggle = () => update({ settingsOpen: !state.settingsOpen });
  return h(
    "section",
    {
      class: classes("card settings", state.settingsOpen && "open"),
      key: "settings",
      "aria-label": "Settings",
    },
    h(
      "button",
      { type: "button", class: "settings-toggle", "aria-expanded": state.settingsOpen, onclick: toggle },
      "Settings",
    ),
    h(
      "div",
      { class: "settings-body" },
      columnMenus(source),
      howMany(),
      sizes(),
      whatPeopleMind(),
      columnRoles(source),
    ),
  );
}

export function columnMenus({ sheets, sheet, columns, column }) {
  const chooseSheet = (name) => answer({ sheet: name }, "choose the sheet");
  const chooseColumn = (name) => answer({ column: name, read_as: null }, "choose the column");
  // The other columns are offered only when the guess may be what went wrong.
  const offered = columns.filter((each) => each.has_values || state.view.error?.is_about === "reading");
  const choices = columnChoices(offered);
  if (column === null) choices.unshift(["", "Choose a column…"]);
  return [
    sheets.length > 1 &&
      field(
        "Sheet",
        menu(
          "sheet",
          sheets.map((name) => [name, name]),
          sheet,
          chooseSheet,
        ),
      ),
    field("Column to group by", menu("column", choices, column, chooseColumn)),
  ];
}

export function columnChoices(columns) {
  return columns.map(({ option, label }) => [option, label]);
}

function howMany() {
  const { k } = plan().options;
  const parts = state.board?.parts ?? [];
  const counts = new Set(parts.map((part) => part.k));
  const shown = k ?? (counts.size === 1 ? String(parts[0].k) : "");
  const set = (count, how) =>
    setOptions({ k: count === null ? null : String(count) }, "set the number of groups", how);
  const step = (name, label, change) => {
    const count = (Number(shown) || parts[0]?.k || 1) + change;
    return button(icon(name), () => count > 0 && set(count), { class: "square", "aria-label": label });
  };
  // An emptied field is taken as "choose for me" only when it is left, or it would fill up again at once.
  const oninput = ({ target }) => target.value && set(target.value, { typing: true });
  const onchange = ({ target }) => !target.value && set(null);
  const reason = parts.length === 1 ? parts[0].k_reason : "Chosen for each category.";
  return h(
    "div",
    { class: "field", key: "k" },
    h("label", { for: "k" }, "Number of groups"),
    h(
      "div",
      { class: "stepper" },
      step("minus", "One group fewer", -1),
      h("input", { id: "k", type: "number", min: 1, placeholder: "auto", value: shown, oninput, onchange }),
      step("plus", "One group more", 1),
    ),
    curve(set),
    h(
      "p",
      { class: "hint" },
      k ? button("Choose for me", () => set(null), { class: "link" }) : state.board && reason,
    ),
  );
}

function optionInput(id, option, label, props) {
  const oninput = ({ target }) =>
    setOptions({ [option]: target.value }, `set the ${label}`, { typing: true });
  return h("input", { id, autocomplete: "off", value: plan().options[option] ?? "", oninput, ...props });
}

function sizes() {
  const props = { inputmode: "numeric", placeholder: "any" };
  return h(
    "div",
    { class: "pair", key: "sizes" },
    field("Smallest size", optionInput("min-size", "min_size", "smallest size", props)),
    field("Largest size", optionInput("max-size", "max_size", "largest size", props)),
  );
}

function whatPeopleMind() {
  const { cost = "avg", threshold, isolation } = plan().options;
  const radio = ([name, label]) => {
    const onchange = () =>
      setOptions(
        { cost: name, threshold: threshold || state.people?.fair_threshold },
        "change what people mind",
      );
    const input = h("input", {
      id: `cost-${name}`,
      type: "radio",
      name: "cost",
      checked: name === cost,
      onchange,
    });
    return h("label", { class: "choice" }, input, h("span", null, label));
  };
  const setIsolation = (minds) =>
    setOptions({ isolation: minds ? "unhappy" : "happy" }, "change what people mind");
  return h(
    "fieldset",
    { key: "cost" },
    h("legend", null, "What people mind"),
    Object.entries(COSTS).map(radio),
    cost === "cutoff" && field("Too far is more than", optionInput("threshold", "threshold", "distance")),
    tick("isolation", "Nobody wants to be alone", isolation === "unhappy", setIsolation),
  );
}

function columnRoles(source) {
  const { by, from_column: from } = plan().columns;
  const roleMenu = (id, role, value, none, label) =>
    menu(
      id,
      [["", none], ...columnChoices(source.columns.filter(({ option }) => option !== source.column))],
      value,
      (name) => setColumn(role, name, label),
    );
  const start = () => setColumn("from_column", source.last_groups, "start from last week");
  const offer =
    !from && source.last_groups && button("Use the groups in this file", start, { class: "link" });
  return [
    field("Separate by category", roleMenu("by", "by", by, "No, everyone together", "separate by category")),
    field(
      "Start from last week’s groups",
      roleMenu("from-column", "from_column", from, "No, start afresh", "start from last week"),
      offer,
    ),
  ];
}
