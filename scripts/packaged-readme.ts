import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { root } from "./root";

export const packagedReadmePath = "dist/extension-readme.md";

const notice =
  "> For the pictures and the manual's links, run **Downhill: Open the manual** from the Command Palette.";

interface Picture {
  path: string;
  description: string;
  width?: string;
}

/** A picture without `alt` leaves no broken icon where it is refused, so its description stands below it. */
function embed({ path, description, width }: Picture): string {
  const type = extname(path).slice(1).replace("jpg", "jpeg");
  const source = `data:image/${type};base64,${readFileSync(join(root, path), "base64")}`;
  return `<p><img src="${source}" alt=""${width ? ` width="${width}"` : ""}><br><em>Picture: ${description}.</em></p>`;
}

function pictureIn(tag: string): Picture {
  const attribute = (name: string): string | undefined => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
  return { path: attribute("src") ?? "", description: attribute("alt") ?? "", width: attribute("width") };
}

/**
 * The README for the extension's page, which loads no picture from a file. Up to VS Code 1.102 it shows those
 * that the text holds. Later versions take only `https:`, so the text also says where to see them.
 */
export function packagedReadme(): string {
  return readFileSync(join(root, "README.md"), "utf8")
    .replace(/<img\s[^>]*src="[^":]+"[^>]*>/g, (tag) => embed(pictureIn(tag)))
    .replace(/!\[([^\]]*)\]\(([^\s:)]+)\)/g, (_whole, description: string, path: string) =>
      embed({ path, description }),
    )
    .replace(/^<p><img/m, `${notice}\n\n$&`);
}
