// The tagged sentences here are model-labelled.
import { readFileSync } from "node:fs";

import { cursor, expectTags, exported, keys, openFile, saved } from "./editor";
import { cell, commandLine, expect, expectPath, press, retype, test } from "./fixtures";

const TREEBANK = readFileSync("tests/fixtures/rich.conllu", "utf8");

test("the whole journey by keyboard alone: open, correct, undo, reload, export, compare", async ({ page }) => {
  const tabTo = async (selector: string) => {
    await page.locator(selector).waitFor();
    for (let presses = 0; presses < 40 && !(await page.locator(selector).evaluate((node) => node === document.activeElement)); presses++) {
      await keys(page, "Tab");
    }
    await expect(page.locator(selector)).toBeFocused();
  };
  // Chromium is told to hold file dialogs only some time after this call, and a key could get there first.
  const chooser = page.waitForEvent("filechooser");
  await tabTo("nav button:nth-child(3)");
  await keys(page, "Enter");
  await tabTo("#open");
  await keys(page, "Space");
  await (await chooser).setFiles("tests/fixtures/rich.conllu");
  await expectTags(page, 0, "NOUN/f NUM/f NOUN/f VERB/f PART/f PUNCT/f");

  await keys(page, "o", "x", "x", "Control+z", "Control+z", "Control+z", "Control+y");
  await expectTags(page, 0, "PROPN/u NUM/f NOUN/f VERB/f PART/f PUNCT/f");
  await keys(page, "Enter", "ArrowRight", "Shift+L");
  await page.keyboard.type("olmo\n");
  await keys(page, "Shift+C");
  await page.keyboard.type("ol+ma\n");
  await keys(page, "Shift+K", "Space", "Escape", "ArrowDown", "ArrowRight", "n");
  await saved(page);

  await page.reload();
  await expectTags(page, 2, "PRON/f NOUN/u VERB/f");
  await expect(page.locator("#place")).toHaveText("Sentence 3 of 3 · 1 accepted");
  const expected = TREEBANK.replace("bola\tNOUN", "Bola\tPROPN")
    .replace("olma\tNOUN\t_\t_\t3\tobj\t3:obj\t_", "olmo\tNOUN\t_\t_\t3\tobj\t3:obj\tCut=ol+ma|Subclass=NC,ND,ND0,NAbs")
    .replace("kecha\tADV", "kecha\tNOUN");
  await keys(page, "Shift+E", "Shift+Tab");
  await page.getByLabel("Mark the accepted sentences").press("Space");
  await keys(page, "Escape");
  expect(await exported(page)).toBe(expected);
  await keys(page, "Control+z");
  await expectTags(page, 2, "PRON/f ADV/f VERB/f");
});

test("the keys work under a Cyrillic layout, and ? lists them", async ({ page }) => {
  await openFile(page, "a.txt", "Биз китоб олдик");
  const browser = await page.context().newCDPSession(page);
  const type = (key: string, code: string, modifiers = 0) => browser.send("Input.dispatchKeyEvent", { type: "keyDown", key, code, modifiers });
  await type("о", "KeyJ");
  await type("к", "KeyR");
  await type("я", "KeyZ", 2);
  await expectTags(page, 0, "JJ/u N/m VB/m");
  await type(",", "Slash", 8);
  await expect(page.getByRole("dialog")).toContainText("Accept the sentence");
  await keys(page, "Escape", "u");
  await expectTags(page, 0, "JJ/u UH/u VB/m");
});

test("on a slow machine, letters typed straight after a shortcut go to its field", async ({ page }) => {
  await openFile(page, "a.txt", "Biz kitob oldik\n".repeat(60));
  const browser = await page.context().newCDPSession(page);
  await browser.send("Emulation.setCPUThrottlingRate", { rate: 8 });
  await keys(page, "ArrowRight", "Shift+L", "j", "j", "Enter", "r");
  expect(await exported(page)).toContain("2\tkitob\tjj\tADV\tRR\t");
});

test("words and sentences are split and joined", async ({ page }) => {
  await openFile(page, "a.txt", "Keldimi u\nBiz ketdik");
  await keys(page, "Shift+S", "End", "ArrowLeft", "ArrowLeft", "Enter", "Shift+M", "End", "Shift+B");
  await expect(page.locator(".passage").first().locator(".form")).toHaveText(["Keldi", "mi", "u", "Biz"]);
  await keys(page, "Shift+J");
  await expect(page.locator(".toast")).toContainText("nothing on one side");
  await keys(page, "ArrowUp", "Shift+J");
  expect((await exported(page, 1)).replace(/\/\w+/g, "")).toBe("Keldimi u Biz\nketdik\n");
});

test("the sentence's lattice is one key away, and a click in it pins", async ({ page }) => {
  await openFile(page, "a.txt", "Sen bozordan olma ol");
  await keys(page, "Space");
  await expectPath(page, "P N N VB");
  await cell(page, 3, "UH").click();
  await expect(page.locator(".token .given").nth(3)).toHaveText("UH");
  await expect(page.locator(".token.moved .form")).toContainText(["olma"]);
  await cell(page, 3, "UH").click();
  await expectTags(page, 0, "P/m N/m N/m VB/m");
});

test("a pin in the Lattice view outlasts edits elsewhere, and a reload", async ({ page }) => {
  await retype(page, "olma ol");
  await cell(page, 1, "UH").click();
  await cell(page, 1, "UH").click();
  await expectPath(page, "UH", "[data-pinned]");
  await page.locator("#sentence").click();
  await keys(page, "Home");
  await page.keyboard.type("Sen bozordan ");
  await expect(cell(page, 3, "UH")).toHaveAttribute("data-pinned");
  await expect(cell(page, 3, "VB")).toHaveAttribute("data-logp", "-Infinity");
  await expect(page.locator("#lattice .heading").nth(2)).toContainText("moved");
  await page.waitForTimeout(500);
  await page.reload();
  await cell(page, 3, "UH").click();
  await press(page, "Unpin this tag");
  await expectPath(page, "P N N VB");
});

test("the review queue leads from dispute to dispute, and the matrix to its sentences", async ({ page }) => {
  await openFile(page, "a.txt", "Biz/P kitob/VB oldik/VB\nUlar/P kelishdi/JJ\nMen/P keldim/VB");
  await page.locator("aside").getByRole("button", { name: "Model" }).click();
  await press(page, "Show the confusion matrix");
  await expect(page.locator("#score")).toContainText("5 of 7");
  await press(page, "1 given JJ, and VB by the model");
  await expect(cursor(page)).toHaveText("kelishdi");
  await keys(page, "Shift+R");
  await expect(page.locator(".concordance .hit")).toContainText(["kelishdi", "kitob"]);
  await keys(page, "v", "n");
  expect(await exported(page, 1)).toBe("Biz/P kitob/N oldik/VB\nUlar/P kelishdi/VB\nMen/P keldim/VB\n");
});

test("what is learnt reaches other documents, the Lattice view and the command line, until it is reset", async ({ page }, { outputDir }) => {
  await openFile(page, "a.txt", "Akbar tunda keldi.\nBiz tunda kitob oldik.");
  await keys(page, "ArrowRight", "r", "Enter");
  await expectTags(page, 1, "P/m RR/m N/m VB/m PUNCT/m");
  await openFile(page, "b.txt", "U tunda ketdi");
  await saved(page);
  await press(page, "Lattice");
  await page.selectOption("#model", "annotate");
  await retype(page, "Akbar tunda ketdi");
  await page.waitForTimeout(500);
  await page.reload();
  await expectPath(page, "N RR VB");

  await press(page, "Annotate");
  await expectTags(page, 0, "P/m RR/m VB/m");
  await page.locator("aside").getByRole("button", { name: "Model" }).click();
  const [model] = await Promise.all([page.waitForEvent("download"), press(page, "Save the model")]);
  await model.saveAs(`${outputDir}/model`);
  expect(commandLine(["tag", "--to", "slash", "--model", `${outputDir}/model`], "U tunda ketdi")).toBe("U/P tunda/RR ketdi/VB\n");
  page.once("dialog", (question) => void question.accept());
  await press(page, "Forget them");
  await expectTags(page, 0, "P/m N/m VB/m");
});

test("a model is trained on a corpus's own tags, and kept", async ({ page }) => {
  await openFile(page, "own.csv", "soʻz;teg\nBola;ot\nkeldi;fel\n;\nQiz;ot\nketdi;fel\n;\nBola;\nketdi;\n");
  await press(page, "Train a model");
  await expect(page.locator("#trained")).toContainText("held out from training");
  await expect(page.locator("#bench-model")).toHaveValue("uz");
  await press(page, "Use the new one");
  await expectTags(page, 2, "ot/m fel/m");
  await keys(page, "f");
  await saved(page);
  await page.reload();
  await expectTags(page, 0, "fel/u fel/f");
  await expect(page.locator("#bench-model option:checked")).toHaveText("own");
});

test("a long document draws only what is near, scrolls through, and its jobs can be cancelled", async ({ page }) => {
  const lines = Array.from({ length: 20_000 }, (_, line) => `Biz/P ${line + 1}/NUM kitob/N oldik/VB\n`);
  await openFile(page, "long.txt", lines.join(""));
  await page.locator("aside").getByRole("button", { name: "Model" }).click();
  await press(page, "Train a model");
  await page.locator(".running").getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator(".running")).toBeHidden();

  await page.locator("#passages").hover();
  const topSentence = () => page.evaluate(() => Number(document.elementFromPoint(400, 200)?.closest(".passage")?.firstChild?.textContent));
  for (let before = await topSentence(); before < 100; before = await topSentence()) {
    await page.mouse.wheel(0, 300);
    await expect.poll(topSentence).toBeGreaterThan(before);
    expect(await topSentence()).toBeLessThan(before + 8);
  }
  await keys(page, "Control+End", "ArrowRight");
  await expect(cursor(page)).toHaveText("20000");
  await expect(cursor(page)).toBeInViewport();
  expect(await page.locator(".token").count()).toBeLessThan(500);
  await expect(page.locator("#bench-model option:checked")).toHaveText("Uzbek, national tags");
});
