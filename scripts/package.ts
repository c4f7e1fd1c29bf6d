import { resolve } from "node:path";
import { parseArgs } from "node:util";
import manifest from "../package.json";
import { writeVsix } from "./vsix";

const { values } = parseArgs({
  options: { out: { type: "string", short: "o", default: `${manifest.name}-${manifest.version}.vsix` } },
});
// npm runs scripts in the project's root, and says in INIT_CWD where the command was typed.
console.log(writeVsix(resolve(process.env.INIT_CWD ?? ".", values.out)));
