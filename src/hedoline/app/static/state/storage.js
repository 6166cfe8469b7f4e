// The work and its files, kept in the browser. Each tab has work of its own, and a new tab starts from a copy
// of the latest.

import { state, update } from "./store.js";

const KEPT_TABS = 5;
const NOT_KEPT =
  "This browser could not keep your work, so reloading would lose it. Download the spreadsheet to keep it.";

const files = new Map();
let database = null;
let tab = null;
let hasWarned = false;

/** This tab's work, or else the latest, or null. */
export async function restoreWork() {
  try {
    tab = sessionStorage.tab ??= crypto.randomUUID();
    const opening = indexedDB.open("hedoline", 1);
    opening.onupgradeneeded = () =>
      ["works", "files"].forEach((name) => opening.result.createObjectStore(name));
    database = await resultOf(opening);
    const records = await resultOf(store("works").getAll());
    records.sort((one, other) => (other.tab === tab) - (one.tab === tab) || other.saved - one.saved);
    await prune(records);
    return records[0]?.work ?? null;
  } catch {
    return null; // the first save will warn
  }
}

export function saveWork() {
  put("works", tab, { tab, saved: Date.now(), work: state.work });
}

export function saveFile(digest, bytes) {
  files.set(digest, bytes);
  put("files", digest, bytes);
}

export async function loadFile(digest) {
  const bytes = files.get(digest) ?? (database && (await resultOf(store("files").get(digest))));
  if (!bytes) throw new Error("This browser no longer has that file. Open it again.");
  return bytes;
}

export async function forgetEverything() {
  files.clear();
  if (database) await Promise.all(["works", "files"].map((name) => resultOf(store(name).clear())));
}

/** Drop the work of old tabs, and the files that no work refers to. */
async function prune(records) {
  for (const record of records.slice(KEPT_TABS)) store("works").delete(record.tab);
  const entries = records
    .slice(0, KEPT_TABS)
    .flatMap(({ work }) => [...work.past, work.present, ...work.future]);
  const used = new Set(entries.map((entry) => entry?.plan.digest));
  for (const digest of await resultOf(store("files").getAllKeys())) {
    if (!used.has(digest)) store("files").delete(digest);
  }
}

function put(name, key, value) {
  try {
    const { transaction } = store(name).put(value, key);
    transaction.onabort = warn;
    transaction.commit(); // at once, since the tab may be reloaded in the next moment
  } catch {
    warn();
  }
}

function warn() {
  if (!hasWarned) setTimeout(() => update({ problem: { message: NOT_KEPT } }));
  hasWarned = true;
}

function store(name) {
  return database.transaction(name, "readwrite").objectStore(name);
}

function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
