import type { VNode } from "preact";
import type { ConstraintState } from "../../solver/trace/region";
import { Section } from "../widgets/controls";
import { numberColumn, Table } from "../widgets/table";

function stateOf({ multiplier, violation }: ConstraintState, isFeasible: boolean): string {
  if (violation > 0 && !isFeasible) return "not met";
  return multiplier ? "holds it back" : "met";
}

/** How the result stands with each constraint. */
export function ConstraintTable({
  constraints,
  isFeasible,
}: {
  constraints: ConstraintState[];
  isFeasible: boolean;
}): VNode {
  const textOf = ({ text, entry }: ConstraintState): string =>
    entry === undefined ? text : `[${entry}] ${text}`;
  return (
    <Section title="Constraints" term="constraint">
      <Table
        label="Constraints"
        testId="constraints"
        rowCount={constraints.length}
        visibleRows={8}
        columns={[
          { title: "Constraint", width: 22, cell: (row) => textOf(constraints[row]) },
          { title: "State", width: 11, cell: (row) => stateOf(constraints[row], isFeasible) },
          { ...numberColumn("Missed by", 2, (row) => constraints[row].violation), width: 9 },
          {
            ...numberColumn("Gain", 3, (row) => constraints[row].multiplier || null),
            hint: "What loosening it would gain for each unit. For an equation, that is raising its right side",
          },
        ]}
      />
    </Section>
  );
}
