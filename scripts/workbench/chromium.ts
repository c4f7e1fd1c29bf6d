import { existsSync } from "node:fs";
import { installIfRoot } from "./debian";
import { findProgram } from "./find-program";

const usualPlaces = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

function findChromium(): string | undefined {
  return (
    process.env.CHROMIUM_PATH ??
    findProgram("chromium", "chromium-browser", "google-chrome", "google-chrome-stable") ??
    usualPlaces.find((path) => existsSync(path))
  );
}

/** The path of a Chromium for the editor tests. It is installed when that needs nobody's password. */
export function requireChromium(): string {
  if (!findChromium()) installIfRoot("chromium", "fonts-dejavu-core");
  const path = findChromium();
  if (path) return path;
  throw new Error(
    "The editor tests need Chromium or Chrome. Install one (on Debian: sudo apt-get install chromium), " +
      "or set CHROMIUM_PATH to its executable.",
  );
}
