import type { AnyNode } from "acorn";
import { full } from "acorn-walk";
import type { Frame } from "../../objective/generated-code";
import { spanOfFrame } from "../../objective/modules/frames";
import type { Loader } from "../../objective/modules/loader";
import type { Whereabouts } from "../protocol";

function loopsAround({ module, offset }: Frame): Whereabouts["loops"] {
  const loops: Whereabouts["loops"] = [];
  full(module.ast, (node: AnyNode) => {
    if (
      !/^(While|DoWhile|For|ForOf|ForIn)Statement$/.test(node.type) ||
      offset < node.start ||
      offset >= node.end
    )
      return;
    const { body } = node as Extract<AnyNode, { type: "WhileStatement" }>;
    const head = node.type === "DoWhileStatement" ? node.test : { start: node.start, end: body.start };
    const open = node.type === "ForStatement" ? !node.test || !node.update : node.type.includes("While");
    // The walk visits inner nodes first.
    loops.unshift({ span: module.spanOf(head), open });
  });
  return loops;
}

/** Where user code is at this moment. Called on top of it, by an interrupt. */
export function whereabouts(loader: Loader): Whereabouts {
  const frames = loader.frames(new Error().stack ?? "").filter(({ module }) => !module.inPackage);
  return { loops: frames.toReversed().flatMap(loopsAround), innermost: frames[0] && spanOfFrame(frames[0]) };
}
