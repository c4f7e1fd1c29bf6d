import type { VNode } from "preact";
import { LinkButton, Select, type Choice } from "../widgets/controls";

export interface FieldProps {
  label: string;
  /** Empty for the default. */
  value: string;
  /** What the default turned out to be, when the run used it. */
  fallback?: string | number;
  onChange(value: string): void;
}

export function ChoiceField({
  label,
  value,
  fallback,
  choices,
  onChange,
}: FieldProps & { choices: Choice[] }): VNode {
  const unset = { value: "", label: fallback === undefined ? "default" : `default (${fallback})` };
  return (
    <div class="field">
      <span aria-hidden="true">{label}</span>
      <Select label={label} value={value} choices={[unset, ...choices]} onChange={onChange} />
    </div>
  );
}

/** A start of a million numbers would freeze a text field. */
const longestText = 5000;

export function TextField({
  label,
  value,
  fallback = "default",
  isWide,
  onChange,
}: FieldProps & { isWide?: boolean }): VNode {
  return (
    <div class={isWide ? "field whole-row" : "field"}>
      <span aria-hidden="true">{label}</span>
      {value.length > longestText ? (
        <LinkButton label="Too long to show. Use the default instead" onClick={() => onChange("")} />
      ) : (
        <vscode-textfield
          label={label}
          value={value}
          placeholder={String(fallback).slice(0, longestText)}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </div>
  );
}
