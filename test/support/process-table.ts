import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

export interface ProcessEntry {
  pid: number;
  parent: number;
  command: string;
}

/** A slim Linux has no `ps`. */
function onLinux(): ProcessEntry[] {
  return readdirSync("/proc").flatMap((name) => {
    if (!/^\d+$/.test(name)) return [];
    try {
      // The program's name comes first, in brackets, and may hold brackets itself.
      const [, state, parent] = /^.*\) (\S) (\d+)/s.exec(readFileSync(`/proc/${name}/stat`, "utf8"));
      const command = readFileSync(`/proc/${name}/cmdline`, "utf8").replaceAll("\0", " ");
      return state === "Z" ? [] : { pid: Number(name), parent: Number(parent), command };
    } catch {
      // It ended meanwhile.
      return [];
    }
  });
}

function listed(program: string, args: string[], row: RegExp): ProcessEntry[] {
  const listing = execFileSync(program, args, { encoding: "utf8", maxBuffer: Infinity });
  return [...listing.matchAll(row)].map(([, pid, parent, command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
}

function onWindows(): ProcessEntry[] {
  const script =
    "Get-CimInstance Win32_Process | % { ($_.ProcessId, $_.ParentProcessId, $_.CommandLine) -join ' ' }";
  // The idle process, number 0, is its own parent.
  return listed("powershell", ["-NoProfile", "-Command", script], /^([1-9]\d*) (\d+) (.*)$/gm);
}

const onMacOs = (): ProcessEntry[] =>
  listed("/bin/ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], /^\s*(\d+)\s+(\d+)\s+[^Z\s]\S*\s+(.*)$/gm);

/** Every live process. One that has ended and only waits to be reaped does not count. */
export function allProcesses(): ProcessEntry[] {
  if (process.platform === "linux") return onLinux();
  return process.platform === "win32" ? onWindows() : onMacOs();
}
