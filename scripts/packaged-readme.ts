import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { root } from "./root";

export const packagedReadmePath = "dist/extension-readme.md";

function asDataUri(path: string): string {
  const type = extname(path).slice(1).replace("jpg", "jpeg");
  return `data:image/${type};base64,${readFileSync(join(root, path), "base64")}`;
}

/** The README with its pictures inside it, since the extension's page loads only `https:` and `data:`. */
export function packagedReadme(): string {
  return readFileSync(join(root, "README.md"), "utf8").replace(
    /(!\[[^\]]*\]\(|<img\s[^>]*?src=")([^\s:")]+)(?=[\s")])/g,
    (_whole, opening: string, path: string) => opening + asDataUri(path),
  );
}
