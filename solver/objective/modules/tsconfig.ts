import { createPathsMatcher } from "get-tsconfig";
import { dirname, join } from "node:path";
import ts from "typescript";
import { SetupError } from "../setup-error";

const host: ts.ParseConfigFileHost = {
  useCaseSensitiveFileNames: true,
  getCurrentDirectory: () => process.cwd(),
  fileExists: (path) => ts.sys.fileExists(path),
  readFile: (path) => ts.sys.readFile(path),
  // Which files a project includes does not matter here, and listing them can be slow.
  readDirectory: () => [],
  onUnRecoverableConfigFileDiagnostic: () => {},
};

/** The compiler's codes for a syntax error in a tsconfig, and for an `extends` that is not there. */
const isReadingError = ({ code }: ts.Diagnostic): boolean => code < 2000 || code === 5083 || code === 6053;

/** The compiler wants forward slashes, and fails an assertion of its own on a syntax error without them. */
function parse(path: string): ts.ParsedCommandLine | undefined {
  const slashed = path.replaceAll("\\", "/");
  // Outside Windows a backslash is a letter of the name.
  const readFile = (name: string): string | undefined => host.readFile(name === slashed ? path : name);
  return ts.getParsedCommandLineOfConfigFile(slashed, undefined, { ...host, readFile });
}

export function nearestConfig(folder: string): string | undefined {
  const found = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find(host.fileExists);
  return found ?? (dirname(folder) === folder ? undefined : nearestConfig(dirname(folder)));
}

/** A tsconfig, read as far as it goes: a base that is not installed does not cost it its own paths. */
export class Tsconfig {
  /** What could not be read. It matters only if an import then fails. */
  readonly problem?: string;
  private readonly projects: ts.CompilerOptions[];

  constructor(private readonly path: string) {
    const own = parse(path);
    const error = own && ts.getConfigFileParsingDiagnostics(own).find(isReadingError);
    this.problem = error && ts.flattenDiagnosticMessageText(error.messageText, " ");
    // With `"files": []` it only lists other projects, and those hold the settings.
    const listsOnly = (own?.raw as { files?: unknown[] } | undefined)?.files?.length === 0;
    const listed = listsOnly ? (own?.projectReferences ?? []) : [];
    const all = [...listed.map((reference) => parse(ts.resolveProjectReferencePath(reference))), own];
    this.projects = all.flatMap((project) => (project ? [project.options] : []));
  }

  get compilerOptions(): ts.CompilerOptions {
    return this.projects[0] ?? {};
  }

  /** Where `paths` and `baseUrl` say that an import may be. */
  mappedPaths(specifier: string): string[] {
    try {
      return this.projects.flatMap(({ baseUrl, paths, pathsBasePath }) => {
        const path = typeof pathsBasePath === "string" ? join(pathsBasePath, "tsconfig.json") : this.path;
        return (
          createPathsMatcher({ path, config: { compilerOptions: { baseUrl, paths } } })?.(specifier) ?? []
        );
      });
    } catch (error) {
      throw new SetupError(`The paths in ${this.path} are not valid: ${(error as Error).message}`);
    }
  }
}
