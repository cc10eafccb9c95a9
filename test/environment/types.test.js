import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";

const pathOf = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url)).replaceAll("\\", "/");
const USAGES = ["test/environment/usage.ts", "test/liquidjs/usage.ts"].map(pathOf);
const ENTRIES = Object.values(JSON.parse(readFileSync(pathOf("package.json"), "utf8")).exports)
  .map((entry) => entry.import?.default ?? entry.import ?? entry.default ?? entry)
  .filter((file) => typeof file === "string" && file.endsWith(".js"))
  .map((file) => pathOf(file.replace(/\.js$/, ".d.ts")));

let program;
let declarations;

beforeAll(() => {
  program = ts.createProgram([...USAGES, ...ENTRIES], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: ["node"],
  });
  declarations = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(pathOf("dist/")));
});

const describeNode = (node) => `${node.getSourceFile().fileName}: ${node.getText().split("\n")[0]}`;

test("typical use compiles, mistakes do not, and neither needs skipLibCheck", () => {
  const diagnostics = [...USAGES.map((file) => program.getSourceFile(file)), ...declarations].flatMap((file) =>
    program.getSemanticDiagnostics(file),
  );
  expect(
    diagnostics.map(
      ({ file, start, messageText }) =>
        `${file.fileName}:${file.getLineAndCharacterOfPosition(start).line + 1} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    ),
  ).toEqual([]);
});

test("no declaration that an entry reaches says any", () => {
  const found = [];
  const visit = (node) =>
    void (node.kind === ts.SyntaxKind.AnyKeyword ? found.push(describeNode(node.parent)) : node.forEachChild(visit));
  program.getTypeChecker();
  declarations.forEach(visit);
  expect(declarations.length).toBeGreaterThan(ENTRIES.length);
  expect(found).toEqual([]);
});

test("every export, and every member of an exported class, has TSDoc", () => {
  const checker = program.getTypeChecker();
  const exported = ENTRIES.flatMap((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
  )
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .map((symbol) => symbol.declarations[0]);
  const isPublic = (member) =>
    member.name &&
    !ts.isPrivateIdentifier(member.name) &&
    !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const members = exported.filter(ts.isClassDeclaration).flatMap((node) => node.members.filter(isPublic));
  const bare = [...exported, ...members].filter((node) => ts.getJSDocCommentsAndTags(node).length === 0);
  expect(exported.length).toBeGreaterThan(50);
  expect([...new Set(bare.map(describeNode))].join("\n")).toBe("");
});
