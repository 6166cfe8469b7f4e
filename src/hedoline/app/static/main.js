import { watchDragging } from "./input/dragging.js";
import { watchFiles } from "./input/dropping.js";
import { watchShortcuts } from "./input/keys.js";
import { render } from "./dom.js";
import { begin } from "./state/opening.js";
import { onUpdate, state, update } from "./state/store.js";
import { page } from "./views/page.js";

const root = document.getElementById("app");

function draw() {
  render(root, page());
  // The pictures are drawn in pixels, so they need the width that the layout has given them.
  const width = document.querySelector(".picture")?.clientWidth;
  if (width && width !== state.pictureWidth) update({ pictureWidth: width });
}

onUpdate(draw);
addEventListener("resize", draw);
addEventListener("beforeprint", () => update({ printing: true }));
addEventListener("afterprint", () => update({ printing: false }));
matchMedia("print").addEventListener("change", ({ matches }) => update({ printing: matches }));
watchFiles();
watchDragging();
watchShortcuts();
begin();
