// Headless Chromium, for pages that are files.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const launch = () => chromium.launch({ executablePath: process.env.CHROMIUM });

/** Opens a file offline. `page.problems` collects its errors and its requests for anything else. */
export async function open(browser, path, { width = 1280, height = 800, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width, height }, offline: true, ...options });
  const url = pathToFileURL(path).href;
  page.setDefaultTimeout(20_000);
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || page.problems.push(request.url()));
  await page.goto(url);
  return page;
}
