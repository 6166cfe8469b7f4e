import { h } from "../../dom.js";

const PATHS = {
  apart: "M8 3v10M5 5.5 2.5 8 5 10.5M11 5.5 13.5 8 11 10.5",
  close: "M4 4l8 8M12 4l-8 8",
  download: "M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  file: "M4 1.5h5L12.5 5v9.5H4zM9 1.5V5h3.5M6.2 8.5h4M6.2 11.2h4",
  grip: "M6 4h.1M10 4h.1M6 8h.1M10 8h.1M6 12h.1M10 12h.1",
  minus: "M3.5 8h9",
  pin: "M5.5 2h5M6.3 2v4L4 9.5h8L9.7 6V2M8 9.5V14.5",
  plus: "M3.5 8h9M8 3.5v9",
  print: "M4.5 5.5V2h7v3.5M4.5 11.5H2v-6h12v6h-2.5M4.5 9.5h7V14h-7z",
  redo: "M10.5 3 13.5 6l-3 3M13.5 6H6.2a3.5 3.5 0 0 0 0 7H9",
  stable: "M3 8.5 6.5 12 13 4.5",
  together: "M6.5 5H5a3 3 0 0 0 0 6h1.5M9.5 5H11a3 3 0 0 1 0 6H9.5M5.5 8h5",
  undo: "M5.5 3 2.5 6l3 3M2.5 6h7.3a3.5 3.5 0 0 1 0 7H7",
  warning: "M8 3.5v5.5M8 12.3h.01",
};

/** An icon is decoration unless it has a label. */
export function icon(name, label) {
  const meaning = label ? { role: "img", "aria-label": label } : { "aria-hidden": true };
  const tooltip = label && h("title", null, label);
  return h(
    "svg",
    { class: "icon", viewBox: "0 0 16 16", ...meaning },
    tooltip,
    h("path", { d: PATHS[name] }),
  );
}
