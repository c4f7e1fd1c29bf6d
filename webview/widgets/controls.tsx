import type { Signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { GlossaryTerm } from "../../solver/trace/explanations";
import { Term } from "./term";

/** A codicon. It is decoration, so the text beside it must say the same. */
export function Icon({ name, tone = "" }: { name: string; tone?: string }): VNode {
  return <span class={`codicon codicon-${name} ${tone}`} aria-hidden="true" />;
}

interface ActionProps {
  label: string;
  icon?: string;
  disabled?: boolean;
  onClick(): void;
}

export function Button({
  label,
  icon,
  disabled,
  onClick,
  secondary,
}: ActionProps & { secondary?: boolean }): VNode {
  return (
    <vscode-button secondary={secondary} disabled={disabled} aria-disabled={disabled} onClick={onClick}>
      {icon && <Icon name={icon} />}
      <span>{label}</span>
    </vscode-button>
  );
}

/** Stays focusable when disabled, so that stepping to the end of a list does not lose the keyboard's place. */
export function IconButton({
  label,
  icon = "",
  disabled,
  onClick,
  pressed,
}: ActionProps & { pressed?: boolean }): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function LinkButton({ label, icon, onClick, title }: ActionProps & { title?: string }): VNode {
  return (
    <button type="button" class="link" title={title} onClick={onClick}>
      {icon && <Icon name={icon} />}
      <span>{label}</span>
    </button>
  );
}

export function Chip({
  label,
  pressed,
  onClick,
  title,
}: ActionProps & { pressed: boolean; title?: string }): VNode {
  return (
    <button type="button" class="chip" title={title} aria-pressed={pressed} onClick={onClick}>
      {label}
    </button>
  );
}

export interface Choice<T extends string = string> {
  value: T;
  label: string;
  hint?: string;
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  choices: readonly Choice<T>[];
  onChange(value: T): void;
}

export function Select<T extends string>({ label, value, choices, onChange }: ChoiceProps<T>): VNode {
  return (
    <span class="select">
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value} title={choice.hint}>
            {choice.label}
          </option>
        ))}
      </select>
      <Icon name="chevron-down" />
    </span>
  );
}

export function Segments<T extends string>({ label, value, choices, onChange }: ChoiceProps<T>): VNode {
  return (
    <span class="segments" role="group" aria-label={label}>
      {choices.map((choice) => (
        <Chip
          key={choice.value}
          label={choice.label}
          pressed={choice.value === value}
          onClick={() => onChange(choice.value)}
        />
      ))}
    </span>
  );
}

/** Any number of choices, each switched on or off. */
export function ToggleChips({
  label,
  choices,
  chosen,
}: {
  label: string;
  choices: Choice[];
  chosen: Signal<string[]>;
}): VNode {
  const toggle = (value: string): void => {
    const others = chosen.value.filter((other) => other !== value);
    chosen.value = others.length < chosen.value.length ? others : [...others, value];
  };
  return (
    <span class="chips" role="group" aria-label={label}>
      {choices.map(({ value, label, hint }) => (
        <Chip
          key={value}
          label={label}
          title={hint}
          pressed={chosen.value.includes(value)}
          onClick={() => toggle(value)}
        />
      ))}
    </span>
  );
}

/** A whole number from 0 to `max`. Text that is no such number leaves the value as it was. */
export function IndexInput(props: {
  label: string;
  value: number;
  max: number;
  onChange(value: number): void;
}): VNode {
  // Set only when it changes, so that records or samples that arrive meanwhile do not undo the typing.
  const ref = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (ref.current!.valueAsNumber = props.value), [props.value]);
  const commit = (input: HTMLInputElement): void => {
    const typed = Math.min(props.max, Math.max(0, Math.round(input.valueAsNumber)));
    input.valueAsNumber = Number.isNaN(typed) ? props.value : typed;
    props.onChange(input.valueAsNumber);
  };
  return (
    <input
      class="index-input"
      type="number"
      aria-label={props.label}
      min={0}
      max={props.max}
      ref={ref}
      style={{ width: `${String(props.max).length + 3}ch` }}
      onChange={(event) => commit(event.currentTarget)}
    />
  );
}

export function Note({ icon = "info", children }: { icon?: string; children: ComponentChildren }): VNode {
  return (
    <p class="note">
      <Icon name={icon} />
      <span>{children}</span>
    </p>
  );
}

export function Section(props: {
  title: string;
  term?: GlossaryTerm;
  actions?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section>
      <div class="section-head">
        <h2>{props.term ? <Term of={props.term}>{props.title}</Term> : props.title}</h2>
        {props.actions}
      </div>
      {props.children}
    </section>
  );
}
