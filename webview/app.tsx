import type { VNode } from "preact";
import { CheckOutcome } from "./gradient/view";
import type { GradientCheck } from "./messages";
import { TitleBar } from "./run/header";
import { RunPage } from "./run/page";
import { post } from "./state/host";
import { gradientCheck, runs, selectedRun, showsCheckAlone } from "./state/runs";
import { Button, Icon, LinkButton } from "./widgets/controls";

function Welcome(): VNode {
  return (
    <main class="welcome">
      <Icon name="graph-line" />
      <h1>No run yet</h1>
      <p>Put the cursor in a function that returns a number, and Downhill finds where it is lowest.</p>
      <Button label="Minimize this function" onClick={() => post({ type: "minimize-at-cursor" })} />
      <LinkButton label="Open a saved run" onClick={() => post({ type: "open-run" })} />
    </main>
  );
}

function CheckPage({ check }: { check: GradientCheck }): VNode {
  return (
    <>
      <header>
        <TitleBar name={check.function} file={check.file}>
          {selectedRun.value && (
            <LinkButton
              label="Back to the runs"
              icon="arrow-left"
              onClick={() => (showsCheckAlone.value = false)}
            />
          )}
        </TitleBar>
      </header>
      <main>
        <CheckOutcome check={check} />
      </main>
    </>
  );
}

export function App(): VNode | null {
  const [run, check] = [selectedRun.value, gradientCheck.value];
  if (check && (showsCheckAlone.value || !run)) return <CheckPage check={check} />;
  if (run) return <RunPage run={run} />;
  return runs.value ? <Welcome /> : null;
}
