// Usage: node list-files.js PACKAGE
// Tells the JavaScript package where its engine and its models are, and makes its development entry.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const folder = process.argv[2];

/**
 * A bundler copies a file only if it finds its whole name in `new URL`.
 * @param {string} file
 * @returns {string}
 */
function beside(file) {
  return `new URL("./${file}", import.meta.url)`;
}

/**
 * A development server moves a package's scripts away from its other files.
 * @param {string} file
 * @returns {string}
 */
function inline(file) {
  return `new URL("data:application/octet-stream;base64,${readFileSync(join(folder, file), "base64")}")`;
}

/**
 * @param {string} name
 * @param {(file: string) => string} address
 * @returns {void}
 */
function write(name, address) {
  const models = readdirSync(join(folder, "models")).map((file) => `  ["${basename(file, ".panjara")}", ${address(`models/${file}`)}],\n`);
  writeFileSync(join(folder, name), `export const engineFile = ${address("wasm/module_bg.wasm")};\nexport const modelFiles = new Map([\n${models.join("")}]);\n`);
}

write("files.js", beside);
write("inline-files.js", inline);
writeFileSync(join(folder, "development.js"), readFileSync(join(folder, "index.js"), "utf8").replace("./files.js", "./inline-files.js"));
