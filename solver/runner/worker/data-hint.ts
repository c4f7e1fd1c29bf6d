import type { ObjectiveDeclaration } from "../../objective/find";
import type { Objective } from "../../objective/objective";
import { offerForParameters } from "../../objective/offers/given";
import type { Conclusion } from "../protocol";

const symptoms = ["threw", "not-finite", "not-a-number"];

/** A function that fails at its start may have been given a variable where it expects its data. */
export function withDataHint(
  conclusion: Conclusion,
  { shape, supplied }: Objective,
  declaration: ObjectiveDeclaration,
): Conclusion {
  const [cause, ...others] = conclusion.findings;
  const isSuspect = shape.spread && supplied.length === 0 && conclusion.point.evaluations.f === 0;
  const offer =
    isSuspect && symptoms.includes(cause?.code) && !cause.fixes?.length && offerForParameters(declaration);
  if (!offer) return conclusion;
  const message = `${cause.message} Each parameter got a part of the start. ${offer.advice}`;
  return {
    ...conclusion,
    message: conclusion.message === cause.message ? message : conclusion.message,
    findings: [{ ...cause, message, ...(offer.fixes.length > 0 && { fixes: offer.fixes }) }, ...others],
  };
}
