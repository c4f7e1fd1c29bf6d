import { mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeVsix } from "../../../scripts/vsix";
import { requireChromium } from "../../../scripts/workbench/chromium";
import { installExtension } from "../../../scripts/workbench/server";

/** The packaged extension, installed into a temporary folder, and a browser to see it in. */
export interface Installation {
  /** Holds everything that the tests write. The caller removes it. */
  folder: string;
  vsix: string;
  extensionsFolder: string;
  chromium: string;
}

export function installDownhill(): Installation {
  const chromium = requireChromium();
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "downhill-editor-")));
  const vsix = join(folder, "downhill.vsix");
  const extensionsFolder = join(folder, "extensions");
  writeVsix(vsix);
  installExtension(vsix, { dataFolder: join(folder, "installer"), extensionsFolder });
  return { folder, vsix, extensionsFolder, chromium };
}
