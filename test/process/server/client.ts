import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import {
  CancellationTokenSource,
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { root } from "../../../scripts/root";
import { runEventMethod } from "../../../solver/server/protocol";
import { parse, stringify } from "../../../solver/trace/json";
import { temporaryFolder } from "../../support/files";

export const patiently = { timeout: 60_000 };

/** A running server, and how to talk to it. */
function forkServer() {
  const server = fork(join(root, "dist", "server.cjs"), ["--node-ipc"], { execArgv: [] });
  return {
    process: server,
    reader: new IPCMessageReader(server),
    writer: new IPCMessageWriter(server),
    uriOf: (path) => URI.file(path).toString(),
    parentId: process.pid,
  };
}

/** The editor's end of a real LSP connection to the bundled language server. */
export class Client {
  readonly process;
  readonly events = [];
  codeLensSetting = "likely";
  private readonly connection;
  private readonly published = new Map();
  private readonly documents = new Map();

  constructor(
    readonly folder: string,
    private readonly server = forkServer(),
  ) {
    this.process = server.process;
    const connection = (this.connection = createMessageConnection(server.reader, server.writer));
    connection.onRequest("workspace/configuration", () => [this.codeLensSetting]);
    connection.onRequest(() => null);
    connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      this.published.set(uri, diagnostics);
    });
    connection.onNotification(runEventMethod, (text) => void this.events.push(parse(text)));
    connection.listen();
  }

  /** Starts a server on a new folder with these files. It ends with the test. */
  static async start(files = {}, folder = temporaryFolder(files), server = forkServer()) {
    const client = new Client(folder, server);
    onTestFinished(() => {
      client.connection.dispose();
      client.process.kill();
    });
    await client.connection.sendRequest("initialize", {
      processId: server.parentId,
      capabilities: { workspace: { configuration: true, workspaceFolders: true } },
      workspaceFolders: [{ name: "project", uri: server.uriOf(folder) }],
    });
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  uri(name) {
    return name.startsWith("untitled:") ? name : this.server.uriOf(join(this.folder, name));
  }

  async open(name, text = readFileSync(join(this.folder, name), "utf8")) {
    const languageId = name.endsWith(".json") ? "json" : name.endsWith(".js") ? "javascript" : "typescript";
    const textDocument = { uri: this.uri(name), languageId, version: 1, text };
    this.documents.set(name, TextDocument.create(textDocument.uri, languageId, 1, text));
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  async close(name) {
    this.documents.delete(name);
    await this.connection.sendNotification("textDocument/didClose", {
      textDocument: { uri: this.uri(name) },
    });
  }

  text(name, range?) {
    return this.documents.get(name).getText(range);
  }

  async change(name, text) {
    const document = this.documents.get(name);
    const { uri, version } = TextDocument.update(document, [{ text }], document.version + 1);
    const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
    await this.connection.sendNotification("textDocument/didChange", change);
  }

  /** Does what the extension's command of a quick fix does. */
  async applyFix(name, action) {
    const edits = await this.ask("downhill/editTags", action.command.arguments[0]);
    await this.change(name, TextDocument.applyEdits(this.documents.get(name), edits));
  }

  async ask(method, params, ...token) {
    return parse(await this.connection.sendRequest(method, stringify(params), ...token));
  }

  /** A standard request about the place where `needle` ends in an open document. */
  at(method, name, needle) {
    const position = this.documents.get(name).positionAt(this.text(name).indexOf(needle) + needle.length);
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      position,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
  }

  async lenses(name) {
    return (await this.at("codeLens", name, "")).map(({ command }) => command);
  }

  /** As they stand once the server has dealt with everything sent so far. */
  async diagnostics(name) {
    await this.ask("downhill/methods", null);
    return this.published.get(this.uri(name)) ?? [];
  }

  launch(name, functionName, more = {}, method = "downhill/minimize") {
    const source = new CancellationTokenSource();
    const overlays = [...this.documents.keys()].map((open) => this.uri(open));
    const id = randomUUID();
    const launch = {
      id,
      uri: this.uri(name),
      function: functionName,
      overlays,
      settings: {},
      overrides: {},
      ...more,
    };
    return { id, ending: this.ask(method, launch, source.token), cancel: () => source.cancel() };
  }

  async minimize(name, functionName, more = {}) {
    const { id, ending } = this.launch(name, functionName, more);
    const ended = await ending;
    return { id, ...ended, ...ended.outcome };
  }

  outputOf(id) {
    return this.events
      .flatMap((event) => (event.id === id && event.type === "output" ? event.text : []))
      .join("");
  }
}
