import { join } from "node:path";
import { DiagnosticSeverity, type Connection, type Diagnostic } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { identityOf } from "../objective/source-text";
import { explanationPath } from "../trace/explanations";
import type { Finding } from "../trace/finding";
import type { Documents } from "./documents";
import type { Mark, Marks } from "./marks";
import { rangeOf } from "./positions";

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export interface PlacedFinding {
  uri: string;
  mark: Mark;
  finding: Finding;
  diagnostic: Diagnostic;
}

function toDiagnostic(finding: Finding, documents: Documents): Diagnostic {
  return {
    source: "Downhill",
    code: finding.code,
    // The manual ships with the extension, beside this bundle. VS Code follows no `command:` link here.
    codeDescription: { href: URI.file(join(__dirname, explanationPath(finding.code))).toString() },
    severity: severities[finding.severity],
    message: finding.message,
    range: rangeOf(finding),
    relatedInformation: finding.related?.map((place) => ({
      message: place.message,
      location: { uri: documents.uriOf(place.file), range: rangeOf(place) },
    })),
  };
}

/** Every finding on show. One that a run and a gradient check both made appears once. */
export function placeFindings(marks: Marks, documents: Documents): PlacedFinding[] {
  const placed = new Map<string, PlacedFinding>();
  for (const mark of marks.all) {
    for (const finding of mark.ended?.findings ?? []) {
      const uri = documents.uriOf(finding.file);
      const diagnostic = toDiagnostic(finding, documents);
      const key = JSON.stringify([mark.uri, mark.function, finding.code, uri, diagnostic.range]);
      // Findings of one run may share a place: several unused variables in one array.
      const twin = placed.get(key);
      placed.set(twin?.mark === mark ? key + finding.message : key, { uri, mark, finding, diagnostic });
    }
  }
  return [...placed.values()];
}

/** Keeps the editor's diagnostics in step with the marks, and the marks with the text. */
export function serveDiagnostics(connection: Connection, marks: Marks, documents: Documents): void {
  let marked = new Set<string>();
  const publish = (): void => {
    const placed = placeFindings(marks, documents);
    const uris = new Set(placed.map(({ uri }) => uri));
    for (const uri of new Set([...marked, ...uris])) {
      const diagnostics = placed.filter((entry) => entry.uri === uri).map((entry) => entry.diagnostic);
      void connection.sendDiagnostics({ uri, diagnostics });
    }
    marked = uris;
  };
  marks.on("change", publish);

  const compare = (identity: string): void =>
    marks.invalidate(identity, (text) => !documents.stillReads(identity, text));
  // Opening a file counts as a change, and may show one that was made outside the editor.
  documents.open.onDidChangeContent(({ document }) => compare(documents.identify(document)));
  documents.open.onDidClose(({ document }) => compare(documents.identify(document)));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (marks.all.length > 0) for (const { uri } of changes) compare(identityOf(URI.parse(uri).fsPath));
  });
}
