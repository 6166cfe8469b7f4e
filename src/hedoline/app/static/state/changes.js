// What the user can do to the plan. These only write down what was asked for: the server works out the rest.

import { whenAnswered } from "./answers.js";
import { commit } from "./history.js";
import { boardIsCurrent, plan, state, update } from "./store.js";

const REARRANGING = ["sheet", "header_row", "separator"]; // after these, a row number means another row
const LEAVING_OUT = ["skip_rows", "skip_invalid", "skip_hidden", "missing"]; // these change nobody else's value

export function freshPlan(name, digest) {
  return { name, digest, answers: [], columns: {}, options: {}, edits: [], hand: null, dismissed: [] };
}

/** The plan without its groups made by hand. They still tell where leaders without a value belong. */
function afresh() {
  return { ...plan(), hand: null, earlier: plan().hand ?? plan().earlier };
}

/** The plan for a small change: groups made by hand are kept, and stay stable if they were. */
function continued() {
  const isBuiltOn = plan().hand && boardIsCurrent();
  return isBuiltOn ? { ...plan(), hand: groupsInSight({ settle: state.board.stable }) } : plan();
}

export function setOptions(options, label, how) {
  commit({ ...afresh(), options: { ...plan().options, ...options } }, label, how);
}

export function setColumn(role, name, label) {
  commit({ ...afresh(), columns: { ...plan().columns, [role]: name } }, label);
}

/** Say how the file is to be read: by a doubt's button, or by one of the fields. */
export function answer(reading, label) {
  const names = Object.keys(reading);
  const base = names.every((name) => LEAVING_OUT.includes(name)) ? continued() : afresh();
  const rearranges = names.some((name) => REARRANGING.includes(name));
  const restart = rearranges ? { edits: [], columns: {}, earlier: null } : {};
  const answers = "sheet" in reading ? [reading] : [...plan().answers, reading];
  commit({ ...base, ...restart, answers }, label);
}

/** Let a doubt be, and go on with the file as it was read. */
export function dismiss(question) {
  commit({ ...plan(), dismissed: [...plan().dismissed, question] }, "dismiss a question");
}

export function withdrawAnswers() {
  const answers = plan().answers.filter((reading) => REARRANGING.some((name) => name in reading));
  commit({ ...afresh(), answers, dismissed: [] }, "take back the answers");
}

export function regroupAfresh() {
  commit(afresh(), "regroup from scratch");
}

/** Change a person or a rule. */
export function edit(change, label) {
  commit({ ...continued(), edits: [...plan().edits, change] }, label);
}

/** The user's latest word on a row, which the server may not have answered yet. */
export function lastEdit(kind, row, column) {
  return plan().edits.findLast(
    (change) => change.kind === kind && change.row === row && change.column === column,
  );
}

export async function move(row, group, label) {
  // Someone without a value is placed by a rule alone. Unless that is their party, the move is their pin.
  const { values, marks } = state.people;
  const followsParty = state.board.group_of_row[row] && !(row in marks.pin);
  if (!values[row] && !followsParty) return pin(row, group, label);
  const hand = await handToBuildOn();
  if (!hand) return;
  commit({ ...plan(), hand: { ...hand, moves: { ...hand.moves, [row]: group } } }, label);
  update({ announcement: `Done: ${label}.` });
}

export async function settle() {
  const hand = await handToBuildOn();
  if (hand) commit({ ...plan(), hand: { ...hand, settle: true } }, "settle");
}

/** Settle without sending back those who were dragged. */
export async function pinAndSettle(rows) {
  const hand = await handToBuildOn();
  if (!hand) return;
  const pins = rows.map((row) => ({ kind: "pin", row, text: state.board.group_of_row[row] }));
  commit({ ...plan(), edits: [...plan().edits, ...pins], hand: { ...hand, settle: true } }, "pin and settle");
}

/** Pin someone where they are, or in a group that they then join. The others stay put if they can. */
export async function pin(row, group, label) {
  const hand = await handToBuildOn();
  if (!hand) return;
  const edits = [...plan().edits, { kind: "pin", row, text: group }];
  const moves = { ...hand.moves, [row]: group };
  commit({ ...plan(), edits, hand: { ...hand, moves, settle: state.board.stable } }, label);
}

async function handToBuildOn() {
  await whenAnswered();
  return boardIsCurrent() ? groupsInSight({ settle: false }) : null;
}

function groupsInSight({ settle }) {
  const { hand, edits } = plan();
  // Drags share one list of groups, so that the history of a large roster stays small.
  if (hand && hand.since === edits.length && state.board.made === "judged") return { ...hand, settle };
  return { groups: state.board.group_of_row, moves: {}, since: edits.length, settle };
}
