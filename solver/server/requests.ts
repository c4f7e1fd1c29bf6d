import { ErrorCodes, ResponseError, type CancellationToken, type Connection } from "vscode-languageserver";
import { catalog } from "../core/catalog";
import type { Supervisor } from "../runner/supervisor";
import { defaultComparedMethods } from "../trace/comparison";
import { messageOf } from "../trace/format";
import { parse, stringify } from "../trace/json";
import type { Documents } from "./documents";
import type { Objectives } from "./objectives";
import type { Params, Requests, Result } from "./protocol";
import type { Runs } from "./runs";
import type { Values } from "./values";

type Handlers = {
  [M in keyof Requests]: (params: Params<M>, token: CancellationToken) => Result<M> | Promise<Result<M>>;
};

interface Services {
  documents: Documents;
  objectives: Objectives;
  runs: Runs;
  supervisor: Supervisor;
  values: Values;
}

function handlersFor({ documents, objectives, runs, supervisor, values }: Services): Handlers {
  const usual = new Set<string>(defaultComparedMethods);
  return {
    "downhill/objectives": ({ uri }) => objectives.require(uri),
    "downhill/objectiveAt": ({ uri, position }) => objectives.at(uri, position),
    "downhill/editTags": ({ tags, ...objective }) => objectives.editTags(objective, tags),
    "downhill/locate": ({ file }) => documents.uriOf(file),
    "downhill/methods": () =>
      catalog.methods.map(({ name, summary }) => ({ name, summary, usual: usual.has(name) })),
    "downhill/release": ({ id }) => runs.release(id),
    "downhill/endDebuggee": ({ port }) => runs.endDebuggee(port),
    "downhill/warmUp": () => supervisor.warmUp(),
    "downhill/minimize": async (launch, token) => {
      const ending = await runs.minimize(launch, token);
      values.recordResult(launch.id);
      return ending;
    },
    "downhill/checkGradient": (launch, token) => runs.checkGradient(launch, token),
    "downhill/inspect": ({ id, query }) => runs.inspect(id, query),
    "downhill/showValues": (shown) => values.show(shown),
    "downhill/debug": ({ id, point }) => runs.debug(id, point),
  };
}

/** Answers the requests of protocol.ts. A failure crosses as its message alone. */
export function serveRequests(connection: Connection, services: Services): void {
  for (const [method, handle] of Object.entries(handlersFor(services))) {
    connection.onRequest(method, async (text: string, token: CancellationToken) => {
      try {
        return stringify((await handle(parse(text) as never, token)) ?? null);
      } catch (error) {
        throw new ResponseError(ErrorCodes.InternalError, messageOf(error));
      }
    });
  }
}
