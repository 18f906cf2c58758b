// Headless Chromium, as run_browser_suite.sh has found it.
import { chromium } from "playwright-core";

export function launchBrowser() {
  return chromium.launch({ executablePath: process.env.PATC_CHROMIUM ?? "/usr/bin/chromium" });
}
