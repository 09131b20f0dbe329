// Runs the page's long jobs off its thread. A reply is bytes, and a failure to run at all is a string.

/**
 * @typedef {(request: Uint8Array, send: (reply: Uint8Array) => void) => void} Serve
 * @typedef {((options: { module_or_path: string }) => Promise<unknown>) & { serve: Serve }} Module
 */

importScripts("jobs.js");
/** @type {Module} */
// @ts-expect-error: the script above declares it.
const jobs = wasm_bindgen;
const ready = jobs({ module_or_path: "jobs_bg.wasm" });

addEventListener("message", async ({ data }) => {
  try {
    await ready;
    jobs.serve(data, (reply) => postMessage(reply, { transfer: [reply.buffer] }));
  } catch (error) {
    postMessage(String(error));
  }
});
