/** Pages in a real browser. A test fails if its page logs an error or asks for anything but itself. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

function executablePath() {
  const paths = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM || paths.find(existsSync);
  if (!found) throw new Error("Chromium is not on the PATH: install it, or name it in CHROMIUM");
  return found;
}

const browser = await chromium.launch({ executablePath: executablePath(), args: ["--disable-lcd-text"] });
afterAll(() => browser.close());

export async function openPage(file, device = DESKTOP) {
  const page = await browser.newPage({ ...device, offline: true, reducedMotion: "reduce" });
  const troubles = [];
  page.setDefaultTimeout(60_000);
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && troubles.push(message.text()));
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("dialog", (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => {
    if (!request.url().startsWith("file:") || !request.isNavigationRequest()) troubles.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href);
  return page;
}

export const overflowsSideways = (page) =>
  page.evaluate((width) => document.documentElement.scrollWidth > width, page.viewportSize().width);
