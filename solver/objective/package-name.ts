/** "lodash" or "@stdlib/math" for a file of that package. */
export function packageOf(path: string): string | undefined {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll("\\", "/"))?.[1];
}

export const insidePackage = (name: string): string => `This happens inside the package \`${name}\`.`;
