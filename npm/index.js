// panjara.d.ts describes this module.

/** @typedef {import("./panjara.d.ts").Tagger} Tagger */
/** @typedef {Pick<Tagger, "tag" | "lattice" | "analyse"> & { tags(): string[], tagPositions(words: string): Uint8Array }} Engine */
/** @typedef {{ default(options: object): Promise<unknown>, Engine: new (model: Uint8Array, tagset?: string) => Engine }} Bindings */

/** @type {Promise<Bindings> | undefined} */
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

/** @returns {Promise<Bindings>} */
async function start() {
  /** @type {Bindings} */
  // @ts-expect-error: scripts/pack makes this file.
  const bindings = await import("./wasm/module.js");
  await bindings.default({ module_or_path: await read(new URL("./wasm/module_bg.wasm", import.meta.url)) });
  return bindings;
}

/**
 * @param {string | Uint8Array} model
 * @returns {Promise<Tagger>}
 */
export async function load(model = "uz") {
  const { Engine } = await (started ??= start());
  const [name, variant] = typeof model === "string" ? model.split("-") : [];
  const missing = () => Promise.reject(new Error(`no model called ${model} could be read`));
  const bytes = typeof model === "string" ? await read(new URL(`./models/${encodeURIComponent(name)}.panjara`, import.meta.url)).catch(missing) : model;
  const engine = new Engine(bytes, variant);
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
