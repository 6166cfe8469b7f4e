// Questions to the server. Each kind has one channel, on which a new question cancels the one before it: so
// the server stops working on it, and a late answer cannot overwrite a newer one.

import { loadFile } from "./storage.js";
import { update } from "./store.js";

const API = new URL("../../api/", import.meta.url);
const QUIET_MILLISECONDS = 250;
const FILE_NOT_HELD = 409;
const NOT_RUNNING =
  "Hedoline is not running at this address any more. Your work is kept in this browser: " +
  "start “hedoline app” again, and open the address that it prints.";

const channels = new Map();
const progresses = new Map();

/** What `task(request)` gives, or null if it failed, which is then shown, or was superseded. */
export async function latest(channel, doing, task) {
  cancel(channel);
  const controller = new AbortController();
  channels.set(channel, controller);
  const report = (progress) => doing && !controller.signal.aborted && showProgress(channel, progress);
  const timer = setTimeout(() => progresses.has(channel) || report({ task: doing }), QUIET_MILLISECONDS);
  try {
    const result = await task({ signal: controller.signal, report });
    return controller.signal.aborted ? null : result;
  } catch (error) {
    if (!controller.signal.aborted) update({ problem: { message: error.message, canRetry: error.canRetry } });
    return null;
  } finally {
    clearTimeout(timer);
    if (!controller.signal.aborted) showProgress(channel, null);
  }
}

export function cancel(channel) {
  channels.get(channel)?.abort();
  showProgress(channel, null);
}

function showProgress(channel, progress) {
  if (progress) progresses.set(channel, progress);
  else if (!progresses.delete(channel)) return;
  update({ progress: [...progresses.values()].at(-1) ?? null });
}

/** The answer to a question. The server sends lines of progress, and then the result or an error. */
export async function ask(name, question, { signal, report }) {
  const response = await post(name, question, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    if (done) throw notRunning();
    const lines = (unfinished + value).split("\n");
    unfinished = lines.pop();
    for (const line of lines.map((text) => JSON.parse(text))) {
      if ("result" in line) return line.result;
      if ("error" in line) throw new Error(line.error);
      if (line.progress) report(line.progress);
    }
  }
}

/** A question's response. A server that does not hold the plan's file is sent it again. */
export async function post(name, question, signal) {
  const request = { method: "POST", body: JSON.stringify(question), signal };
  try {
    return await send(name, request);
  } catch (error) {
    if (error.status !== FILE_NOT_HELD) throw error;
    await upload(await loadFile(question.plan.digest), signal);
    return send(name, request);
  }
}

/** The digest by which the server knows these bytes. */
export async function upload(bytes, signal) {
  const response = await send("upload", { method: "POST", body: bytes, signal });
  return (await response.json()).digest;
}

export async function send(name, request) {
  const response = await fetch(new URL(name, API), request).catch(() => null);
  if (!response || response.status === 403) throw notRunning();
  if (!response.ok) throw Object.assign(new Error(await response.text()), { status: response.status });
  return response;
}

function notRunning() {
  return Object.assign(new Error(NOT_RUNNING), { canRetry: true });
}
