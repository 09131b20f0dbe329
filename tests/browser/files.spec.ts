import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { chooseFile, expectTags, exported, keys, openFile } from "./editor";
import { commandLine, expect, press, test } from "./fixtures";

const python = (program: string): Buffer => execFileSync("python3", ["-c", `import io, sys, docx, openpyxl\nout = io.BytesIO()\n${program}\nsys.stdout.buffer.write(out.getvalue())`]);

function validate(conllu: string, level: number): void {
  execFileSync("udvalidate", ["--lang", "uz", "--level", String(level)], { input: conllu, stdio: "pipe" });
}

test("what is written from plain text passes the official validator", async ({ page }) => {
  const text = "«Oʻgʻlim» 10 000 soʻm (ya’ni 1/2) oldi... Keldimi?  Ha!\n\n# Sarlavha\t_\nЎғлим kun.uz’da\u00a0ishlaydi, e\u0301 👩‍💻\u2028oxiri";
  await openFile(page, "a.txt", text);
  const fromPage = await exported(page);
  expect(fromPage.replaceAll("|Guess=Yes", "").replaceAll("Guess=Yes", "_")).toBe(commandLine(["tag"], text));
  expect(fromPage).toMatch(/^# sent_id = 1\n# text = «Oʻgʻlim» 10 000.*\n1\t«\t.*SpaceAfter=No\|Guess=Yes\n/);
  validate(fromPage, 1);
  validate(commandLine(["convert"], text), 1);
  expect(() => validate(fromPage.replace("\n2\t", "\n7\t"), 1)).toThrow();
});

test("a treebank is still valid, trees and all, after splits and joins", async ({ page }) => {
  await openFile(page, "a.conllu", readFileSync("tests/fixtures/rich.conllu"));
  await keys(page, "ArrowRight", "Shift+S", "Enter", "ArrowDown", "Shift+J", "Shift+M", "End", "ArrowLeft", "Shift+B", "Control+Home", "End", "Shift+B");
  const conllu = await exported(page);
  expect(conllu.match(/# sent_id = .*/g)).toEqual(["r-1", "r-1-2", "r-2", "r-2-2"].map((id) => `# sent_id = ${id}`));
  validate(conllu, 2);
});

test("Word and Excel files open, and their reader is fetched only then", async ({ page }) => {
  const fetched = () => page.evaluate(() => performance.getEntriesByType("resource").some((entry) => /worker|jobs/.test(entry.name)));
  expect(await fetched()).toBe(false);
  await openFile(page, "a.docx", python('d = docx.Document(); d.add_heading("Biz keldik"); d.add_paragraph("U ketdi."); d.save(out)'));
  await expectTags(page, 1, "P/m VB/m PUNCT/m");
  const rows = '[["Korpus"], [], ["Soʻz", "Teg"], [5, "num"], ["kitob", "n"], [], ["U", "p"]]';
  await openFile(page, "a.xlsx", python(`w = openpyxl.Workbook(); [w.active.append(row) for row in ${rows}]; w.save(out)`));
  expect(await exported(page, 1)).toBe("5/NUM kitob/N\nU/P\n");
});

test("a file can be dropped and a text pasted", async ({ page }) => {
  await press(page, "Annotate");
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(["Biz\tP\nkeldik\tVB\n"], "a.tsv"));
    return data;
  });
  await page.dispatchEvent(".library", "drop", { dataTransfer });
  await press(page, "Open");
  await expectTags(page, 0, "P/f VB/f");
  await page.context().grantPermissions(["clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("<b>Kitob</b>"));
  await keys(page, "ControlOrMeta+v");
  await expect(page.locator("#preview .warning")).toContainText('"<b>", "</b>"');
  await page.getByLabel("Format").selectOption("text");
  await expect(page.locator("#preview .warning")).toHaveCount(0);
  await press(page, "Open");
  await expect(page.locator(".token .form")).toHaveText(["<", "b", ">", "Kitob", "<", "/", "b", ">"]);
});

test("a bad file names its line and leaves the open work alone", async ({ page }) => {
  await openFile(page, "good.txt", "Biz keldik");
  await keys(page, "j");
  await chooseFile(page, "bad.conllu", "# sent_id = 1\n1\tBiz\t_\n");
  await expect(page.locator("#refusal")).toContainText("bad.conllu was not opened: line 2: CoNLL-U needs 10 columns");
  await keys(page, "Escape");
  await expectTags(page, 0, "JJ/u VB/m");
  await keys(page, "Control+z");
  await expectTags(page, 0, "P/m VB/m");
  await chooseFile(page, "huge.txt", "u\n".repeat(2_000_001));
  await expect(page.locator("#refusal")).toContainText("limit of 2000000 words");
});

test("a doubtful encoding is the user's to choose", async ({ page }) => {
  await chooseFile(page, "old.txt", Buffer.from([0x61, 0x20, 0xf3]));
  await press(page, "Read as windows-1251");
  await expect(page.locator(".token .form")).toHaveText(["a", "у"]);
});

test("CSV is marked as UTF-8, runs no formula and says who gave each tag", async ({ page }) => {
  await openFile(page, "a.tsv", "=1+1\tNUM\nBiz\tP\nkeldik\tVB\n");
  await keys(page, "ArrowRight", "j");
  expect(await exported(page, 2)).toMatch(/^\ufeffsentence,.*\n1,1,'=1\+1,NUM,.*,file,.*\n1,2,Biz,JJ,.*,user,/);
  expect(JSON.parse(await exported(page, 3))[0][2]).toMatchObject({ form: "keldik", tag: "VB", source: "file", lemma: "kel" });
});

test("a workbook is previewed, and its sheet and columns can be changed", async ({ page }) => {
  const book = python(`w = openpyxl.Workbook(); w.active.title = "Eski"; w.active.append(["soʻz", "teg"]); w.active.append(["U", "P"])
s = w.create_sheet("Yangi"); s.append(["Narx", "N", "price"]); s.append([0.25, "NUM", "share"]); s["A2"].number_format = "0%"; w.save(out)`);
  await chooseFile(page, "a.xlsx", book);
  await expect(page.locator("#preview .warning")).toContainText('the sheet "Yangi" was left out: "Narx N price"');
  await page.getByLabel("Sheet", { exact: true }).selectOption("Yangi");
  await expect(page.locator("#preview")).toContainText('column 3 was left out: "price", "share"');
  await page.getByLabel("Column 1").selectOption("skip");
  await expect(page.locator("#preview [role=alert]")).toContainText("no column is said to hold the words");
  await expect(page.getByRole("button", { name: "Open", exact: true })).toBeDisabled();
  await page.getByLabel("Column 1").selectOption("word");
  await expect(page.locator("#preview li")).toHaveCount(1);
  await page.getByLabel("Column 3").selectOption("keep");
  await expect(page.locator("#preview")).not.toContainText("column 3 was left out");
  await press(page, "Open");
  await expectTags(page, 0, "N/f NUM/f");
  expect(await exported(page)).toContain("2\t25%\t_\t_\tNUM\t_\t_\t_\t_\tColumn3=share\n");
  expect(await exported(page, 5)).toMatch(/^<s>\nNarx\tN\t/);
});

test("wrapped lines can be joined in the preview, and cancelling it opens nothing", async ({ page }) => {
  const text = "Oʻtgan hafta sinfdoshlarim bilan mu-\nzeyga bordik.";
  await chooseFile(page, "a.txt", text);
  await expect(page.locator("#preview li")).toHaveCount(2);
  await keys(page, "Escape");
  await expect(page.locator("#open")).toBeFocused();
  await chooseFile(page, "a.txt", text);
  await page.getByLabel("Join wrapped lines").check();
  await expect(page.locator("#preview li")).toHaveCount(1);
  await press(page, "Open");
  await expect(page.locator(".token .form").nth(4)).toHaveText("muzeyga");
});

test("a refusal is in Uzbek on the Uzbek page", async ({ page }) => {
  await press(page, "Annotate");
  await page.locator("#open").waitFor();
  await page.locator('header button[lang="uz"]').click();
  await page.setInputFiles("#open", { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("Biz/P keldik/VB\nU/P ketdi") });
  await expect(page.locator("#refusal")).toContainText('2-qator: "ketdi" soʻz, / va tegdan iborat boʻlishi kerak');
});
