import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { didYouMean } from "../../solver/core/terms/nearest";
import { BenchContext } from "./report/context";

const SUFFIX = ".bench.ts";
const benchFolder = fileURLToPath(new URL(".", import.meta.url));
const resultsFolder = resolve(benchFolder, "../../bench-results");

/** The file of each suite, by name: every <folder>/<name>.bench.ts. */
function findSuites(): Map<string, string> {
  const files = readdirSync(benchFolder, { recursive: true, encoding: "utf8" });
  const suites = files.filter((file) => file.endsWith(SUFFIX)).sort();
  return new Map(suites.map((file) => [basename(file, SUFFIX), join(benchFolder, file)]));
}

function readArguments(known: string[]): { names: string[]; nist?: string } {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { nist: { type: "string" } },
    });
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new Error(`Unknown suite "${unknown}".${didYouMean(unknown, known)}`);
    // npm runs scripts from the package root, and keeps the caller's folder in INIT_CWD.
    const nist = values.nist && resolve(process.env.INIT_CWD ?? ".", values.nist);
    return { names: positionals.length > 0 ? positionals : known, nist };
  } catch (error) {
    console.error((error as Error).message);
    console.error(`Usage: npm run bench -- [suite ...] [--nist <folder>]\nSuites: ${known.join(", ")}`);
    process.exit(2);
  }
}

const suites = findSuites();
const { names, nist } = readArguments([...suites.keys()]);
for (const name of names) {
  try {
    const suite = await import(pathToFileURL(suites.get(name)!).href);
    await suite.run(new BenchContext(name, resultsFolder, nist));
  } catch (error) {
    console.error(`The suite ${name} failed:`, error);
    process.exitCode = 1;
  }
}
console.log(`Tables and profiles are in ${resultsFolder}`);
