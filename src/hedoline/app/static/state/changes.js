// What the user can do to the plan. These only write down what was asked for: the server works out the rest.

import { whenAnswered } from "./answers.js";
import { commit } from "./history.js";
import { boardIsCurrent, plan, state, update } from "./store.js";

const REARRANGING = ["sheet", "header_row", "separator"]; // after these, a row number means another row

export function freshPlan(name, digest) {
  return { name, digest, answers: [], columns: {}, options: {}, edits: [], hand: null, dismissed: [] };
}

export function setOptions(options, label, how) {
  commit({ ...plan(), options: { ...plan().options, ...options }, hand: null }, label, how);
}

export function setColumn(role, name, label) {
  commit({ ...plan(), columns: { ...plan().columns, [role]: name }, hand: null }, label);
}

/** Say how the file is to be read: by a doubt's button, or by one of the fields. */
export function answer(reading, label) {
  const restart = REARRANGING.some((name) => name in reading) ? { edits: [], columns: {} } : {};
  const answers = "sheet" in reading ? [reading] : [...plan().answers, reading];
  commit({ ...plan(), ...restart, answers, hand: null }, label);
}

/** Let a doubt be, and go on with the file as it was read. */
export function dismiss(question) {
  commit({ ...plan(), dismissed: [...plan().dismissed, question] }, "dismiss a question");
}

export function withdrawAnswers() {
  const answers = plan().answers.filter((reading) => REARRANGING.some((name) => name in reading));
  commit({ ...plan(), answers, dismissed: [], hand: null }, "take back the answers");
}

export function regroupAfresh() {
  commit({ ...plan(), hand: null }, "regroup from scratch");
}

/** Change a person or a rule. Groups made by hand are kept, and stay stable if they were. */
export function edit(change, label) {
  let { hand } = plan();
  if (hand && boardIsCurrent()) hand = groupsInSight({ settle: state.board.stable });
  commit({ ...plan(), edits: [...plan().edits, change], hand }, label);
}

/** The user's latest word on a row, which the server may not have answered yet. */
export function lastEdit(kind, row, column) {
  return plan().edits.findLast(
    (change) => change.kind === kind && change.row === row && change.column === column,
  );
}

export async function move(row, group, label) {
  const hand = await handToBuildOn();
  if (!hand) return;
  commit({ ...plan(), hand: { ...hand, moves: { ...hand.moves, [row]: group } } }, label);
  update({ announcement: `Done: ${label}.` });
}

export async function settle() {
  const hand = await handToBuildOn();
  if (hand) commit({ ...plan(), hand: { ...hand, settle: true } }, "settle");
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
