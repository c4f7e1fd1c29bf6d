import globals from "globals";

const hosts = [
  "browser",
  "worker",
  "webextensions",
  "jquery",
  "mocha",
  "jest",
  "vitest",
  "jasmine",
  "qunit",
] as const;

/** Other runtimes, and the libraries that pages most often load with a script tag. */
const others = ["Deno", "Bun", "d3", "Plotly", "Chart", "THREE", "React", "ReactDOM", "Vue"];

/** A browser has these too, but in numeric code they are far more often a variable that was never declared. */
const everydayWords = /^(name|length|status|top|event|origin|parent|external|closed|frames|find|stop|model)$/;

const hostGlobals = new Set([...hosts.flatMap((host) => Object.keys(globals[host])), ...others]);

/** The global of a page, a test runner or another runtime, when its absence is what was thrown. */
export function missingHostGlobal(error: unknown): string | undefined {
  const name =
    error instanceof ReferenceError ? /^(\S+) is not defined$/.exec(error.message)?.[1] : undefined;
  return name !== undefined && hostGlobals.has(name) && !everydayWords.test(name) ? name : undefined;
}
