/** The processor time of this process so far. Unlike the clock, it does not count other programs' turns. */
export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
