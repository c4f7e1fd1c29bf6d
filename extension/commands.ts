import * as vscode from "vscode";
import * as z from "zod/mini";
import { linkedCommands } from "../solver/server/protocol";
import { diagnosticCodes } from "../solver/trace/finding";
import { debugEvaluation } from "./actions/debugging";
import { copyResult, setTags, writeStart } from "./actions/editing";
import { exportCsv, openRun, saveRun } from "./actions/files";
import { explainDiagnostic, openExample, openManual } from "./actions/manual";
import { cancel, pickMethods, prepare, repeat } from "./actions/running";
import { reportingErrors } from "./errors";
import type { Services } from "./services";
import { valueCommands } from "./value-hints";

const uri = z.union([
  z.custom<vscode.Uri>((value) => value instanceof vscode.Uri),
  z.pipe(
    z.string(),
    z.transform((text) => vscode.Uri.parse(text, true)),
  ),
]);
const text = z.pipe(z.union([z.string(), z.number(), z.boolean()]), z.transform(String));

/** Every command takes one optional object, and reads the fields that concern it. Menus pass a URI instead. */
const argumentSchema = z.partial(
  z.object({
    uri,
    function: z.string(),
    options: z.record(z.string(), text),
    methods: z.array(z.string()).check(z.minLength(1)),
    tags: z.record(z.string(), z.nullable(z.string())),
    run: z.string(),
    finding: z.int(),
    code: z.enum(diagnosticCodes),
    example: z.enum(["rosenbrock", "curve-fit", "camera-response"]),
  }),
);
type Argument = z.infer<typeof argumentSchema>;

function readArgument(value: unknown): Argument {
  const parsed = argumentSchema.safeParse(value instanceof vscode.Uri ? { uri: value } : (value ?? {}));
  if (parsed.success) return parsed.data;
  const field = parsed.error.issues[0].path.join(".");
  throw new Error(
    field ? `The command's argument has a wrong "${field}".` : "The command's argument must be an object.",
  );
}

function commandsOf(services: Services): Record<string, (argument: Argument) => unknown> {
  const { history, launcher, gradientChecks, panel, valueHints } = services;
  return {
    [linkedCommands.minimize]: async (argument) => {
      const objective = await prepare(services, argument);
      return objective && launcher.minimize(objective, argument.options);
    },
    "downhill.checkGradient": async (argument) => {
      const objective = await prepare(services, argument);
      return objective && gradientChecks.check(objective, argument.options);
    },
    "downhill.compare": async (argument) => {
      const objective = await prepare(services, argument);
      const methods = objective && (argument.methods ?? (await pickMethods(services)));
      return objective && methods && launcher.compare(objective, methods, argument.options, "compare");
    },
    "downhill.runAgain": ({ run }) => repeat(services, history.require(run)),
    [linkedCommands.cancel]: ({ run }) => cancel(services, run),
    [linkedCommands.showRun]: ({ run }) => (run ? panel.show(history.require(run)) : panel.reveal()),
    [linkedCommands.debugEvaluation]: ({ run, finding }) => debugEvaluation(services, run, finding),
    [linkedCommands.writeStart]: ({ run }) => writeStart(services, history.require(run)),
    "downhill.copyResult": ({ run }) => copyResult(services, history.require(run)),
    [valueCommands.toggle]: () => valueHints.toggle(),
    [valueCommands.atResult]: () => valueHints.showResult(),
    "downhill.saveRun": ({ run }) => saveRun(services, history.require(run)),
    "downhill.exportCsv": ({ run }) => exportCsv(services, history.require(run)),
    "downhill.openRun": ({ uri }) => openRun(services, uri),
    [linkedCommands.setTags]: ({ uri, function: name, tags }) =>
      uri && name && tags && setTags(services, { uri: uri.toString(), function: name }, tags),
    [linkedCommands.explainDiagnostic]: ({ code }) => explainDiagnostic(services, code),
    "downhill.openManual": () => openManual(services),
    "downhill.openExample": ({ example = "rosenbrock" }) => openExample(services, example),
  };
}

export function registerCommands(services: Services): vscode.Disposable[] {
  return Object.entries(commandsOf(services)).map(([id, command]) =>
    vscode.commands.registerCommand(id, (value: unknown) =>
      reportingErrors(() => command(readArgument(value))),
    ),
  );
}
