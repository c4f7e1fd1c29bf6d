const megabyte = 2 ** 20;

export const limits = {
  variables: 10_000_000,
  sourceBytes: 16 * megabyte,
  jsonBytes: 256 * megabyte,
  /** A trace is read as one string, and a JavaScript string ends at 512 MB. */
  traceBytes: 500 * megabyte,
} as const;

export function formatMegabytes(bytes: number): string {
  return `${Math.ceil(bytes / megabyte).toLocaleString("en-US")} MB`;
}
