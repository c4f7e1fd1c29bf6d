import type { LoadRequest } from "../objective/load-objective";
import type { RunRequest } from "./requests";

export function loadRequestOf({
  file,
  function: name,
  overlays,
  settings,
  overrides,
}: RunRequest): LoadRequest {
  return {
    file,
    function: name,
    overlays,
    start: overrides?.start?.toString(),
    defaultStart: settings?.start?.toString(),
  };
}
