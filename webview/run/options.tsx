import type { VNode } from "preact";
import { catalog, type CatalogEntry } from "../../solver/core/catalog";
import { gradientSources, type HeaderRecord } from "../../solver/trace/records";
import type { Overrides, RunInfo } from "../messages";
import { post } from "../state/host";
import { rerunOnSave } from "../state/runs";
import type { Choice } from "../widgets/controls";
import { ChoiceField, TextField, type FieldProps } from "./fields";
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

const sources = gradientSources.map((value) => ({ value, label: gradientSourceLabels[value] }));

const goals: Choice[] = [
  { value: "false", label: "minimum" },
  { value: "true", label: "maximum" },
];

const starts: Choice[] = [
  { value: "false", label: "one" },
  { value: "true", label: "many", hint: "Looks for the lowest of many minima" },
];

const returns: Choice[] = [
  { value: "false", label: "one number" },
  { value: "true", label: "residuals", hint: "f is the sum of their squares" },
];

const presetNamed = (wanted?: string): CatalogEntry | undefined =>
  catalog.methods.find(({ name }) => name === wanted);

/** Overrides for the next run. What is left empty comes from the tags and the settings. */
export function Options({ run, header, draft, onChange, onRun }: OptionsProps): VNode {
  const field = (name: string, label: string, inUse?: string | number): FieldProps => ({
    label,
    value: draft[name] ?? "",
    fallback: name in run.overrides ? undefined : inUse,
    onChange: (value) =>
      onChange(
        Object.fromEntries(Object.entries({ ...draft, [name]: value }).filter(([, text]) => text !== "")),
      ),
  });
  const runOnEnter = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && (event.target as Element).matches("vscode-textfield")) onRun();
  };
  const parameters = header?.method.parameters;
  const preset = presetNamed(header?.method.method);
  const summary = (presetNamed(draft.method) ?? preset)?.summary;
  return (
    <div class="options" role="group" aria-label="Run options" onKeyDown={runOnEnter}>
      <ChoiceField {...field("method", "Method", preset?.name)} choices={named(catalog.methods)} />
      <ChoiceField {...field("direction", "Direction rule")} choices={named(catalog.directions)} />
      <ChoiceField {...field("lineSearch", "Line search")} choices={named(catalog.lineSearches)} />
      <ChoiceField
        {...field("gradient", "Gradient", header && gradientSourceLabels[header.gradientSource])}
        choices={sources}
      />
      <TextField {...field("gtol", "Gradient tolerance", parameters?.gtol)} />
      <TextField {...field("maxEvaluations", "Evaluation limit", parameters?.maxEvaluations)} />
      <TextField {...field("start", "Start", header?.start)} isWide />
      <ChoiceField
        {...field("maximize", "Look for", header && (header.maximize ? "maximum" : "minimum"))}
        choices={goals}
      />
      <ChoiceField
        {...field("global", "Starts", header && (header.global ? "many" : "one"))}
        choices={starts}
      />
      <TextField {...field("seed", "Seed")} />
      <ChoiceField {...field("residuals", "Function returns")} choices={returns} />
      <TextField {...field("via", "Reached via")} />
      <TextField {...field("given", "Given parameters")} />
      <TextField {...field("data", "Data to fit")} />
      <TextField {...field("lower", "Lower bounds")} />
      <TextField {...field("upper", "Upper bounds")} />
      <TextField {...field("fixed", "Fixed variables")} />
      <TextField
        {...field("subjectTo", "Subject to", header?.region?.constraints.join(" && ") || undefined)}
        isWide
      />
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
