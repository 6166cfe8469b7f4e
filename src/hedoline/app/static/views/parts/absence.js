import { h } from "../../dom.js";
import { edit, lastEdit } from "../../state/changes.js";
import { state } from "../../state/store.js";

export function absenceBox(row) {
  const name = state.people.names[row];
  const checked = Boolean(lastEdit("absent", row)?.text ?? state.people.marks.absent[row]);
  const onchange = ({ target }) =>
    edit(
      { kind: "absent", row, text: target.checked ? "yes" : "" },
      `mark ${name} ${target.checked ? "absent" : "present"}`,
    );
  return h("input", { type: "checkbox", "aria-label": `${name} is absent`, checked, onchange });
}
