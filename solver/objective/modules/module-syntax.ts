import type {
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  Identifier,
  ImportDeclaration,
  Literal,
  ModuleDeclaration,
  Node,
  Pattern,
  Program as Syntax,
  Statement,
} from "acorn";

/** The variable that holds a default export that has no name of its own. */
export const defaultBinding = "$downhillDefault";

export interface ImportBinding {
  /** The exported name, or "*" for the whole module. */
  imported: string;
  local: string;
  node: Node;
}

/** One `import` or `export … from` statement. */
export interface ModuleRequest {
  specifier: string;
  node: Node;
  bindings: ImportBinding[];
  /** True for `export * from`. */
  exportsAll: boolean;
}

export interface ModuleSyntax {
  requests: ModuleRequest[];
  /** The local variable behind each exported name. */
  exports: Map<string, string>;
  /** True when the file has an `import` or `export` statement. */
  isEsm: boolean;
}

const nameOf = (node: Identifier | Literal): string =>
  node.type === "Identifier" ? node.name : String(node.value);

export function namesBoundBy(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ArrayPattern":
      return pattern.elements.flatMap(namesBoundBy);
    case "ObjectPattern":
      return pattern.properties.flatMap((entry) =>
        namesBoundBy(entry.type === "Property" ? entry.value : entry),
      );
    case "RestElement":
      return namesBoundBy(pattern.argument);
    case "AssignmentPattern":
      return namesBoundBy(pattern.left);
    default:
      return [];
  }
}

/** A top-level statement without its `export`. */
export function withoutExport(statement: Statement | ModuleDeclaration): Node {
  const isExport =
    statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

export function ownNameOfDefault({ declaration }: ExportDefaultDeclaration): string | undefined {
  const isDeclaration = declaration.type === "FunctionDeclaration" || declaration.type === "ClassDeclaration";
  return isDeclaration ? declaration.id?.name : undefined;
}

function importBindings({ specifiers }: ImportDeclaration): ImportBinding[] {
  return specifiers.map((node) => {
    const whole = node.type === "ImportDefaultSpecifier" ? "default" : "*";
    return {
      imported: node.type === "ImportSpecifier" ? nameOf(node.imported) : whole,
      local: node.local.name,
      node,
    };
  });
}

function declaredNames({ declaration }: ExportNamedDeclaration): string[] {
  if (!declaration) return [];
  if (declaration.type !== "VariableDeclaration") return [declaration.id.name];
  return declaration.declarations.flatMap(({ id }) => namesBoundBy(id));
}

/** What a module imports and exports. A re-export is read as an import into a made-up variable. */
export function readModuleSyntax(ast: Syntax): ModuleSyntax {
  const requests: ModuleRequest[] = [];
  const exports = new Map<string, string>();
  const request = (source: Literal, bindings: ImportBinding[], exportsAll = false): void => {
    requests.push({ specifier: String(source.value), node: source, bindings, exportsAll });
  };
  const reexport = (imported: string, exported: Identifier | Literal): ImportBinding => {
    const local = `$downhillExport${exports.size}`;
    exports.set(nameOf(exported), local);
    return { imported, local, node: exported };
  };

  for (const statement of ast.body) {
    if (statement.type === "ImportDeclaration") {
      request(statement.source, importBindings(statement));
    } else if (statement.type === "ExportAllDeclaration") {
      const { source, exported } = statement;
      request(source, exported ? [reexport("*", exported)] : [], !exported);
    } else if (statement.type === "ExportDefaultDeclaration") {
      exports.set("default", ownNameOfDefault(statement) ?? defaultBinding);
    } else if (statement.type === "ExportNamedDeclaration") {
      const { source, specifiers } = statement;
      if (source)
        request(
          source,
          specifiers.map(({ local, exported }) => reexport(nameOf(local), exported)),
        );
      else for (const { local, exported } of specifiers) exports.set(nameOf(exported), nameOf(local));
      for (const name of declaredNames(statement)) exports.set(name, name);
    }
  }
  return { requests, exports, isEsm: ast.body.some(({ type }) => /^(Import|Export)/.test(type)) };
}
