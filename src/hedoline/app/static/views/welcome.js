// Where a list comes from: a file, pasted cells or the example.

import { h } from "../dom.js";
import { forget, openExample, openFile, openPasted } from "../state/opening.js";
import { plan, state, update } from "../state/store.js";
import { button, field } from "./parts/controls.js";
import { icon } from "./parts/icons.js";

const STEPS = [
  ["Bring a list", "One row for each person, with a name and one number: a pace, a time, a mark, a rating."],
  ["Make it yours", "Set the sizes, pin the leaders, keep people together or apart, and drag a name."],
  ["Hand it out", "Every change is checked exactly. Print the groups, or save them for next week."],
];

export function welcome() {
  return h(
    "div",
    { class: "welcome", key: "welcome" },
    h("h1", null, plan() ? "Open another list" : "Groups that nobody wants to leave"),
    h(
      "p",
      { class: "lead" },
      plan()
        ? "Undo brings back the one that is open now."
        : "Split a club or a class by one number, so that everyone is with the people closest to them.",
    ),
    h(
      "div",
      { class: "drop-zone" },
      icon("file"),
      h("h2", null, "Drop a spreadsheet here"),
      h(
        "p",
        { class: "hint" },
        `Excel, OpenDocument or CSV, up to ${state.server.upload_limit ?? "a limit"}`,
      ),
      h(
        "div",
        { class: "row" },
        button("Choose a file", () => document.getElementById("file").click(), { class: "primary" }),
        button("Paste cells", togglePasting, { "aria-expanded": state.pasting }),
        button("Try the example", openExample),
      ),
      state.pasting && pasteForm(),
    ),
    h(
      "p",
      { class: "hint" },
      "Your list stays on this computer. It is kept in this browser, and sent nowhere.",
    ),
    plan()
      ? button("Remove all lists from this browser", confirmForgetting, { class: "link" })
      : h(
          "ol",
          { class: "steps" },
          STEPS.map(([title, text]) => h("li", null, h("strong", null, title), text)),
        ),
  );
}

export function fileInput() {
  const onchange = ({ target }) => {
    if (target.files.length) openFile(target.files[0]);
    target.value = ""; // or choosing the same file again would do nothing
  };
  return h("input", { id: "file", type: "file", hidden: true, "aria-label": "Spreadsheet file", onchange });
}

function togglePasting() {
  update({ pasting: !state.pasting });
  document.getElementById("cells")?.focus();
}

function pasteForm() {
  const onsubmit = (event) => {
    event.preventDefault();
    openPasted(event.target.cells.value);
  };
  const placeholder = "Name\tPace\nRunner 001\t4:12\nRunner 002\t5:42";
  return h(
    "form",
    { onsubmit },
    field(
      "Cells copied from your spreadsheet",
      h("textarea", { id: "cells", rows: 7, required: true, placeholder }),
    ),
    h("button", { class: "button primary" }, "Make groups"),
  );
}

function confirmForgetting() {
  if (!confirm("Remove every list, and all work on it, from this browser? Your own files are not touched."))
    return;
  update({ tab: "groups" });
  forget();
}
