// Notes, doubts and errors, in the command line's words. A flag in them leads to the control that does its job.

import { h } from "../../dom.js";
import { answer, dismiss, setOptions } from "../../state/changes.js";
import { plan, state, update } from "../../state/store.js";
import { button, showMore, unfolded } from "./controls.js";
import { icon } from "./icons.js";
import { counted } from "./words.js";

const CONTROLS = {
  "-k": { id: "k", label: "Number of groups", tab: "groups" },
  "--by": { id: "by", label: "Separate by category", tab: "groups" },
  "--column": { id: "column", label: "Column to group by", tab: "groups" },
  "--from-column": { id: "from-column", label: "Start from last week’s groups", tab: "groups" },
  "--max-size": { id: "max-size", label: "Largest size", tab: "groups" },
  "--min-size": { id: "min-size", label: "Smallest size", tab: "groups" },
  "--sheet": { id: "sheet", label: "Sheet", tab: "groups" },
  "--threshold": { id: "threshold", label: "Too far is more than", tab: "groups" },
  "--decimal": { id: "decimal", label: "Decimal mark", tab: "people" },
  "--encoding": { id: "encoding", label: "Text encoding", tab: "people" },
  "--header-row": { id: "header-row", label: "Header row", tab: "people" },
  "--missing": { id: "missing", label: "Text that means no value", tab: "people" },
  "--read-as": { id: "read-as", label: "Read the values as", tab: "people" },
  "--separator": { id: "separator", label: "Separator", tab: "people" },
  "--skip-invalid": { id: "skip-invalid", label: "Leave out rows that cannot be read", tab: "people" },
};
const FLAG = new RegExp(`(?<=^|[\\s(])(${Object.keys(CONTROLS).join("|")})(?![\\w-])`);
const SUGGESTION = /-k (\d+) --min-size (\d+)/;

/** A message with its flags as links, which bear the controls' names unless it is to stay `verbatim`. */
export function linked(text, { verbatim = false } = {}) {
  return text.split(FLAG).map((piece) => {
    const control = Object.hasOwn(CONTROLS, piece) && state.view && CONTROLS[piece];
    if (!control) return piece;
    const onclick = (event) => {
      event.preventDefault();
      reveal(control);
    };
    return h(
      "a",
      { href: `#${control.id}`, title: control.label, onclick },
      verbatim ? piece : `“${control.label}”`,
    );
  });
}

function reveal({ id, tab }) {
  update({ tab, settingsOpen: true });
  const control = document.getElementById(id);
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
}

/** A note in which the sizes that it suggests are one click away. */
function withSuggestion(text) {
  const [before, k, size, after] = text.split(SUGGESTION);
  if (k === undefined) return linked(text);
  const label = `${counted(Number(k), "group")} of at least ${size}`;
  const take = () => setOptions({ k, min_size: size }, `make ${label}`);
  return [before, button(label, take, { class: "link" }), after];
}

export function notes(texts) {
  const items = texts.map((text) => h("li", null, withSuggestion(text)));
  return items.length > 0 && h("ul", { class: "notes" }, items);
}

/** What stops the grouping, and the doubts that do not. */
export function questions({ atFirst = Infinity } = {}) {
  const { error, doubts } = state.view;
  const open = doubts.filter(({ question }) => !plan().dismissed.includes(question));
  const count = unfolded("doubts", atFirst);
  const more = open.length > count && `Show ${counted(open.length - count, "more question")} about the file`;
  return h(
    "div",
    { class: "questions", key: "questions" },
    error && errorCard(error),
    open.slice(0, count).map(doubtCard),
    more && showMore("doubts", Infinity, more),
  );
}

function errorCard(error) {
  const message = h("p", { class: "message" }, linked(error.question, { verbatim: true }));
  const tone = error.answers.length ? "doubt" : "error";
  return h("div", { class: `card ${tone}`, role: "alert" }, message, answers(error), toRows(error));
}

function doubtCard(doubt) {
  const close = { class: "quiet square", "aria-label": "Dismiss this question", title: "Leave it as it is" };
  return h(
    "div",
    { class: "card doubt", key: doubt.question },
    h("p", { class: "message" }, linked(doubt.question)),
    answers(doubt),
    doubt.rows.length > 0 && toRows(doubt),
    button(icon("close"), () => dismiss(doubt.question), close),
  );
}

function toRows({ is_about: topic }) {
  if (state.tab === "people" || !state.view.source || topic === "settings") return null;
  const isAboutRules = topic === "rules";
  const peopleFilter = isAboutRules ? "rules" : "doubted";
  const show = () => {
    update({ tab: "people", peopleFilter, peoplePage: 0, search: "" });
    document.querySelector(isAboutRules ? ".roster tbody button" : ".roster .doubted input")?.focus();
  };
  return h(
    "p",
    null,
    button(isAboutRules ? "See who has a rule" : "See and correct the rows", show, { class: "link" }),
  );
}

function answers({ question, answers: choices, assumed }) {
  const buttons = choices.map(({ label, sample, options }, place) => {
    const isInUse = assumed && place === 0;
    const choose = () => (isInUse ? dismiss(question) : answer(options, `answer “${label}”`));
    return button([label, isInUse && " (in use)", sample && h("small", null, sample)], choose, {
      class: "answer",
    });
  });
  return buttons.length > 0 && h("div", { class: "row" }, buttons);
}
