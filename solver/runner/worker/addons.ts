import { basename } from "node:path";

/** How the loaders of Node and of the system say that an addon was compiled against another V8. */
const builtForAnother =
  /NODE_MODULE_VERSION|undefined symbol: _ZN(2v8|4node)|Symbol not found: __ZN(2v8|4node)/;

function describeMismatch(path: string, original: string): string {
  const { electron, node, modules } = process.versions;
  const built = /NODE_MODULE_VERSION \d+/.exec(original)?.[0];
  return (
    `${basename(path)} is a native addon built for another version of Node${built ? ` (${built})` : ""}, ` +
    `so it cannot load in ${electron ? `Electron ${electron}` : `Node ${node}`} (NODE_MODULE_VERSION ${modules}). ` +
    "The editor runs code on its own runtime, and the command line on your Node: " +
    "run `npx downhill minimize` with the Node that the addon was built for."
  );
}

/** Node's own advice is to rebuild the addon, which would build it for the same wrong Node again. */
export function explainAddonMismatches(): void {
  const dlopen = process.dlopen.bind(process);
  process.dlopen = (...parameters) => {
    try {
      dlopen(...parameters);
    } catch (error) {
      if (error instanceof Error && builtForAnother.test(error.message))
        error.message = describeMismatch(parameters[1], error.message);
      throw error;
    }
  };
}
