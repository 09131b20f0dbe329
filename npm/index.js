// panjara.d.ts describes this module.

// @ts-expect-error: scripts/pack makes this file.
import { engineFile, modelFiles } from "./files.js";
// @ts-expect-error: and this one.
import * as bindings from "./wasm/module.js";

/** @typedef {import("./panjara.d.ts").Tagger} Tagger */
/** @typedef {Pick<Tagger, "tag" | "lattice" | "analyse"> & { tags(): string[], tagPositions(words: string): Uint8Array }} Engine */
/** @typedef {{ default(options: object): Promise<unknown>, Engine: new (model: Uint8Array, tagset?: string) => Engine }} Bindings */

/** @type {Promise<unknown> | undefined} */
let started;

/**
 * @param {URL} file
 * @returns {Promise<Uint8Array>}
 */
async function read(file) {
  // Named by a variable, so that a bundler for the browser leaves it alone.
  const files = "node:fs/promises";
  if (file.protocol === "file:") return (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)).readFile(file);
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file} could not be fetched`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * A failure is forgotten, so that the next call tries again.
 * @returns {Promise<void>}
 */
async function start() {
  try {
    await /** @type {Bindings} */ (bindings).default({ module_or_path: await read(engineFile) });
  } catch (error) {
    started = undefined;
    throw error;
  }
}

/**
 * @param {string} name
 * @returns {Promise<Uint8Array>}
 */
async function readModel(name) {
  /** @type {Map<string, URL>} */
  const files = modelFiles;
  const file = files.get(name);
  if (!file) throw new Error(`no model called ${name} could be read; there are ${[...files.keys()].join(", ")}`);
  return read(file);
}

/**
 * @param {string | Uint8Array} model
 * @returns {Promise<Tagger>}
 */
export async function load(model = "uz") {
  await (started ??= start());
  const { Engine } = /** @type {Bindings} */ (bindings);
  const [name, variant] = typeof model === "string" ? model.split("-") : [];
  const engine = new Engine(typeof model === "string" ? await readModel(name) : model, variant);
  const tags = Object.freeze(engine.tags());
  return {
    tags,
    tag: (text) => engine.tag(String(text)),
    lattice: (sentence) => engine.lattice(String(sentence)),
    analyse: (word) => engine.analyse(String(word)),
    tagTokens(tokens) {
      if (tokens.length === 0) return [];
      const positions = engine.tagPositions(tokens.join("\n"));
      if (positions.length !== tokens.length) throw new Error("a token cannot hold a line break");
      /** @type {string[]} */
      const found = [];
      for (const position of positions) found.push(tags[position]);
      return found;
    },
  };
}
