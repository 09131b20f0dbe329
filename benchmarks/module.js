// Usage: node module.js MODULE. As `timing tag`, for the JavaScript module.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** @type {import("../npm/panjara.d.ts")} */
const { load } = await import(pathToFileURL(process.argv[2]).href);
const tagger = await load("uz-upos");
const sentences = readFileSync(0, "utf8").split("\n").map((line) => line.split("\t"));

/**
 * @param {string[][]} part
 * @returns {number}
 */
function pass(part) {
  const start = performance.now();
  for (const tokens of part) tagger.tagTokens(tokens);
  return (performance.now() - start) / 1000;
}

const half = sentences.length >> 1;
console.log(pass(sentences.slice(0, half)), pass(sentences.slice(half)), pass(sentences));
