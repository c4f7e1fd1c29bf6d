// Runs inside VS Code's extension host, in a workspace with the folders "first" and "second".
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import manifest from "../../../package.json";

const { commands, workspace, window, languages } = vscode;

const rosenbrock = `/** @start [-1.2, 1] */
export const f = ([x, y]: number[]): number => 100 * (y - x * x) ** 2 + (1 - x) ** 2;`;

function write(folder, name, content) {
  const uri = vscode.Uri.joinPath(workspace.workspaceFolders[folder].uri, name);
  writeFileSync(uri.fsPath, content);
  return uri;
}

const minimize = (uri, options?) =>
  commands.executeCommand("downhill.minimize", { uri, function: "f", options });

async function eventually(read) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await setTimeout(20)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`This never came true: ${read}`);
}

const markOn = (uri) => languages.getDiagnostics(uri).find(({ source }) => source === "Downhill");

async function markedText(uri) {
  const { range } = await eventually(() => markOn(uri));
  return (await workspace.openTextDocument(uri)).getText(range);
}

const logarithm =
  "/* café */ /** @start [-1] */\r\nconst f = ([größe]: number[]) =>\r\n\t/* é */ 2 * Math.log(größe);\r\n";

const tests = {
  async "every command of the manifest is registered"() {
    await vscode.extensions.getExtension(`${manifest.publisher}.${manifest.name}`).activate();
    const registered = await commands.getCommands();
    for (const { command } of manifest.contributes.commands) assert.ok(registered.includes(command), command);
  },

  async "each folder has its own settings, which tags and options override"() {
    const settings = workspace.getConfiguration("downhill", workspace.workspaceFolders[1].uri);
    await settings.update("method", "cg-descent", vscode.ConfigurationTarget.WorkspaceFolder);
    assert.equal((await minimize(write(0, "plain.ts", rosenbrock))).method, "auto");
    assert.equal((await minimize(write(1, "plain.ts", rosenbrock))).method, "cg-descent");
    const tagged = write(1, "tagged.ts", rosenbrock.replace("*/", "@method lbfgs */"));
    assert.equal((await minimize(tagged)).method, "lbfgs");
    assert.equal((await minimize(tagged, { method: "cga" })).method, "cga");
  },

  async "unsaved edits to an import run, in the file's own folder"() {
    const target = await workspace.openTextDocument(write(1, "target.ts", "export const target = 1;"));
    write(1, "offset.txt", "100");
    const uri = write(
      1,
      "aim.ts",
      `import { readFileSync } from "node:fs";
       import { target } from "./target";
       const offset = Number(readFileSync("offset.txt", "utf8"));
       /** @start [0] */
       const f = ([x]: number[]) => (x - target - offset) ** 2;`,
    );
    const edit = new vscode.WorkspaceEdit();
    edit.insert(target.uri, new vscode.Position(0, 23), "7");
    await workspace.applyEdit(edit);
    assert.equal(Math.round((await minimize(uri)).x[0]), 117);
    await target.save();
  },

  async "squiggles cover the same expression in UTF-16, with a byte-order mark, and in Latin-1"() {
    const files = {
      "utf-16.ts": Buffer.from(`\uFEFF${logarithm}`, "utf16le"),
      "bom.ts": Buffer.from(`\uFEFF${logarithm}`),
      "latin-1.ts": Buffer.from(logarithm.replaceAll("größe", "size"), "latin1"),
    };
    for (const [name, bytes] of Object.entries(files)) {
      const uri = write(0, name, bytes);
      await minimize(uri);
      assert.match(await markedText(uri), /^Math\.log\((größe|size)\)$/, name);
    }
  },

  async "a closed import that changes on disk takes the squiggle with it"() {
    write(0, "level.ts", "export const level = -1;");
    const source =
      'import { level } from "./level";\n/** @start [1] */\nconst f = ([x]) => Math.log(x * level);';
    const uri = write(0, "levelled.ts", source);
    await minimize(uri);
    await markedText(uri);
    // VS Code's file watcher starts in its own time, and misses what is written before.
    await eventually(async () => {
      write(0, "level.ts", "export const level = 1;");
      await setTimeout(500);
      return !markOn(uri);
    });
  },

  async "a quick fix restarts off a saddle, and outranks the start that the run was given"() {
    const uri = write(0, "saddle.ts", "const f = ([x, y]: number[]) => x * x + (y * y - 1) ** 2;");
    const { diagnostics } = await minimize(uri, { start: "[0, 0]", method: "lbfgs" });
    assert.equal(diagnostics[0].code, "saddle");
    await markedText(uri);
    const name = new vscode.Range(0, 6, 0, 7);
    const actions = await commands.executeCommand("vscode.executeCodeActionProvider", uri, name);
    const { command } = actions.find(
      (action) => action.isPreferred && action.command?.command.startsWith("downhill."),
    );
    await commands.executeCommand(command.command, ...command.arguments);
    const result = await commands.executeCommand("downhill.runAgain");
    assert.equal(result.status, "converged");
    assert.ok(result.f < 1e-10);
    await window.activeTextEditor.document.save();
  },

  async "the editor asks for new values while another extension is still working on its hints"() {
    const uri = write(0, "hinted.ts", rosenbrock);
    await minimize(uri);
    await window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
    const requests = [];
    const slow = languages.registerInlayHintsProvider(
      { pattern: "**/hinted.ts" },
      { provideInlayHints: () => new Promise((answer) => requests.push(answer)) },
    );
    try {
      await eventually(() => requests.length);
      for (let toggles = 0; toggles < 2; toggles++) {
        const before = requests.length;
        await commands.executeCommand("downhill.toggleValues");
        await eventually(() => requests.length > before);
      }
    } finally {
      for (const answer of requests) answer([]);
      slow.dispose();
    }
  },
};

/** The entry point that VS Code calls. It rejects when a test fails. */
export async function run(): Promise<void> {
  const failures = [];
  for (const [name, test] of Object.entries(tests)) {
    console.log(`Downhill suite: ${name}`);
    await test().catch((error) => failures.push(`${name}: ${error.stack}`));
  }
  console.log(`Downhill suite: ${Object.keys(tests).length - failures.length} passed`);
  if (failures.length > 0) throw new Error(failures.join("\n\n"));
}
