import { basename } from "node:path";
import { didYouMean } from "../core/terms/nearest";
import type { SourceSpan } from "../trace/finding";
import { problemTagNames } from "../trace/problem-tags";
import { canBeObjective, hasOwnTags, type ObjectiveDeclaration } from "./find";
import { goesToMinimizer, looksLikeObjective } from "./looks";
import { SetupError } from "./setup-error";
import { tagNamed } from "./tags";

/** Lines and columns count from 1. */
type Position = Pick<SourceSpan, "line" | "column">;

const maxListed = 12;

function listChoices(choices: ObjectiveDeclaration[]): string {
  const label = ({ name, span, isNested }: ObjectiveDeclaration): string =>
    isNested ? `${name} (--line ${span.line})` : name;
  const more = choices.length > maxListed ? `, and ${choices.length - maxListed} more` : "";
  return choices.slice(0, maxListed).map(label).join(", ") + more;
}

/** `cost` and `fit.cost` both name `fit.round.cost`. */
function answersTo({ path }: ObjectiveDeclaration, name: string): boolean {
  const parts = name.split(".").filter((part) => part !== "prototype");
  if (parts.pop() !== path.at(-1)) return false;
  return path.slice(0, -1).reduce((found, part) => found + Number(part === parts[found]), 0) === parts.length;
}

function chooseByName(file: string, all: ObjectiveDeclaration[], name: string): ObjectiveDeclaration {
  const exact = all.findLast((declaration) => declaration.name === name);
  const matches = exact ? [exact] : all.filter((declaration) => answersTo(declaration, name));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw new SetupError(
      `${file} has several functions "${name}". Name one of them: ${listChoices(matches)}.`,
    );
  const names = all
    .flatMap((each) => [each.name, ...each.path.slice(-1)])
    .filter((each) => !each.includes("<"));
  throw new SetupError(`${file} has no function "${name}".${didYouMean(name, names)}`);
}

/**
 * The function of that name, or the file's one evident objective. Without a start, the call of a function
 * that merely holds the objective could be mistaken for one, so the choice is then left to the user.
 */
export function chooseObjective(
  path: string,
  all: ObjectiveDeclaration[],
  name?: string,
  hasStart = true,
): ObjectiveDeclaration {
  const file = basename(path);
  if (name !== undefined) return chooseByName(file, all, name);
  const rated = (likelihood: string, isNested: boolean): ObjectiveDeclaration[] =>
    all.filter((each) => each.likelihood === likelihood && each.isNested === isNested);
  const evidentNested = rated("plausible", true).filter(looksLikeObjective);
  const ranks = [
    rated("tagged", false),
    rated("tagged", true),
    [...rated("plausible", false), ...(hasStart ? [] : evidentNested)],
    evidentNested,
    rated("helper", false),
    rated("plausible", true),
    rated("unlikely", false),
    rated("unlikely", true).filter(canBeObjective),
  ];
  const equals = ranks.find(({ length }) => length > 0);
  if (!equals) throw new SetupError(`${file} has no function to minimize.`);
  if (equals.length === 1) return equals[0];
  throw new SetupError(`${file} has several functions. Name the one to minimize: ${listChoices(equals)}.`);
}

function holds({ range }: ObjectiveDeclaration, { line, column }: Position): boolean {
  const isBefore = line < range.line || (line === range.line && column < range.column);
  const isAfter = line > range.endLine || (line === range.endLine && column > range.endColumn);
  return !isBefore && !isAfter;
}

/** `@via` alone may stand above a function only because that is where the way to the objective begins. */
const isWhole = ({ tags }: ObjectiveDeclaration): boolean =>
  problemTagNames.some((name) => name !== "via" && tagNamed(tags, name));

/** A function without tags of its own is a part of any tagged one around it. */
function withItsTags(declaration: ObjectiveDeclaration): ObjectiveDeclaration {
  for (let each: ObjectiveDeclaration | undefined = declaration; each; each = each.outer)
    if (each === declaration ? hasOwnTags(each.tags) : isWhole(each)) return each;
  return declaration;
}

/** The innermost function at a position that can be an objective, or else the top-level one there. */
export function objectiveAt(
  all: ObjectiveDeclaration[],
  position: Position,
): ObjectiveDeclaration | undefined {
  const around = all.filter((declaration) => holds(declaration, position));
  const innermost = around.findLast(canBeObjective) ?? around.findLast(({ isNested }) => !isNested);
  return innermost && withItsTags(innermost);
}

/** The innermost function that holds the line's first token, or else the first that begins on the line. */
export function chooseByLine(
  path: string,
  text: string,
  all: ObjectiveDeclaration[],
  line: number,
): ObjectiveDeclaration {
  const lines = text.split(/\r\n|[\n\r]/);
  if (line > lines.length)
    throw new SetupError(`${basename(path)} has no line ${line}: it ends before that.`);
  const holder = objectiveAt(all, { line, column: Math.max(lines[line - 1].search(/\S/), 0) + 1 });
  const beginning = all.filter(({ range, span }) => range.line === line || span.line === line);
  const first = beginning.find(canBeObjective) ?? beginning.at(0);
  const isHeld = holder && canBeObjective(holder) && !(first && goesToMinimizer(first));
  const chosen = isHeld ? holder : first && canBeObjective(first) ? withItsTags(first) : (holder ?? first);
  if (chosen) return chosen;
  const choices = all.filter(canBeObjective).map((each) => ({ ...each, isNested: true }));
  const hint = choices.length > 0 ? ` It has ${listChoices(choices)}.` : "";
  throw new SetupError(`${basename(path)} has no function to minimize on line ${line}.${hint}`);
}
