import { state } from "../../state/store.js";

export function number(amount) {
  return amount.toLocaleString("en");
}

export function counted(amount, one, many = `${one}s`) {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

export function groupTitle(name) {
  return /^\d+$/.test(name) ? `Group ${name}` : name;
}

export function moveLabel(row, group) {
  return `move ${state.people.names[row]} to ${groupTitle(group)}`;
}

/** Whether a name has this text in it, whatever the case and accents. */
export function matcher(search) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const wanted = plain(search.trim());
  return (name) => plain(name).includes(wanted);
}
