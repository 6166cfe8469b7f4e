// A file dropped, or cells pasted, anywhere on the page.

import { openFile, openPasted } from "../state/opening.js";
import { state, update } from "../state/store.js";

export function watchFiles() {
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (!state.dropping) update({ dropping: true });
  });
  addEventListener("dragleave", (event) => {
    if (state.dropping && !event.relatedTarget) update({ dropping: false });
  });
  addEventListener("drop", (event) => {
    update({ dropping: false });
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  });
  addEventListener("paste", (event) => {
    if (event.target.matches?.("input, textarea")) return;
    // A spreadsheet offers a picture of its cells beside their text, so the text comes first.
    const text = event.clipboardData.getData("text/plain");
    const [file] = event.clipboardData.files;
    if (file && !text.includes("\n")) openFile(file);
    else if (text.trim()) openPasted(text);
  });
}
