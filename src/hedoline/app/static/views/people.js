// How each row was read, with the means to correct it, add someone, or tick them absent.

import { classes, h } from "../dom.js";
import { edit, lastEdit } from "../state/changes.js";
import { state, update } from "../state/store.js";
import { nameWithRules, openPerson, personPanel } from "./groups/person.js";
import { absenceBox } from "./parts/absence.js";
import { button, field, menu } from "./parts/controls.js";
import { notes, questions } from "./parts/messages.js";
import { groupTitle, matcher, number } from "./parts/words.js";
import { readingPanel, topOfFile } from "./reading.js";

const PAGE_ROWS = 200;
const FILTERS = [
  ["all", "Everyone"],
  ["out", "Without a value, or absent"],
  ["rules", "With a rule"],
  ["doubted", "In doubt"],
];

export function peopleTab() {
  return h(
    "div",
    { class: classes("workspace", state.selected !== null && "with-person"), key: "people" },
    h("div", { class: "title" }, h("h1", null, "People"), h("p", null, state.view.summary)),
    h("div", { class: "sidebar" }, personPanel(), readingPanel()),
    h(
      "div",
      { class: "results" },
      questions(),
      notes(state.view.notes),
      state.people ? [latecomer(), roster()] : topOfFile(),
    ),
  );
}

function latecomer() {
  const fields = state.people.latecomer_fields;
  const onsubmit = (event) => {
    event.preventDefault();
    const inputs = [...event.target.querySelectorAll("input")];
    const cells = Array(Math.max(...fields.map(({ column }) => column)) + 1).fill("");
    fields.forEach(({ column }, place) => (cells[column] = inputs[place].value.trim()));
    const who = inputs[0].value.trim();
    edit({ kind: "add", cells }, `add ${who}`);
    update({ announcement: `Added ${who}.` });
    event.target.reset();
    inputs[0].focus();
  };
  const input = ({ column, label, example }, place) =>
    field(
      label,
      h("input", {
        id: `new-${column}`,
        class: "free",
        autocomplete: "off",
        required: place === 0,
        placeholder: example,
      }),
    );
  return h(
    "form",
    { class: "card latecomer", key: "latecomer", "aria-labelledby": "latecomer", onsubmit },
    h("h2", { id: "latecomer" }, "Add a latecomer"),
    h("div", null, fields.map(input), h("button", { class: "button" }, "Add")),
  );
}

function filters() {
  const hasDoubts = Object.keys(state.people.doubted).length > 0;
  return FILTERS.filter(([name]) => name !== "doubted" || hasDoubts);
}

/** Once the last doubtful row is corrected, everyone is listed again. */
function filterInUse() {
  return filters().some(([name]) => name === state.peopleFilter) ? state.peopleFilter : "all";
}

function listedRows() {
  const { names, reasons, marks, doubted, first_added: firstAdded } = state.people;
  const passes = {
    all: () => true,
    out: (row) => row in reasons,
    rules: (row) => row in marks.pin || row in marks.together || row in marks.apart,
    doubted: (row) => row in doubted,
  }[filterInUse()];
  const matches = state.search.trim() ? matcher(state.search) : () => true;
  const rows = [...names.keys()];
  // Latecomers come first, right under the form that added them.
  const ordered = [...rows.slice(firstAdded).reverse(), ...rows.slice(0, firstAdded)];
  return ordered.filter((row) => passes(row) && matches(names[row]));
}

function roster() {
  const rows = listedRows();
  const pages = Math.ceil(rows.length / PAGE_ROWS);
  const page = Math.max(0, Math.min(state.peoplePage, pages - 1));
  const oninput = (event) => update({ search: event.target.value, peoplePage: 0 });
  const filter = (peopleFilter) => update({ peopleFilter, peoplePage: 0 });
  const headings = ["Row", "Name", `${state.people.column} in the file`, "Read as", "Group", "Absent"];
  return h(
    "section",
    { class: "card roster", key: "roster", "aria-label": "Rows" },
    h(
      "div",
      { class: "roster-tools" },
      field(
        "Find a person",
        h("input", { id: "find-row", type: "search", class: "free", value: state.search, oninput }),
      ),
      field("Show", menu("filter", filters(), filterInUse(), filter)),
      pages > 1 && pager(page, pages, rows.length),
    ),
    h(
      "table",
      null,
      h(
        "thead",
        null,
        h(
          "tr",
          null,
          headings.map((heading) => h("th", { scope: "col" }, heading)),
        ),
      ),
      h("tbody", null, rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).map(tableRow)),
    ),
    !rows.length && h("p", { class: "empty" }, "No row fits."),
  );
}

function pager(page, pages, total) {
  const turn = (label, to) =>
    button(label, () => update({ peoplePage: (to + pages) % pages }), { class: "small" });
  const span = `${number(page * PAGE_ROWS + 1)}–${number(Math.min(total, (page + 1) * PAGE_ROWS))} of ${number(total)}`;
  return h(
    "div",
    { class: "row pager" },
    turn("Previous", page - 1),
    h("span", null, span),
    turn("Next", page + 1),
  );
}

function tableRow(row) {
  const {
    numbers,
    names,
    cells,
    values,
    reasons,
    doubted,
    column: heading,
    column_index: column,
  } = state.people;
  const group = state.view.board?.group_of_row[row];
  const onchange = ({ target }) =>
    edit({ kind: "cell", row, column, text: target.value }, `correct ${names[row]}`);
  const value = lastEdit("cell", row, column)?.text ?? cells[row];
  const props = {
    id: `cell-${row}`,
    class: "free",
    autocomplete: "off",
    "aria-label": `${heading} of ${names[row]}`,
  };
  return h(
    "tr",
    { key: row, class: classes(row in reasons && "out", doubted[row] && "doubted") },
    h("td", null, numbers[row]),
    h(
      "th",
      { scope: "row" },
      h(
        "button",
        { id: `name-${row}`, type: "button", onclick: (event) => openPerson(row, event) },
        nameWithRules(row),
      ),
    ),
    h("td", null, h("input", { ...props, value, onchange })),
    h("td", null, row in reasons ? h("em", null, reasons[row]) : values[row]),
    h("td", null, group ? groupTitle(group) : "–"),
    h("td", null, h("label", { class: "tap" }, absenceBox(row))),
  );
}
