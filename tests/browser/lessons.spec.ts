import { expect, press, retype, test } from "./fixtures";

// Worked out from the lessons' tables, apart from the engine.
const ANSWERS: Record<string, string[]> = {
  "Markov chains": ["0.108"],
  "From counts to probabilities": ["4/5"],
  "The Viterbi algorithm": ["0,015", "VB"],
  "The Shirin sentence": ["N"],
  "What rescues Nodirni": ["12/81"],
  "Unseen words and smoothing": ["1/19"],
  "Forward and backward": ["0.377"],
  "Baum-Welch": ["0.293"],
  "Tags and stems with no labels": ["1.5/14"],
};

for (const [title, answers] of Object.entries(ANSWERS)) {
  test(`the lesson "${title}" can be completed`, async ({ page }) => {
    await press(page, "Lessons");
    await page.getByRole("button", { name: title }).click();
    const [onward, exercise, remaining] = [page.locator("#onward"), page.locator(".exercise"), [...answers]];
    for (let number = 1; ; number++) {
      await expect(page.locator(".lesson .row small")).toContainText(`${number} /`);
      await expect(page.locator("#lattice")).toBeVisible();
      if (await exercise.isVisible()) {
        const isTyped = await exercise.locator("input").isVisible();
        for (const [reply, verdict] of [[isTyped ? "0.9" : "JJ", "Not quite"], [remaining.shift() ?? "", "Right"]]) {
          if (isTyped) await exercise.locator("input").fill(reply);
          await exercise.getByRole("button", { name: isTyped ? "Check" : reply, exact: true }).click();
          await expect(page.locator("#verdict")).toContainText(verdict);
        }
      }
      if ((await onward.innerText()) !== "Next") break;
      await onward.click();
    }
    expect(remaining).toEqual([]);
    await expect(onward).toHaveText(/Next lesson|Finish/);
  });
}

test("a lesson speaks Uzbek, and gives the reader's own text back", async ({ page }) => {
  await retype(page, "Mening gapim");
  await press(page, "Lessons");
  await page.getByRole("button", { name: "The Viterbi algorithm" }).click();
  await press(page, "OʻZ");
  await expect(page.locator(".prose")).toContainText("Birinchi ustun");
  await press(page, "Panjara");
  await expect(page.locator("#sentence")).toHaveValue("Mening gapim");
});
