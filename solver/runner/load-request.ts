import type { LoadRequest } from "../objective/load-objective";
import { problemTagNames } from "../trace/problem-tags";
import type { RunRequest } from "./requests";

export function loadRequestOf({
  file,
  function: name,
  line,
  overlays,
  settings,
  overrides,
}: RunRequest): LoadRequest {
  const stated = [...problemTagNames, "gradient"].map((tag) => [tag, overrides?.[tag]?.toString()]);
  return {
    ...Object.fromEntries(stated),
    file,
    function: name,
    line,
    overlays,
    defaultStart: settings?.start?.toString(),
  };
}
