import type { VNode } from "preact";
import type { HeaderRecord } from "../../solver/trace/records";
import type { RunInfo } from "../messages";
import { variableName } from "../state/names";
import { remembered } from "../state/place";
import { IndexInput, Select } from "../widgets/controls";

const chosen = remembered<{ function?: string; variables: number[] }>("sliceVariables", { variables: [] });

/** The one or two variables in view. A choice holds for later runs of the same function. */
export function useVariables(
  run: RunInfo,
  { n, region }: HeaderRecord,
): [number[], (variables: number[]) => void] {
  const { function: owner, variables } = chosen.value;
  // f is not called off a fixed variable's value, so that axis would show nothing.
  const fixed = new Set(region?.fixed);
  const free = Array.from({ length: Math.min(n, fixed.size + 2) }, (_, i) => i).filter((i) => !fixed.has(i));
  const fits =
    n > 2 && free.length > 1 && owner === run.function && variables.every((variable) => variable < n);
  return [
    fits ? variables : free.slice(0, 2),
    (next) => (chosen.value = { function: run.function, variables: next }),
  ];
}

/** With more variables than this, one is chosen by its index rather than from a list. */
const listedVariables = 200;

interface PickersProps {
  header: HeaderRecord;
  variables: number[];
  onChange(variables: number[]): void;
}

export function VariablePickers({ header: { n, shape }, variables, onChange }: PickersProps): VNode {
  // Choosing the other axis's variable swaps the two.
  const choose = (axis: number, variable: number): void =>
    onChange(variables.map((old, at) => (at === axis ? variable : old === variable ? variables[axis] : old)));
  const picker = (axis: number, label: string): VNode =>
    n > listedVariables ? (
      <IndexInput
        label={label}
        value={variables[axis]}
        max={n - 1}
        onChange={(variable) => choose(axis, variable)}
      />
    ) : (
      <Select
        label={label}
        value={String(variables[axis])}
        choices={Array.from({ length: n }, (_, i) => ({ value: String(i), label: variableName(shape, i) }))}
        onChange={(value) => choose(axis, Number(value))}
      />
    );
  return (
    <div class="pickers">
      <span>Slice through{n > listedVariables && " variables"}</span>
      {picker(0, "Horizontal variable")}
      <span>and</span>
      {picker(1, "Vertical variable")}
    </div>
  );
}
