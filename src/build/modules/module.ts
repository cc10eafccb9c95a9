import type * as es from "estree";
import * as b from "../../codegen/estree/builders.js";
import { printCode } from "../../codegen/compile.js";
import type { ModuleFormat } from "../options.js";

/**
 * The imports, exports and statements of a generated module, for either format. Templates import one another in
 * cycles, so all that they export are function declarations, which exist before any module runs.
 */
export class Module {
  readonly statements: es.Statement[] = [];
  /** By specifier, then by local name. */
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #exports = new Map<string, es.Identifier>();

  import(specifier: string, name: string, local = b.id(name)): es.Identifier {
    const names = this.#imports.get(specifier) ?? new Map<string, string>();
    this.#imports.set(specifier, names.set(local.name, name));
    return local;
  }

  importsFrom(specifier: string): string[] {
    return [...(this.#imports.get(specifier)?.values() ?? [])];
  }

  export(local: es.Identifier, name = local.name): void {
    this.#exports.set(name, local);
  }

  print(format: ModuleFormat): string {
    return printCode([...(format === "esm" ? this.#esmHeader() : this.#cjsHeader()), ...this.statements]);
  }

  #esmHeader(): es.ModuleDeclaration[] {
    const imports = [...this.#imports].map(([specifier, names]): es.ImportDeclaration => ({
      type: "ImportDeclaration",
      source: b.literal(specifier) as es.Literal,
      attributes: [],
      specifiers: [...names].map(([local, name]) => ({
        type: "ImportSpecifier",
        imported: exportName(name),
        local: b.id(local),
      })),
    }));
    const specifiers = [...this.#exports].map(([name, local]): es.ExportSpecifier => ({
      type: "ExportSpecifier",
      local,
      exported: b.id(name),
    }));
    return specifiers.length > 0
      ? [...imports, { type: "ExportNamedDeclaration", specifiers, attributes: [] }]
      : imports;
  }

  /** The exports come first, so that a cycle finds them. A default export is the module itself, and its `default`. */
  #cjsHeader(): es.Statement[] {
    const target = b.member(b.id("module"), "exports");
    const main = this.#exports.get("default");
    return [
      b.statement(b.literal("use strict")),
      ...(main ? [b.statement(b.assign(target, main))] : []),
      ...[...this.#exports].map(([name, local]) => b.statement(b.assign(b.member(target, name), local))),
      ...[...this.#imports].map(([specifier, names]) =>
        b.constant(pattern(names), b.call(b.id("require"), b.literal(specifier))),
      ),
    ];
  }
}

/** A filter can be exported as `"my-filter"`. astring prints only identifiers here, so it is given the quoted name. */
function exportName(name: string): es.Identifier {
  return b.id(/^[A-Za-z_]\w*$/.test(name) ? name : (b.literal(name) as es.Literal).raw!);
}

function pattern(names: ReadonlyMap<string, string>): es.Pattern {
  const properties = [...names].map(([local, name]): es.AssignmentProperty => ({
    type: "Property",
    kind: "init",
    key: exportName(name),
    value: b.id(local),
    computed: false,
    method: false,
    shorthand: local === name,
  }));
  return { type: "ObjectPattern", properties };
}

export function construct(type: string, ...args: es.Expression[]): es.Expression {
  return { type: "NewExpression", callee: b.id(type), arguments: args };
}
