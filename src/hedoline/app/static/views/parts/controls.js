// Labelled controls, as every view uses them.

import { classes, h } from "../../dom.js";
import { state, update } from "../../state/store.js";

export function button(label, onclick, props = {}) {
  return h("button", { type: "button", onclick, ...props, class: classes("button", props.class) }, label);
}

export function field(label, control, hint) {
  const { id } = control.props;
  if (hint) control.props["aria-describedby"] = `${id}-hint`;
  const help = hint && h("p", { id: `${id}-hint`, class: "hint" }, hint);
  return h("div", { class: "field", key: id }, h("label", { for: id }, label), control, help);
}

/** A menu of [value, label] pairs. */
export function menu(id, choices, value, choose) {
  const options = choices.map(([choice, label]) => h("option", { key: choice, value: choice }, label));
  return h("select", { id, value: value ?? "", onchange: (event) => choose(event.target.value) }, options);
}

export function tick(id, label, checked, set) {
  const box = h("input", { id, type: "checkbox", checked, onchange: (event) => set(event.target.checked) });
  return h("label", { class: "choice", key: id }, box, h("span", null, label));
}

export function hiddenText(text) {
  return h("span", { class: "unseen" }, text);
}

/** How many items of a long list are shown. */
export function unfolded(list, atFirst) {
  return state.shown[list] ?? atFirst;
}

export function showMore(list, count, label) {
  const unfold = () => update({ shown: { ...state.shown, [list]: count } });
  return button(label, unfold, { class: "link more", key: "more" });
}

/** One of the eight colours of groups. No meaning rests on colour alone. */
export function colour(place) {
  return { "--group": `var(--group-${place % 8})` };
}
