// From a file, pasted cells or the example to a plan.

import { freshPlan } from "./changes.js";
import { commit, goTo } from "./history.js";
import { ask, latest, send, upload } from "./requests.js";
import { forgetEverything, restoreWork, saveFile, saveWork } from "./storage.js";
import { plan, state, update } from "./store.js";

export async function begin() {
  const server = await latest("start", null, async () => (await send("start")).json());
  const work = await restoreWork();
  state.server = server ?? {};
  if (work?.present) goTo(work);
  else update({});
  // The command's file is opened once: a reload goes back to whatever the user has done since.
  if (server?.file && work?.launch !== server.launch) {
    if (server.file.digest !== plan()?.digest) await openServed("given", server.file.name);
    state.work.launch = server.launch;
    if (plan()) saveWork();
  }
}

export function openFile(file) {
  if (file.size > state.server.upload_bytes) return refuse(file.name, { message: state.server.too_large });
  return open(file.name, () => file.arrayBuffer());
}

export function openPasted(text) {
  return openFile(new File([text], ""));
}

export function openExample() {
  return openServed("example", "club.csv", { is_example: true });
}

function openServed(route, name, facts) {
  return open(name, async () => (await send(route)).arrayBuffer(), facts);
}

async function open(name, readBytes, facts = {}) {
  const opened = await latest("open", "Reading the file", async (request) => {
    const bytes = await readBytes();
    const next = { ...freshPlan(name, await upload(bytes, request.signal)), ...facts };
    const { saved, ...fitness } = await ask("try", { plan: next }, request);
    return { bytes, next: { ...next, ...saved }, ...fitness };
  });
  if (!opened) return;
  const accept = () => {
    saveFile(opened.next.digest, opened.bytes);
    update({ tab: "groups", pasting: false });
    commit(opened.next, `open ${name || "pasted cells"}`);
  };
  // A file that gives no groups does not push aside one that did.
  if (!opened.error || (opened.has_table && !plan())) accept();
  else refuse(name, { message: opened.error, openAnyway: opened.has_table ? accept : null });
}

function refuse(name, problem) {
  update({ problem: { title: `${name || "The pasted cells"} could not be used`, ...problem } });
}

export async function forget() {
  await forgetEverything();
  goTo({ past: [], present: null, future: [] }, "The roster was removed from this browser.");
}
