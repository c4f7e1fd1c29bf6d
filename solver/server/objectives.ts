import type { Position, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { ObjectiveDeclaration } from "../objective/find";
import type { Tag } from "../objective/tags";
import type { Fix } from "../trace/finding";
import { formatMegabytes, limits } from "../trace/limits";
import { appealOf } from "./appeal";
import type { Documents } from "./documents";
import { rangeOf } from "./positions";
import { extensionByLanguage, type ObjectiveInfo, type ObjectiveRef } from "./protocol";

interface Reading {
  version: number;
  declarations: ObjectiveDeclaration[];
  objectives: ObjectiveInfo[];
  /** The tags of the functions that may be objectives. */
  tags: Tag[];
}

const nothing: Reading = { version: 0, declarations: [], objectives: [], tags: [] };

/** The functions of the open documents. Nothing is run, and the compiler is loaded on first use. */
export class Objectives {
  private readonly readings = new WeakMap<TextDocument, Reading>();

  constructor(private readonly documents: Documents) {}

  /** For a command, so it says why a document cannot be read. */
  async require(uri: string): Promise<ObjectiveInfo[]> {
    const { length } = this.documents.require(uri).getText();
    if (length <= limits.sourceBytes) return this.in(uri);
    throw new Error(
      `This file is ${formatMegabytes(length)}, and the limit is ${formatMegabytes(limits.sourceBytes)}.`,
    );
  }

  async in(uri: string): Promise<ObjectiveInfo[]> {
    return (await this.read(uri)).objectives;
  }

  /** The innermost function there that can be an objective. For a gradient, its objective. */
  async at(uri: string, { line, character }: Position): Promise<string | null> {
    const { declarations } = await this.read(uri);
    const { objectiveAt } = await import("../objective/choose");
    const { gradientPathOf } = await import("../objective/find");
    const found = objectiveAt(declarations, { line: line + 1, column: character + 1 });
    return (declarations.find((each) => gradientPathOf(each) === found?.name) ?? found)?.name ?? null;
  }

  async tagsIn(uri: string): Promise<Tag[]> {
    return (await this.read(uri)).tags;
  }

  async editTags(objective: ObjectiveRef, tags: Fix["tags"]): Promise<TextEdit[]> {
    const { editTags } = await import("../objective/edit-tags");
    const document = this.documents.require(objective.uri);
    const edits = editTags(this.documents.pathOf(document), document.getText(), objective.function, tags);
    return edits.map(({ start, end, text }) => ({
      range: { start: document.positionAt(start), end: document.positionAt(end) },
      newText: text,
    }));
  }

  private async read(uri: string): Promise<Reading> {
    const document = this.documents.open.get(uri);
    if (!document || !(document.languageId in extensionByLanguage)) return nothing;
    const { findObjectives, gradientPathOf, mayBeCalled } = await import("../objective/find");
    const { offerForParameters } = await import("../objective/offers/given");
    const known = this.readings.get(document);
    if (known?.version === document.version) return known;
    if (document.getText().length > limits.sourceBytes) return nothing;

    const file = this.documents.pathOf(document);
    const declarations = findObjectives(file, document.getText());
    const names = new Set(declarations.map(({ name }) => name));
    const objectives = declarations.map((declaration): ObjectiveInfo => {
      const gradient = gradientPathOf(declaration);
      const isCalled = mayBeCalled(declaration);
      const offers = (isCalled ? undefined : offerForParameters(declaration)?.fixes) ?? [];
      return {
        uri,
        file,
        function: declaration.name,
        range: rangeOf(declaration.range),
        nameRange: rangeOf(declaration.span),
        tags: Object.fromEntries(declaration.tags.map(({ name, value }) => [name, value])),
        suggestedStart: declaration.suggestedStart,
        appeal: appealOf(declaration, names.has(gradient)),
        mayFindStart:
          isCalled ||
          offers.length > 0 ||
          (declaration.likelihood === "tagged" && declaration.signature.spread),
        offers,
      };
    });
    const tags = declarations.filter((each) => each.likelihood !== "unlikely").flatMap((each) => each.tags);
    const reading = { version: document.version, declarations, objectives, tags };
    this.readings.set(document, reading);
    return reading;
  }
}
