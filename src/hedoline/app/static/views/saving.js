// Printing, the downloads, and the command that gives the same result.

import { h } from "../dom.js";
import { download } from "../state/downloads.js";
import { state, update } from "../state/store.js";
import { button, tick } from "./parts/controls.js";
import { icon } from "./parts/icons.js";
import { questions } from "./parts/messages.js";
import { printout } from "./printout.js";

const FILES = [
  ["xlsx", "Spreadsheet (xlsx)", "Holds the groups, your rules and the settings. Open it here next week."],
  ["csv", "CSV", "The same rows as plain text, without the settings."],
  ["page", "Web page", "The groups, a picture, and everyone’s costs."],
  ["wall", "Names-only hand-out", "Alphabetical, and with no one’s score."],
];

export function savingTab() {
  const { board } = state.view;
  return h(
    "div",
    { class: "workspace", key: "save" },
    h("div", { class: "title" }, h("h1", null, "Print & save"), h("p", null, board?.verdict)),
    board && h("div", { class: "sidebar" }, printing(), downloads()),
    h(
      "div",
      { class: "results" },
      questions(),
      board && [h("div", { class: "preview" }, printout()), command(board)],
    ),
  );
}

function printing() {
  return h(
    "section",
    { class: "card" },
    h("h2", null, "On paper"),
    tick("names-only", "Names only: alphabetical, no scores", state.namesOnly, (namesOnly) =>
      update({ namesOnly }),
    ),
    button([icon("print"), "Print"], () => print(), { class: "primary wide" }),
  );
}

function downloads() {
  const entry = ([kind, label, hint]) =>
    h(
      "div",
      { class: "field" },
      button([icon("download"), label], () => download(kind), {
        class: "wide",
        "aria-label": `Download ${label}`,
      }),
      h("p", { class: "hint" }, hint),
    );
  return h("section", { class: "card" }, h("h2", null, "Download"), FILES.map(entry));
}

function command({ command: text, command_needs_download: needsDownload }) {
  // A line must not break between the dashes of a flag.
  const words = text.split(/( )/).map((word) => (word.startsWith("-") ? h("span", null, word) : word));
  const copy = async () => {
    getSelection().selectAllChildren(document.getElementById("command"));
    await navigator.clipboard.writeText(text).catch(() => {}); // if it is refused, the text is at least selected
    update({ announcement: "Copied the command." });
  };
  return h(
    "section",
    { class: "card command" },
    h("h2", null, "The same from a terminal"),
    h(
      "p",
      { class: "hint" },
      needsDownload
        ? "Download the spreadsheet, and run this in its folder."
        : "Run this in the folder that holds your file.",
    ),
    h("div", null, h("code", { id: "command" }, words), button("Copy", copy, { class: "small" })),
  );
}
