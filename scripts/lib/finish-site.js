// Usage: node finish-site.js FOLDER
// Turns Trunk's output into the published site: moves its files into a folder named after their
// contents, adds the security policy, the manifest and the service worker, and checks the first load's size.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { gzipSync } from "node:zlib";

/** For everything that is fetched before the first lattice, gzipped. */
const BUDGET_KB = 720;
const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' blob:; font-src 'self'; " +
  "connect-src 'self'; worker-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none'";
/** These are kept for use offline only once they have been asked for. */
const ON_DEMAND = /^models\/fetched\/|^fonts\/noto|LICENSE/;

const site = process.argv[2];
rmSync(join(site, "models/textbook"), { recursive: true });
const paths = readdirSync(site, { recursive: true, encoding: "utf8" }).filter((path) => statSync(join(site, path)).isFile());
const files = paths.map((path) => path.split(sep).join("/")).sort();
const contents = new Map(files.map((name) => [name, readFileSync(join(site, name))]));
const hash = createHash("sha256").update(POLICY).update(readFileSync("static/offline.js"));
contents.forEach((bytes) => hash.update(bytes));
const folder = `build-${hash.digest("hex").slice(0, 12)}/`;

const tops = readdirSync(site).filter((name) => name !== "index.html");
mkdirSync(join(site, folder));
tops.forEach((name) => renameSync(join(site, name), join(site, folder, name)));

const draft = String(contents.get("index.html"));
const head = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <link rel="manifest" href="./manifest.webmanifest" />\n    <title>`;
const page = draft.replace(/ (href|src)="\.\//g, ` $1="./${folder}`).replace("<html ", `<html data-files="${folder}" `).replace("<title>", head);
const icons = [{ src: `${folder}icon.svg`, sizes: "any", type: "image/svg+xml" }];
const manifest = { name: "Panjara", start_url: "./", display: "standalone", background_color: "#f6f6f2", theme_color: "#1d5fc4", icons };
const kept = files.filter((name) => name !== "index.html" && !ON_DEMAND.test(name)).map((name) => folder + name);
const build = JSON.stringify({ folder, files: ["manifest.webmanifest", ...kept] });
writeFileSync(join(site, "index.html"), page);
writeFileSync(join(site, "manifest.webmanifest"), JSON.stringify(manifest));
writeFileSync(join(site, "offline.js"), readFileSync("static/offline.js", "utf8").replace('{ folder: "", files: [] }', build));

const first = [...[...draft.matchAll(/ (?:href|src)="\.\/([^"]+)"/g)].map((match) => match[1]), "fonts/inter.woff2"];
const kilobytes = Math.ceil(first.reduce((sum, name) => sum + gzipSync(contents.get(name) ?? "").length, gzipSync(page).length) / 1000);
console.error(`panjara: the first lattice needs ${kilobytes} KB gzipped, of a budget of ${BUDGET_KB}`);
process.exit(kilobytes > BUDGET_KB ? 1 : 0);
