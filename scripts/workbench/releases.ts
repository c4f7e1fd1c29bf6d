export interface Release {
  /** The version of the npm package code-server that holds this VS Code. */
  codeServer: string;
  /** Its server runs only on this major version of Node. */
  node: number;
}

const releases: Record<string, Release | undefined> = {
  "1.139": { codeServer: "4.139.1", node: 24 },
  "1.100": { codeServer: "4.100.3", node: 20 },
};

export const currentVersion = "1.139";

/** The VS Code that the browser workbench runs: the current one, unless DOWNHILL_VSCODE names another. */
export const chosenVersion = process.env.DOWNHILL_VSCODE || currentVersion;

export function chosenRelease(): Release {
  const release = releases[chosenVersion];
  if (release) return release;
  const known = Object.keys(releases).join(" and ");
  throw new Error(`DOWNHILL_VSCODE is "${chosenVersion}", but the versions on offer are ${known}.`);
}
