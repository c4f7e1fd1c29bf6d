export interface Release {
  /** The version of the npm package code-server that holds this VS Code. */
  codeServer: string;
  /** Its server runs only on this major version of Node. */
  node: number;
}

export const currentRelease: Release = { codeServer: "4.139.1", node: 24 };

const releases = new Map([
  ["1.139", currentRelease],
  ["1.100", { codeServer: "4.100.3", node: 20 }],
]);

/** The VS Code that the browser workbench runs: the current one, unless DOWNHILL_VSCODE names another. */
export function chosenRelease(): Release {
  const version = process.env.DOWNHILL_VSCODE;
  const release = version ? releases.get(version) : currentRelease;
  if (release) return release;
  const known = [...releases.keys()].join(" and ");
  throw new Error(`DOWNHILL_VSCODE is "${version}", but the versions on offer are ${known}.`);
}
