import { createConnection, type WorkspaceFolder } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { Supervisor } from "../runner/supervisor";
import { stringify } from "../trace/json";
import { serveDiagnostics } from "./diagnostics";
import { Documents } from "./documents";
import { capabilities, serveFeatures, watchWorkspace } from "./features";
import { Marks } from "./marks";
import { Objectives } from "./objectives";
import { runEventMethod, valuesOutdatedMethod } from "./protocol";
import { serveRequests } from "./requests";
import { Runs } from "./runs";
import { Values } from "./values";

const connection = createConnection();
const documents = new Documents();
const objectives = new Objectives(documents);
const marks = new Marks();
const supervisor = new Supervisor(__dirname);
const runs = new Runs(supervisor, documents, marks, (event) => {
  void connection.sendNotification(runEventMethod, stringify(event));
});
const values = new Values(runs, marks, documents);
values.on("outdated", () => void connection.sendNotification(valuesOutdatedMethod));

function setFolders(folders?: WorkspaceFolder[] | null): void {
  documents.folders = (folders ?? []).map(({ uri }) => URI.parse(uri).fsPath);
}

connection.onInitialize(({ workspaceFolders }) => {
  setFolders(workspaceFolders);
  return { capabilities };
});
connection.onInitialized(() => {
  watchWorkspace(connection);
  connection.workspace.onDidChangeWorkspaceFolders(async () =>
    setFolders(await connection.workspace.getWorkspaceFolders()),
  );
});

serveFeatures(connection, documents, objectives, marks, values);
serveDiagnostics(connection, marks, documents);
serveRequests(connection, { documents, objectives, runs, supervisor, values });

// However the editor goes, the runners go with it.
process.on("exit", () => supervisor.dispose());
process.on("disconnect", () => process.exit());
for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => process.exit());

documents.open.listen(connection);
connection.listen();
