import {
  CompletionItemKind,
  type CompletionItem,
  type Hover,
  type MarkupContent,
  type Position,
} from "vscode-languageserver";
import { problemTagSpecs } from "../trace/problem-tags";
import { explainIgnored } from "../runner/ignored-tags";
import { runOptionSpecs } from "../runner/run-options";
import { catalogByOption } from "./choices";
import type { Objectives } from "./objectives";
import { meet, rangeOf } from "./positions";

interface TagSpec {
  name: string;
  description: string;
  choices?: readonly string[];
}

const tagSpecs: readonly TagSpec[] = [...problemTagSpecs, ...runOptionSpecs];

const markdown = (...paragraphs: (string | undefined)[]): MarkupContent => ({
  kind: "markdown",
  value: paragraphs.filter(Boolean).join("\n\n"),
});

function describeChoice(spec: TagSpec, choice: string): string | undefined {
  const entry = catalogByOption[spec.name]?.find(({ name }) => name === choice);
  return (
    entry && `\`${entry.name}\`: ${entry.summary}\n\nGuarantee: ${entry.guarantee}.\n\n*${entry.source}*`
  );
}

async function tagAt(
  objectives: Objectives,
  uri: string,
  position: Position,
): Promise<{ spec: TagSpec; value: string; range: Hover["range"] } | undefined> {
  const tags = await objectives.tagsIn(uri);
  const tag = tags.find(({ span }) => meet(rangeOf(span), { start: position, end: position }));
  if (!tag) return undefined;
  const { isSameTag } = await import("../objective/tags");
  const ignored = explainIgnored(tag);
  const spec = ignored
    ? { name: tag.name, description: ignored.message }
    : tagSpecs.find(({ name }) => isSameTag(name, tag.name));
  return spec && { spec, value: tag.value, range: rangeOf(tag.span) };
}

/** Says what the tag under the pointer sets, and what its value means. */
export async function hoverTag(
  objectives: Objectives,
  uri: string,
  position: Position,
): Promise<Hover | null> {
  const tag = await tagAt(objectives, uri, position);
  if (!tag) return null;
  const { spec, value, range } = tag;
  const choices = spec.choices && `One of ${spec.choices.map((choice) => `\`${choice}\``).join(", ")}.`;
  const title = `**@${spec.name}** (Downhill)`;
  return { range, contents: markdown(title, spec.description, describeChoice(spec, value) ?? choices) };
}

/** Completes a tag's name or its value in an objective's comment. `before` is the line up to the cursor. */
export async function completeTag(
  objectives: Objectives,
  uri: string,
  position: Position,
  before: string,
): Promise<CompletionItem[]> {
  const [, name, value] = /(?:\*|\/\/).*@([\w-]*)(?:\s+([\w-]*))?$/.exec(before) ?? [];
  if (name === undefined) return [];
  const isAbove = (await objectives.in(uri)).some(
    ({ appeal, range, nameRange }) =>
      appeal !== "none" &&
      meet({ start: range.start, end: nameRange.start }, { start: position, end: position }),
  );
  if (!isAbove) return [];
  const range = {
    start: { ...position, character: position.character - (value ?? name).length },
    end: position,
  };
  const item = (label: string, kind: CompletionItemKind, documentation?: string): CompletionItem => ({
    label,
    kind,
    detail: "Downhill",
    documentation: markdown(documentation),
    textEdit: { range, newText: label },
  });
  if (value === undefined) {
    return tagSpecs.map((spec) => item(spec.name, CompletionItemKind.Keyword, spec.description));
  }
  const spec = (await tagAt(objectives, uri, { ...position, character: before.lastIndexOf("@") }))?.spec;
  return (
    spec?.choices?.map((each) => item(each, CompletionItemKind.EnumMember, describeChoice(spec, each))) ?? []
  );
}
