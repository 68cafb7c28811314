// Draws the manual's pictures from a report of a campaign over all languages.
import { launch, open } from "./browser.mjs";

const browser = await launch();
const page = await open(browser, process.argv[2], { width: 1200, height: 860 });
await page.screenshot({ path: "docs/report.png" });
await page.click('a.rule[href="#class/call"]');
await page.locator("#viewer[open]").screenshot({ path: "docs/trace.png" });
await browser.close();
