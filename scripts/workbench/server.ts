import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { killTree, leadsProcessGroup } from "../../solver/runner/kill-tree";
import { installWorkbench } from "./install";

export interface ServerOptions {
  /** Where the server keeps its settings, logs and state. */
  dataFolder: string;
  /** Where it finds installed extensions. */
  extensionsFolder: string;
  /** True to open folders in Restricted Mode until they are trusted. */
  askForTrust?: boolean;
  /** True to let a window's address name an extension and its tests. It also hides notifications. */
  runsExtensionTests?: boolean;
  /** How long a window that left without a word keeps its extension host. VS Code's default is three hours. */
  reconnectionSeconds?: number;
}

export interface WindowOptions {
  folder?: string;
  workspaceFile?: string;
  /** Paths by key: `openFile`, `extensionDevelopmentPath` or `extensionTestsPath`. */
  paths?: Record<string, string>;
}

export interface WorkbenchServer {
  readonly pid: number;
  /** The address of a new window, with the server's connection token. */
  url(window: WindowOptions): string;
  /** Ends the server and whatever it started. */
  stop(): Promise<void>;
}

/** User settings that close the chat, which has no service to talk to here. */
export const withoutChat = {
  "chat.commandCenter.enabled": false,
  "chat.disableAIFeatures": true,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
};

/** With an empty gallery the server asks no marketplace. */
const environment = { ...process.env, EXTENSIONS_GALLERY: "{}" };

function commandLine({ dataFolder, extensionsFolder }: ServerOptions): string[] {
  const { node, script } = installWorkbench();
  return [
    node,
    script,
    "--accept-server-license-terms",
    "--disable-telemetry",
    ...["--telemetry-level", "off"],
    ...["--server-data-dir", dataFolder],
    ...["--user-data-dir", join(dataFolder, "data")],
    ...["--extensions-dir", extensionsFolder],
  ];
}

export function installExtension(vsix: string, options: ServerOptions): void {
  const [node, ...words] = commandLine(options);
  execFileSync(node, [...words, "--install-extension", vsix, "--force"], {
    env: environment,
    stdio: "pipe",
  });
}

function windowUrl(base: string, { folder, workspaceFile, paths = {} }: WindowOptions): string {
  const url = new URL(base);
  const remote = (path: string): string => `vscode-remote://${url.host}${pathToFileURL(path).pathname}`;
  const payload = Object.entries(paths).map(([key, path]) => [key, remote(path)]);
  if (folder) url.searchParams.set("folder", remote(folder));
  else if (workspaceFile) url.searchParams.set("workspace", remote(workspaceFile));
  else url.searchParams.set("ew", "true");
  url.searchParams.set("payload", JSON.stringify([...payload, ["skipWelcome", "true"]]));
  return url.href;
}

/** Starts the VS Code server on a free loopback port, guarded by a connection token. */
export async function startServer(options: ServerOptions): Promise<WorkbenchServer> {
  const flags = ["--host", "127.0.0.1", "--port", "0"];
  if (!options.askForTrust) flags.push("--disable-workspace-trust");
  if (options.runsExtensionTests) flags.push("--enable-smoke-test-driver");
  if (options.reconnectionSeconds) flags.push(`--reconnection-grace-time=${options.reconnectionSeconds}`);
  const [node, ...words] = commandLine(options);
  const child = spawn(node, [...words, ...flags], {
    env: environment,
    stdio: ["ignore", "pipe", "pipe"],
    detached: leadsProcessGroup,
  });
  const exited = once(child, "exit");
  const kill = (): void => {
    if (child.exitCode === null && child.signalCode === null) killTree(child.pid!);
  };
  process.once("exit", kill);

  let output = "";
  const base = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-10_000);
      const address = /Web UI available at (\S+)\s/.exec(output);
      if (address) resolve(address[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`The VS Code server ended at once:\n${output}`)), reject);
  });

  return {
    pid: child.pid!,
    url: (window) => windowUrl(base, window),
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}
