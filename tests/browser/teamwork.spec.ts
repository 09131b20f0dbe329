// Two students and their supervisor, each in a browser of their own. The tags here are model-labelled.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";

import type { Browser, Page } from "@playwright/test";

import { chooseFile, cursor, expectTags, exported, keys, openFile } from "./editor";
import { commandLine, expect, press, site, test } from "./fixtures";

const TEXT = "Akbar tunda keldimi?\nBiz yangi kitob oldik.\nYuz soʻm yetadi.";
const WORK_FILE = 6;

async function signIn(page: Page, name: string): Promise<void> {
  await press(page, "Annotate");
  await page.locator("#annotator").click();
  await page.keyboard.type(`${name}\n`);
}

async function student(browser: Browser, name: string): Promise<Page> {
  const page = await browser.newPage({ locale: "en-GB", serviceWorkers: "block" });
  await page.goto(site());
  await signIn(page, name);
  await openFile(page, "text.txt", TEXT);
  return page;
}

test("two students' work goes from raw text to an adjudicated, valid file", async ({ browser, page }, { outputDir }) => {
  const first = await student(browser, "first");
  await keys(first, "ArrowRight", "r", "ArrowLeft", "Shift+N");
  await first.keyboard.type("A time of day?\n");
  await keys(first, "Shift+A", "Enter", "Enter", "s", "Enter");
  const second = await student(browser, "second");
  await keys(second, "ArrowRight", "n", "Shift+S", "End", "ArrowLeft", "ArrowLeft", "Enter", "v", "y", "Enter", "Enter", "n", "Enter");
  const firstFile = await exported(first, WORK_FILE);
  const secondFile = await exported(second, WORK_FILE);

  await signIn(page, "supervisor");
  await chooseFile(page, "first.work.json", firstFile);
  await expectTags(page, 0, "N/u RR/u VB/u PUNCT/u");
  expect(await exported(page)).toBe(await exported(first));
  await keys(page, "Shift+R");
  await press(page, "Notes");
  await expect(page.locator(".quoted-note")).toHaveText("? A time of day? (first)");
  await chooseFile(page, "second.work.json", secondFile);
  await expect(page.locator("#document-name")).toHaveValue("text (second)");
  await Promise.all([first.close(), second.close()]);

  await keys(page, "Shift+O");
  await press(page, "Compare versions");
  await page.getByLabel("text.txt").check();
  await page.getByLabel("text (second)").check();
  await press(page, "Compare");
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/first`, firstFile);
  const figures = JSON.parse(commandLine(["compare", "--json", `${outputDir}/first`, "-"], secondFile));
  await expect(page.locator("#compared")).toHaveText("12");
  await expect(page.locator("#agreement")).toHaveText("83.3%");
  await expect(page.locator("#kappa")).toHaveText(figures.kappa.toFixed(3));

  await press(page, "Settle 3 disagreements");
  await expect(cursor(page)).toHaveText("tunda");
  await expect(page.locator("#dispute")).toContainText("The model would say");
  await keys(page, "1", "2", "1");
  await expect(page.locator("#undecided")).toContainText("0 left");
  expect(await exported(page, 1)).toBe("Akbar/N tunda/RR keldi/VB mi/Prt ?/PUNCT\nBiz/P yangi/JJ kitob/N oldik/VB ./PUNCT\nYuz/NUM soʻm/N yetadi/VB ./PUNCT\n");
  const conllu = await exported(page);
  expect(conllu.match(/DecidedBy=supervisor/g)).toHaveLength(3);
  execFileSync("udvalidate", ["--lang", "uz", "--level", "1"], { input: conllu, stdio: "pipe" });
});

test("a treebank stays valid through every kind of edit", async ({ page }) => {
  const sentence = (id: number) =>
    `# newdoc id = d${id}\n# newpar\n# sent_id = s${id}\n# text = Ota bek keldimi\n` +
    "1\tOta\tota\tNOUN\t_\tCase=Nom\t3\tnsubj\t_\tTranslit=Ota\n2\tbek\tbek\tNOUN\t_\t_\t1\tflat\t_\t_\n" +
    "3\tkeldimi\tkel\tVERB\t_\tTense=Past\t0\troot\t_\tTranslit=keldimi\n\n";
  await signIn(page, "first student");
  await openFile(page, "bank.conllu", sentence(1) + sentence(2));
  await keys(page, "Enter", "ArrowUp", "Shift+J", "ArrowRight", "Shift+S", "End", "ArrowLeft", "ArrowLeft", "Enter", "Shift+M", "End", "Shift+S");
  await page.keyboard.type("ketdimi\n");
  await keys(page, "Shift+D");
  await expect(page.locator("#columns th")).toContainText(["HEAD", "DEPREL", "MISC"]);
  await page.locator("#comments").press("Control+End");
  await page.keyboard.type("\ngenre = tale");
  await keys(page, "Escape", "Enter");
  const conllu = await exported(page);
  expect(conllu).toContain("# text = Ota bek keldimi Ota bek ketdimi\n");
  expect(conllu).toContain("# genre = tale\n# checked = yes\n# annotator = first student\n");
  expect(conllu).not.toContain("Translit=keldimi");
  execFileSync("udvalidate", ["--lang", "uz", "--level", "2"], { input: conllu, stdio: "pipe" });
});

test("a search spans the documents, sorts, counts, and previews a change to all", async ({ page }) => {
  await openFile(page, "a.txt", "У кеча кетди.");
  await openFile(page, "b.txt", "Kecha keldi.\n".repeat(3) + "Biz kecha aytdik.");
  await keys(page, "Enter", "/");
  await page.keyboard.type("kecha\n");
  await expect(page.locator("#found")).toHaveText("1–5 of 5");
  await press(page, "Right context ↕");
  await expect(page.locator("td.right")).toHaveText(["aytdik .", "keldi .", "keldi .", "keldi .", "кетди ."]);
  await keys(page, "j");

  await page.selectOption("#new-tag", { label: "IM" });
  await expect(page.locator("#proposal")).toContainText("Left out: 1");
  await page.locator(".keywords").getByRole("checkbox").first().uncheck();
  await press(page, "Change 2 words");
  await expect(page.locator(".toast")).toContainText("2 words in 2 sentences got IM");
  expect((await exported(page, 1)).match(/\/(IM|JJ)/g)).toEqual(["/IM", "/IM"]);

  await page.locator("#query").fill('[tag="P"] [] [tag="VB"]');
  await page.locator("#query").press("Enter");
  await press(page, "Frequencies");
  await expect(page.locator(".frequencies th")).toHaveText(["Biz kecha aytdik", "У кеча кетди"]);
  await press(page, "Concordance");
  await press(page, "У кеча кетди");
  await expect(page.locator("#document-name")).toHaveValue("a.txt");
  await expect(page.locator(".toast")).toBeEmpty();
});

test("on a phone the text, its keys and the word's panel are all in view, and no stop wraps alone", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const lines = Array.from({ length: 30 }, (_, line) => `Bolalar maktabdan ${"u".repeat(line + 1)} qaytishdi.`);
  await openFile(page, "a.txt", lines.join("\n"));
  for (const part of [".token[aria-selected=true]", ".palette .accept", ".rivals"]) await expect(page.locator(part)).toBeInViewport();
  const tops = await page.locator(".token").evaluateAll((tokens) => tokens.map((token) => token.getBoundingClientRect().top));
  for (let stop = 4; stop < tops.length; stop += 5) expect(tops[stop]).toBe(tops[stop - 1]);
});
