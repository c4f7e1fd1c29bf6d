import { EventEmitter } from "node:events";
import type { Hover, InlayHint, Position, Range } from "vscode-languageserver";
import { identityOf } from "../objective/source-text";
import type { SourceSpan } from "../trace/finding";
import type { ValuesReport } from "../trace/values";
import type { Documents } from "./documents";
import type { Mark, Marks } from "./marks";
import { meet, rangeOf } from "./positions";
import type { ShownValues } from "./protocol";
import type { Runs } from "./runs";
import { hoverText, inlayHints, type Reading } from "./value-text";

/** An evaluation's readings, by the identity of their file. */
type Sheet = ReadonlyMap<string, Reading[]>;

function sheetOf({ expressions, hasEscapes }: ValuesReport, place: string): Sheet {
  const byPath = new Map<string, Reading[]>();
  for (const expression of expressions) {
    const { file } = expression.span;
    if (!byPath.has(file)) byPath.set(file, []);
    byPath.get(file)?.push({ place, expression, hasEscapes });
  }
  return new Map([...byPath].map(([path, readings]) => [identityOf(path), readings]));
}

const holds = (span: SourceSpan, { line, character }: Position): boolean =>
  meet(rangeOf(span), { start: { line, character }, end: { line, character } }) &&
  !(span.endLine === line + 1 && span.endColumn === character + 1);

/** Of expressions around one place, the one inside all others. */
function innermost(readings: Reading[] = [], position: Position): Reading | undefined {
  const inward = ({ expression: { span: a } }: Reading, { expression: { span: b } }: Reading): number =>
    b.line - a.line || b.column - a.column || a.endLine - b.endLine || a.endColumn - b.endColumn;
  return readings.filter(({ expression }) => holds(expression.span, position)).sort(inward)[0];
}

const atResult = "the result";

/**
 * The values that hovers and inlay hints show. They are recorded when a run ends, or on a command. Reading them
 * runs nothing.
 */
export class Values extends EventEmitter<{ change: []; outdated: [] }> {
  /** They go with the run's mark, and so with the first edit. */
  private readonly results = new WeakMap<Mark, Promise<Sheet | undefined>>();
  /** What the hints show. */
  private shown?: { id: string; sheet: Sheet; isResult: boolean };
  private requests = 0;

  constructor(
    private readonly runs: Runs,
    private readonly marks: Marks,
    private readonly documents: Documents,
  ) {
    super();
    const dropOutdated = (): void => {
      if (!this.shown || runs.isCurrent(this.shown.id)) return;
      this.setShown(undefined);
      this.emit("outdated");
    };
    documents.open.onDidChangeContent(dropOutdated);
    documents.open.onDidClose(dropOutdated);
    marks.on("change", dropOutdated);
  }

  /** Records the result of a run that has just ended, if its process is still there. */
  recordResult(id: string): void {
    const mark = this.marks.all.find((each) => each.id === id);
    if (!mark || !this.runs.isParked(id)) return;
    const recorded = this.runs.inspect(id, { kind: "values" }) as Promise<ValuesReport>;
    this.results.set(
      mark,
      recorded.then(
        (report) => sheetOf(report, atResult),
        () => undefined,
      ),
    );
  }

  /** Null hides the hints. Throws why there are none to show. */
  async show(wanted: ShownValues | null): Promise<void> {
    const request = ++this.requests;
    let shown: Values["shown"];
    try {
      if (wanted) shown = { id: wanted.id, sheet: await this.sheetFor(wanted), isResult: !wanted.point };
    } finally {
      if (request === this.requests)
        this.setShown(shown && this.runs.isCurrent(shown.id) ? shown : undefined);
    }
  }

  async hover(uri: string, position: Position): Promise<Hover | undefined> {
    const identity = this.identify(uri);
    const selected = innermost(this.shown?.sheet.get(identity), position);
    let result: Reading | undefined = this.shown?.isResult ? selected : undefined;
    for (const mark of this.marks.all.toReversed()) {
      if (result || !mark.ended?.sources.has(identity)) continue;
      const sheet = await this.results.get(mark);
      if (this.marks.all.includes(mark)) result = innermost(sheet?.get(identity), position);
    }
    // A branch may have been taken at only one of the two points.
    const inner = innermost([result ?? [], selected ?? []].flat(), position);
    if (!inner) return undefined;
    const readings = [...new Set([selected, result])].filter(
      (reading): reading is Reading => reading?.expression.text === inner.expression.text,
    );
    return { contents: hoverText(readings), range: rangeOf(inner.expression.span) };
  }

  hints(uri: string, { start, end }: Range): InlayHint[] {
    const readings = this.shown?.sheet.get(this.identify(uri)) ?? [];
    return inlayHints(
      readings.filter(
        ({ expression: { span } }) => span.endLine > start.line && span.endLine <= end.line + 1,
      ),
    );
  }

  private async sheetFor({ id, point, place, mayLoad }: ShownValues): Promise<Sheet> {
    if (!this.runs.isCurrent(id))
      throw new Error("The code has changed since this run, or its process is gone. Run it again.");
    const mark = point ? undefined : this.marks.all.find((each) => each.id === id);
    const known = mark && (await this.results.get(mark));
    if (known) return known;
    if (!mayLoad && !this.runs.isParked(id))
      throw new Error("The run's process has ended. Showing its values would run your file again.");
    const sheet = sheetOf((await this.runs.inspect(id, { kind: "values", point })) as ValuesReport, place);
    if (mark) this.results.set(mark, Promise.resolve(sheet));
    return sheet;
  }

  private identify(uri: string): string {
    const document = this.documents.open.get(uri);
    return document ? this.documents.identify(document) : "";
  }

  private setShown(shown: Values["shown"]): void {
    if (!shown && !this.shown) return;
    this.shown = shown;
    this.emit("change");
  }
}
