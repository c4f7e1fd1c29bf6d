import type { Metafile } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./root";

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(root, folder, name), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
  const files = readdirSync(join(root, folder)).filter((file) =>
    /^(licen[cs]e|notice|third-?party-?notice)/i.test(file),
  );
  return [`${name} ${version} (${license})`, ...files.map(read)].join("\n\n");
}

/** The licence of every package that has code in a bundle. */
export function thirdPartyNotices(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].sort().map(noticeOf);
  return `${["Downhill includes the following software.", ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
