import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Browser, type Page } from "playwright-core";
import { root } from "../../../scripts/root";
import {
  startServer,
  withoutChat,
  type ServerOptions,
  type WindowOptions,
  type WorkbenchServer,
} from "../../../scripts/workbench/server";
import type { Installation } from "./installation";

/** How long a busy machine may take over one step. */
export const patience = 60_000;

const examples = join(root, "examples");

const browserFlags = [
  "--disable-background-networking",
  "--disable-quic",
  // Without a screen the GPU is emulated, which costs more than drawing without one.
  "--disable-gpu",
  "--disable-software-rasterizer",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
];

/** These keep the window quiet and cheap. None is Downhill's. */
const quietSettings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.reduceMotion": "on",
  "workbench.tips.enabled": false,
  "workbench.editor.enablePreview": false,
  "workbench.editor.empty.hint": "hidden",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "security.workspace.trust.startupPrompt": "never",
  "window.confirmBeforeClose": "never",
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.quickSuggestions": { other: false },
  "editor.suggestOnTriggerCharacters": false,
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingComments": "never",
  "editor.autoIndent": "none",
  "typescript.tsserver.useSyntaxServer": "always",
  "typescript.validate.enable": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "git.enabled": false,
  "npm.autoDetect": "off",
  "remote.autoForwardPorts": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  ...withoutChat,
};

export function writeSettings(folder: string, settings: Record<string, unknown>): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
}

/** A VS Code server with the packaged extension, and a browser tab for its window. */
export class Workbench {
  private constructor(
    private readonly home: string,
    readonly server: WorkbenchServer,
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async start(installation: Installation, options: Partial<ServerOptions> = {}): Promise<Workbench> {
    const home = mkdtempSync(join(installation.folder, "workbench-"));
    const [server, browser] = await Promise.all([
      startServer({ dataFolder: home, extensionsFolder: installation.extensionsFolder, ...options }),
      chromium.launch({ executablePath: installation.chromium, args: browserFlags }),
    ]);
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    context.setDefaultTimeout(patience);
    const workbench = new Workbench(home, server, browser, await context.newPage());
    cpSync(examples, workbench.folder, { recursive: true });
    writeSettings(join(home, "data", "User"), quietSettings);
    workbench.writeSettings({});
    return workbench;
  }

  /** A copy of examples/, which tests may change. */
  get folder(): string {
    return join(this.home, "project");
  }

  /** Replaces the folder's settings. The window takes them up a moment later. */
  writeSettings(settings: Record<string, unknown>): void {
    writeSettings(join(this.folder, ".vscode"), settings);
  }

  async openWindow(window: WindowOptions = { folder: this.folder }): Promise<void> {
    await this.page.goto(this.server.url(window));
  }

  async stop(): Promise<void> {
    await Promise.all([this.browser.close(), this.server.stop()]);
  }
}
