import { latest, post } from "./requests.js";
import { plan } from "./store.js";

const SAVING_MILLISECONDS = 60_000;

/** Have the server write one of the files that the board offers, and save it. */
export async function download(kind) {
  const file = await latest(`download ${kind}`, "Writing the file", async ({ signal }) => {
    const response = await post("download", { plan: plan(), kind }, signal);
    return { name: decodeURIComponent(response.headers.get("X-File-Name")), blob: await response.blob() };
  });
  if (!file) return;
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file.blob),
    download: file.name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), SAVING_MILLISECONDS);
}
