import type { AnyNode } from "acorn";
import { full } from "acorn-walk";
import type { Frame } from "../../objective/generated-code";
import { spanOfFrame } from "../../objective/modules/frames";
import type { Loader } from "../../objective/modules/loader";
import type { SourceSpan } from "../../trace/finding";

/** One sample of a busy worker's stack. */
interface Whereabouts {
  /** The loops that it is inside, outermost first. An open loop has no counter to end it. */
  loops: { span: SourceSpan; open: boolean }[];
  innermost?: SourceSpan;
}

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

function whereabouts(loader: Loader, stack: string): Whereabouts {
  const frames = loader.frames(stack).filter(({ module }) => !module.inPackage);
  return { loops: frames.toReversed().flatMap(loopsAround), innermost: frames[0] && spanOfFrame(frames[0]) };
}

/** The loop that every stack is inside: an open one if there is one, and the innermost of those. */
export function commonPlace(loader: Loader, stacks: string[]): SourceSpan | undefined {
  const samples = stacks.map((stack) => whereabouts(loader, stack)).filter(({ innermost }) => innermost);
  const key = ({ file, line, column }: SourceSpan): string => `${file}:${line}:${column}`;
  const common = (samples[0]?.loops ?? []).filter(({ span }) =>
    samples.every(({ loops }) => loops.some((loop) => key(loop.span) === key(span))),
  );
  return (common.findLast(({ open }) => open) ?? common.at(-1))?.span ?? samples[0]?.innermost;
}
