import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";

import { expect, type Page, test } from "@playwright/test";

import { expectTags, exported, keys, openFile, saved } from "./editor";
import { expectPath, press, retype, site } from "./fixtures";
import { host } from "./server";

// Only the whole browser says whether a page can be installed.
test.use({ launchOptions: { executablePath: process.env.CHROMIUM || undefined } });

const build = (folder: string): string => readdirSync(folder).find((name) => name.startsWith("build-")) ?? "";

const isKept = (page: Page, build: string): Promise<void> =>
  expect.poll(() => page.evaluate(async (build) => {
    const cache = (await caches.keys()).find((name) => name.includes(build));
    const registration = await navigator.serviceWorker.getRegistration();
    return Boolean(cache && (await caches.match("./", { cacheName: cache })) && navigator.serviceWorker.controller && !registration?.installing);
  }, build), { timeout: 20_000 }).toBe(true);

function deploy(folder: string, next: string): void {
  renameSync(`${folder}/${build(folder)}`, `${folder}/${next}`);
  for (const name of ["index.html", "offline.js", "manifest.webmanifest"]) {
    writeFileSync(`${folder}/${name}`, readFileSync(`dist/${name}`, "utf8").replaceAll(build("dist"), next));
  }
}

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit the whole page works with the server gone, and can be installed", async ({ page }) => {
    const server = await host("dist");
    await page.goto(server.address);
    await isKept(page, build("dist"));
    const browser = await page.context().newCDPSession(page);
    const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter((error) => error.errorId !== "in-incognito")).toEqual([]);
    server.close();
    await page.reload();
    await retype(page, "Biz keldik");
    await expectPath(page, "P VB");
    await openFile(page, "a.txt", "U ketdi");
    expect(await exported(page, 1)).toBe("U/P ketdi/VB\n");
  });

  test("a new deployment replaces the old, which an open tab can finish with, and saved work is kept", async ({ page }, { outputDir }) => {
    cpSync("dist", outputDir, { recursive: true });
    const [server, old, next] = [await host(outputDir), build("dist"), "build-next"];
    await page.goto(server.address);
    await isKept(page, old);
    const stayer = await page.context().newPage();
    await stayer.goto(server.address);
    await openFile(page, "a.txt", "Biz keldik");
    await keys(page, "j");
    await saved(page);

    deploy(outputDir, next);
    await page.reload();
    await expectTags(page, 0, "JJ/u VB/m");
    const builds = await page.evaluate(() => performance.getEntriesByType("resource").flatMap((entry) => entry.name.match(/build-\w+/) ?? []));
    expect(new Set(builds)).toEqual(new Set([next]));
    await isKept(page, next);
    await press(stayer, "Lessons");
    await expect(stayer.locator(".contents")).toBeVisible();

    server.close();
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("data-files", `${next}/`);
    await expectTags(page, 0, "JJ/u VB/m");
  });

  test("a returning visitor follows a move, and can still reach the work at the old address", async ({ page }) => {
    let hasMoved = false;
    const server = await host("dist", () => (hasMoved ? [301, { location: site() }] : undefined));
    await page.goto(server.address);
    await isKept(page, build("dist"));
    await openFile(page, "a.txt", "Biz keldik");
    await keys(page, "j");
    await saved(page);
    hasMoved = true;
    await page.goto(server.address);
    expect(page.url()).toBe(site());
    await page.goto(`${server.address}?offline`);
    await press(page, "Annotate");
    await expectTags(page, 0, "JJ/u VB/m");
    server.close();
  });

  test("on a host with no index, a model from a first link works offline after an update", async ({ page }, { outputDir }) => {
    cpSync("dist", outputDir, { recursive: true });
    const server = await host(outputDir, (path) => (path.endsWith("/") ? [404, {}] : undefined));
    await page.goto(site());
    await page.selectOption("#model", "tr");
    await page.waitForURL(/#2\./);
    await page.goto(`${server.address}index.html${new URL(page.url()).hash}`);
    await isKept(page, build("dist"));
    const model = `${build("dist")}/models/fetched/tr.panjara`;
    await expect.poll(() => page.evaluate(async (model) => Boolean(await caches.match(model)), model)).toBe(true);
    deploy(outputDir, "build-next");
    await page.reload();
    await isKept(page, "build-next");
    server.close();
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("data-files", "build-next/");
    await expect(page.locator("#lattice .word").first()).toHaveText("Ayşe");
  });
});

test.describe("a tab that has outlasted its build", () => {
  const cases: Record<string, [(page: Page) => Promise<unknown>, string]> = {
    "a model": [(page) => page.selectOption("#model", "tr"), '#lattice .word:text-is("Ayşe")'],
    "another view": [(page) => press(page, "Lessons"), ".contents"],
  };
  for (const [wanted, [ask, shown]] of Object.entries(cases)) {
    test(`offers a reload when it cannot fetch ${wanted}, and then shows it`, async ({ page }, { outputDir }) => {
      cpSync("dist", outputDir, { recursive: true });
      const server = await host(outputDir);
      await page.goto(server.address);
      await expectPath(page, "N PUNCT N N VB PUNCT");
      deploy(outputDir, "build-next");
      await ask(page);
      await expect(page.locator("#update")).toBeVisible();
      await expect(page.locator("#failure")).toBeHidden();
      await press(page, "Reload");
      await expect(page.locator(shown).first()).toBeVisible();
      await expect(page.locator("#update")).toBeHidden();
      server.close();
    });
  }

  test("offers a reload when it cannot start its worker", async ({ page }, { outputDir }) => {
    cpSync("dist", outputDir, { recursive: true });
    const server = await host(outputDir);
    await page.goto(server.address);
    await press(page, "Annotate");
    const chooser = page.locator(".annotate input[type=file]").first();
    await chooser.waitFor({ state: "attached" });
    deploy(outputDir, "build-next");
    await chooser.setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("Biz keldik") });
    await expect(page.locator("#update")).toBeVisible();
    server.close();
  });
});

test("the security policy stops an injected script", async ({ page }) => {
  await page.goto(site());
  await expect(page.addScriptTag({ content: "document.title = 'run'" })).rejects.toThrow(/Content Security Policy/);
});

test("the first lattice needs only the first module, and a failure to fetch the rest is reported", async ({ page }) => {
  await page.route("**/panjara_bg.wasm", (route) => route.abort());
  await page.goto(site());
  await expectPath(page, "N PUNCT N N VB PUNCT");
  await press(page, "Lessons");
  await expect(page.locator("#failure")).toBeVisible();
  await expect(page.locator("#update")).toBeHidden();
});

test("a frame in course notes shows the lattice alone", async ({ page }, { outputDir }) => {
  await page.goto(site());
  await retype(page, "Biz keldik");
  await press(page, "ln p");
  await page.waitForTimeout(500);
  const link = page.url().replace("#", "?embed#");
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/index.html`, `<iframe src="${link}" width="800" height="560"></iframe>`);
  const notes = await host(outputDir);
  await page.goto(notes.address);
  notes.close();
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("#lattice .word")).toHaveText(["Biz", "keldik"]);
  await expect(frame.locator("header, aside, footer")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in Panjara" })).toHaveAttribute("href", /^\.\/#2\./);
});
