// The JavaScript module, installed from its tarball as its users would install it.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";

import { test as base, expect, type Page } from "@playwright/test";

import { host } from "./server";

const PAGE = `<!doctype html><button>Tag</button><output></output><script type="module" src="./main.js"></script>`;
const SCRIPT = `import { load } from "panjara";
  document.querySelector("button").onclick = async () => {
    const tags = async (model, words) => (await load(model)).tagTokens(words).join(" ");
    const both = async () => [await tags("uz", ["Biz", "keldik"]), await tags("tr", ["Ben", "geldim"])].join(", ");
    document.querySelector("output").textContent = await both().catch(() => "failed");
  };`;

const run = (folder: string, command: string, ...options: string[]): string => execFileSync(command, options, { cwd: folder, encoding: "utf8" });

const test = base.extend<{ project: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  project: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "panjara-module-"));
    const tarball = readdirSync("target/npm").find((name) => name.endsWith(".tgz")) ?? "";
    writeFileSync(`${folder}/package.json`, "{}");
    run(folder, "npm", "install", "--offline", "--no-audit", resolve("target/npm", tarball));
    writeFileSync(`${folder}/index.html`, PAGE);
    writeFileSync(`${folder}/main.js`, SCRIPT);
    await use(folder);
    rmSync(folder, { recursive: true, maxRetries: 5 });
  },
});

async function expectOutput(page: Page, text: string): Promise<void> {
  await page.getByRole("button").click();
  await expect(page.locator("output")).toHaveText(text, { timeout: 20_000 });
}

test("the module works in Node.js, with its types", ({ project }) => {
  const program = `import { load } from "panjara";
    const unknown = await load("xx").catch(String);
    const [uz, tr] = [await load(), await load("tr")];
    const refusal = await load(new Uint8Array([80, 65])).catch(String);
    console.log(JSON.stringify([uz.tag("Biz maktabdan keldik.")[0][1].cut, uz.tagTokens(["U", "ketdi"]), uz.lattice("Biz keldik").cells[1].VB.from,
      uz.analyse("olma").some((found) => found.cut.join() === "ol,ma"), tr.analyse("kitabı")[0].lemma, (await load("uz-upos")).tags.length, refusal, unknown]));`;
  writeFileSync(`${project}/use.mts`, program);
  run(project, resolve("node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.mts");
  const refusals = [expect.stringContaining("cut off"), expect.stringContaining("no model called xx")];
  expect(JSON.parse(run(project, "node", "use.mjs"))).toEqual([["maktab", "dan"], ["P", "VB"], "P", true, "kitap", 17, ...refusals]);
});

test("the module cuts emoji and accents as the command does, though it asks JavaScript about them", ({ project }) => {
  const text = `Salom 👩🏽‍👩‍👧🇺🇿🇹🇷 ke\u0301ldi ❤️! “Ha”… №5 +${"\u0301".repeat(99)} कि`;
  writeFileSync(`${project}/use.mjs`, `import { load } from "panjara"; console.log(JSON.stringify((await load()).lattice(process.argv[2]).words));`);
  const expected = JSON.parse(run(project, process.env.PANJARA ?? "", "lattice", "--json", text)).words;
  expect(expected).toContain("🇺🇿");
  expect(JSON.parse(run(project, "node", "use.mjs", text))).toEqual(expected);
});

test("the module works in a page with no bundler", async ({ page, project }) => {
  writeFileSync(`${project}/main.js`, SCRIPT.replace('"panjara"', '"./node_modules/panjara/index.js"'));
  const server = await host(project);
  await page.goto(server.address);
  await expectOutput(page, "P VB, PRON VERB");
  server.close();
});

for (const version of [7, 8]) {
  const vite = resolve(`node_modules/vite-${version}/bin/vite.js`);

  test(`the module works under Vite ${version}'s development server`, async ({ page, project }) => {
    const server = spawn("node", [vite, "--host", "127.0.0.1"], { cwd: project });
    try {
      let printed = "";
      server.stdout.on("data", (text) => (printed += stripVTControlCharacters(String(text))));
      await expect.poll(() => printed, { timeout: 30_000 }).toMatch(/http:\S+\/\s/);
      await page.goto(printed.match(/http:\S+/)?.[0] ?? "");
      await expectOutput(page, "P VB, PRON VERB");
    } finally {
      server.kill();
    }
  });

  test(`the module works when Vite ${version} has built it, even after a download has failed`, async ({ page, project }) => {
    run(project, "node", vite, "build", "--base", "./", "--logLevel", "error");
    let isDown = true;
    const server = await host(`${project}/dist`, (path) => (isDown && path.endsWith(".wasm") ? [503, {}] : undefined));
    await page.goto(server.address);
    await expectOutput(page, "failed");
    isDown = false;
    await expectOutput(page, "P VB, PRON VERB");
    server.close();
  });
}
