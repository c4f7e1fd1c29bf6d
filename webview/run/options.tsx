import type { VNode } from "preact";
import { catalog, type CatalogEntry } from "../../solver/core/catalog";
import { gradientSources, type HeaderRecord } from "../../solver/trace/records";
import type { Overrides, RunInfo } from "../messages";
import { post } from "../state/host";
import { rerunOnSave } from "../state/runs";
import { Select, type Choice } from "../widgets/controls";
import { onKeys } from "../widgets/keys";
import { gradientSourceLabels } from "./status";

interface OptionsProps {
  run: RunInfo;
  header?: HeaderRecord;
  draft: Overrides;
  onChange(draft: Overrides): void;
  onRun(): void;
}

const named = (entries: CatalogEntry[]): Choice[] =>
  entries.map(({ name, summary }) => ({ value: name, label: name, hint: summary }));

/** A start of a million numbers would freeze a text field. */
const longestStart = 5000;

/** Overrides for the next run. What is left empty comes from the tags and the settings. */
export function Options({ run, header, draft, onChange, onRun }: OptionsProps): VNode {
  const set = (name: string, value: string): void => {
    const entries = Object.entries({ ...draft, [name]: value });
    onChange(Object.fromEntries(entries.filter(([, text]) => text !== "")));
  };
  const choice = (name: string, label: string, choices: Choice[], inUse?: string): VNode => {
    const isKnown = inUse !== undefined && !(name in run.overrides);
    return (
      <div class="field">
        <span aria-hidden="true">{label}</span>
        <Select
          label={label}
          value={draft[name] ?? ""}
          choices={[{ value: "", label: isKnown ? `default (${inUse})` : "default" }, ...choices]}
          onChange={(value) => set(name, value)}
        />
      </div>
    );
  };
  const text = (name: string, label: string, placeholder: string): VNode => {
    const value = draft[name] ?? "";
    const isLong = value.length > longestStart;
    return (
      <div class="field" onKeyDown={onKeys({ Enter: onRun })}>
        <span aria-hidden="true">{label}</span>
        <vscode-textfield
          label={label}
          value={isLong ? "" : value}
          placeholder={isLong ? "the point chosen in the landscape" : placeholder.slice(0, 200)}
          onInput={(event) => set(name, event.currentTarget.value)}
        />
        {isLong && (
          <button type="button" class="link" onClick={() => set(name, "")}>
            Use the default start
          </button>
        )}
      </div>
    );
  };
  const sources = gradientSources.map((value) => ({ value, label: gradientSourceLabels[value] }));
  const presetNamed = (wanted?: string): CatalogEntry | undefined =>
    catalog.methods.find(({ name }) => name === wanted);
  const preset = presetNamed(header?.method.method);
  const summary = (presetNamed(draft.method) ?? preset)?.summary;
  return (
    <div class="options" role="group" aria-label="Run options">
      {choice("method", "Method", named(catalog.methods), preset?.name)}
      {choice("direction", "Direction rule", named(catalog.directions))}
      {choice("lineSearch", "Line search", named(catalog.lineSearches))}
      {choice("gradient", "Gradient", sources, header && gradientSourceLabels[header.gradientSource])}
      {text("gtol", "Gradient tolerance", "default")}
      {text("start", "Start", "start" in run.overrides ? "default" : (header?.start ?? ""))}
      {summary && <p class="muted whole-row">{summary}</p>}
      <vscode-checkbox
        class="whole-row"
        checked={rerunOnSave.value}
        onChange={(event) => post({ type: "set-rerun-on-save", enabled: event.currentTarget.checked })}
      >
        Run again on save
      </vscode-checkbox>
    </div>
  );
}
