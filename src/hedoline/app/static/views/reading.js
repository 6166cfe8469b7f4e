// How the file is read: the sheet and the column, and for a stubborn file all that the command line can be told.

import { h } from "../dom.js";
import { answer, setColumn, withdrawAnswers } from "../state/changes.js";
import { plan, state } from "../state/store.js";
import { columnChoices, columnMenus } from "./groups/settings.js";
import { button, field, menu, tick } from "./parts/controls.js";

const DETECTED = ["", "Work it out"];
const SEPARATORS = [
  DETECTED,
  ["comma", "Comma"],
  ["semicolon", "Semicolon"],
  ["tab", "Tab"],
  ["space", "Spaces"],
];
const DECIMALS = [DETECTED, [".", "Point: 4.5"], [",", "Comma: 4,5"]];
const RULE_COLUMNS = {
  pin: "Leaders’ groups",
  together: "Who is together",
  apart: "Who is apart",
  absent: "Who is absent",
};

export function readingPanel() {
  const { source } = state.view;
  const said = Object.assign({}, ...plan().answers);
  const readings = [DETECTED, ...state.server.readings];
  return h(
    "section",
    { class: "card", "aria-label": "How the file is read" },
    source && columnMenus(source),
    field("Read the values as", menu("read-as", readings, said.read_as, setter("read_as"))),
    source &&
      h("details", { key: "rules" }, h("summary", null, "Rules in the file’s columns"), ruleColumns(source)),
    h("details", { key: "more" }, h("summary", null, "More about the file"), fileOptions(said)),
    plan().answers.length + plan().dismissed.length > 0 &&
      h("p", null, button("Take back my answers", withdrawAnswers, { class: "link" })),
  );
}

/** What the file looks like, when none of its rows can be read as a person. */
export function topOfFile() {
  const rows = state.view.source?.top_rows ?? [];
  const tableRow = ({ number, cells }) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, number),
      cells.map((cell) => h("td", null, cell)),
    );
  return (
    rows.length > 0 &&
    h(
      "section",
      { class: "card top-rows" },
      h("h2", null, "How the file begins"),
      h("table", null, h("tbody", null, rows.map(tableRow))),
    )
  );
}

function setter(option, convert = (value) => value || null) {
  return (value) => answer({ [option]: convert(value) }, "change how the file is read");
}

function ruleColumns({ columns, rule_columns: chosen }) {
  const choices = [["", "No column"], ...columnChoices(columns)];
  return Object.entries(RULE_COLUMNS).map(([role, label]) => {
    const choose = (name) => setColumn(role, name, "choose a column of rules");
    return field(label, menu(`${role}-column`, choices, plan().columns[role] ?? chosen[role], choose));
  });
}

function fileOptions(said) {
  const text = (id, value, set, props) =>
    h("input", {
      id,
      class: "free",
      value: String(value ?? ""),
      onchange: ({ target }) => set(target.value.trim()),
      ...props,
    });
  const setHeader = setter("header_row", (value) => (value === "" ? null : Math.trunc(Number(value))));
  const markers = plan().answers.flatMap(({ missing }) => missing ?? []);
  const addMarker = (marker) => marker && setter("missing", (value) => [value])(marker);
  return [
    field(
      "Header row",
      text("header-row", said.header_row, setHeader, { type: "number", min: 0 }),
      "0 if there is none.",
    ),
    field("Separator", menu("separator", SEPARATORS, said.separator, setter("separator"))),
    field("Decimal mark", menu("decimal", DECIMALS, said.decimal, setter("decimal"))),
    field(
      "Text encoding",
      text("encoding", said.encoding, setter("encoding"), { placeholder: "such as cp1252" }),
    ),
    field(
      "Text that means no value",
      text("missing", markers.at(-1), addMarker),
      markers.length > 1 && markers.join(", "),
    ),
    tick(
      "skip-invalid",
      "Leave out rows that cannot be read",
      Boolean(said.skip_invalid),
      setter("skip_invalid", Boolean),
    ),
    tick("skip-hidden", "Leave out hidden rows", Boolean(said.skip_hidden), setter("skip_hidden", Boolean)),
  ];
}
