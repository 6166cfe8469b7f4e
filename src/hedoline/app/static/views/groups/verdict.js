// Whether anyone would rather move, and the evidence.

import { classes, h } from "../../dom.js";
import { pinAndSettle, regroupAfresh, settle } from "../../state/changes.js";
import { plan, state } from "../../state/store.js";
import { button, showMore, unfolded } from "../parts/controls.js";
import { icon } from "../parts/icons.js";
import { counted, groupTitle, number } from "../parts/words.js";

const LINES_AT_FIRST = 3;
const MORE_LINES = 50;

export function verdict() {
  const { stable, verdict: sentence, made } = state.board;
  const mood = stable ? "stable" : "unstable";
  return [
    h(
      "div",
      { class: classes("verdict", mood), id: "verdict", tabindex: -1 },
      h("span", { class: "badge" }, icon(stable ? "stable" : "warning")),
      h("p", { role: "status" }, sentence),
      !stable && made === "judged" && button("Settle", keepingFocus(settle), { class: "primary" }),
    ),
    h(
      "div",
      { class: classes("evidence", mood) },
      h("div", null, stable ? figures() : objections(), keepDragged(), moves()),
      afresh(),
    ),
  ];
}

/** For a button that its own action removes. */
function keepingFocus(action) {
  return () => {
    document.getElementById("verdict").focus({ preventScroll: true });
    action();
  };
}

/** The fewest moves often just take a drag back, which is seldom what the user wants. */
function keepDragged() {
  const { wishes, broken, by_hand: dragged, made } = state.board;
  const rows = wishes.flatMap((wish) => wish.rows).filter((row) => dragged[row]);
  if (!rows.length || broken.length || made !== "judged") return null;
  const who = rows.length === 1 ? state.people.names[rows[0]] : `the ${number(rows.length)} that you moved`;
  const action = keepingFocus(() => pinAndSettle(rows));
  return h(
    "p",
    { class: "keep" },
    button(`Pin ${who} there, and settle the others`, action, { class: "small" }),
  );
}

function figures() {
  const [first, ...others] = state.board.parts;
  if (!others.length) return h("p", null, `${first.headline} ${first.typical}`);
  return h("p", null, `Separate groups for ${counted(others.length + 1, "category", "categories")}.`);
}

function objections() {
  const { broken, wishes } = state.board;
  const lines = [
    ...broken.map(({ text }) => [h("strong", null, "Rule broken: "), text]),
    ...wishes.map(({ text }) => text),
  ];
  return folded("objections", lines, (line) => line);
}

function moves() {
  const { moved, made } = state.board;
  if (!moved.length) return made === "continued" && h("p", null, "Nobody has changed group since last week.");
  const people = counted(moved.length, "person", "people");
  const sentence = ({ row, source, target }) =>
    `${state.people.names[row]} from ${groupTitle(source)} to ${groupTitle(target)}`;
  const heading = made === "settled" ? `Settling moved ${people}:` : `Since last week, ${people} moved:`;
  return h("div", null, h("p", null, h("strong", null, heading)), folded("moves", moved, sentence));
}

function folded(list, items, describe) {
  const count = unfolded(list, LINES_AT_FIRST);
  const rest = items.length - count;
  return h(
    "ul",
    { key: list },
    items.slice(0, count).map((item) => h("li", null, describe(item))),
    rest > 0 &&
      h(
        "li",
        { class: "plain" },
        showMore(list, count + MORE_LINES, `Show ${number(Math.min(rest, MORE_LINES))} more`),
      ),
  );
}

function afresh() {
  return (
    plan().hand &&
    h(
      "p",
      { class: "afresh" },
      button("Regroup from scratch", keepingFocus(regroupAfresh), { class: "link" }),
    )
  );
}
