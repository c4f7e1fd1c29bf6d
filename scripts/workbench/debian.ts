import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

/** Installs Debian packages when that needs nobody's password, and otherwise does nothing. */
export function installIfRoot(...packages: string[]): void {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return;
  console.log(`Installing Debian's ${packages.join(", ")} ...`);
  const apt = "apt-get -qy -o DPkg::Lock::Timeout=300";
  execSync(`${apt} update && ${apt} install --no-install-recommends ${packages.join(" ")}`, {
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
}
