import { tmpdir } from "node:os";
import { extname, isAbsolute, join, relative, sep } from "node:path";
import { TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { identityOf, readSource } from "../objective/source-text";
import { truePath } from "../objective/true-path";
import { extensionByLanguage } from "./protocol";

const withPlainBreaks = (text: string): string => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
const asAscii = (text: string): string => text.replace(/[^\0-\x7F]/g, "?");

/** The editor evens out line breaks and shows Latin-1 letters as U+FFFD. Neither moves any position. */
function isSameText(shown: string, loaded: string): boolean {
  if (shown === loaded) return true;
  const [a, b] = [shown, loaded].map(withPlainBreaks);
  return a === b || (a.includes("\uFFFD") && asAscii(a) === asAscii(b));
}

/** The editor's open documents, which it names by URI and the runner by path. */
export class Documents {
  readonly open = new TextDocuments(TextDocument);
  /** The workspace's folders, spelled as the editor opened them. */
  folders: string[] = [];
  private readonly identities = new WeakMap<TextDocument, string>();

  require(uri: string): TextDocument {
    const document = this.open.get(uri);
    if (!document) throw new Error(`${URI.parse(uri).path.split("/").at(-1)} is not open in the editor.`);
    return document;
  }

  /** An untitled editor runs as a file of the first folder, so that it can import from there. */
  pathOf({ uri, languageId }: TextDocument): string {
    const { scheme, fsPath } = URI.parse(uri);
    if (scheme === "file") return fsPath;
    const path = isAbsolute(fsPath) ? fsPath : join(this.folders[0] ?? tmpdir(), fsPath);
    return extname(path) ? path : path + (extensionByLanguage[languageId] ?? ".json");
  }

  /** The same for every spelling of the document's path: through links, and in any case that the disk accepts. */
  identify(document: TextDocument): string {
    let identity = this.identities.get(document);
    if (identity === undefined) this.identities.set(document, (identity = identityOf(this.pathOf(document))));
    return identity;
  }

  uriOf(path: string): string {
    const document = this.at(path);
    if (document) return document.uri;
    const real = truePath(path);
    // A folder opened through a symbolic link keeps that spelling, or its files would open a second time.
    for (const folder of this.folders) {
      const inside = relative(truePath(folder), real);
      if (inside.split(sep)[0] !== ".." && !isAbsolute(inside))
        return URI.file(join(folder, inside)).toString();
    }
    return URI.file(path).toString();
  }

  /** The editor's text of these documents, by path. */
  overlays(uris: string[]): Record<string, string> {
    const documents = uris.flatMap((uri) => this.open.get(uri) ?? []);
    return Object.fromEntries(documents.map((document) => [this.pathOf(document), document.getText()]));
  }

  /** True when the file still has this text: in the editor if it is open, else on disk. */
  stillReads(path: string, then: string): boolean {
    const now = this.textAt(path);
    return now !== undefined && isSameText(now, then);
  }

  private at(path: string): TextDocument | undefined {
    const identity = identityOf(path);
    return this.open.all().find((document) => this.identify(document) === identity);
  }

  private textAt(path: string): string | undefined {
    try {
      return this.at(path)?.getText() ?? readSource(path, undefined).text;
    } catch {
      return undefined;
    }
  }
}
