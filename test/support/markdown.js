import { parse } from "acorn";

/** The fenced blocks of a page, each as `{ language, info, text, line }`. */
export function blocksOf(page) {
  return [...page.matchAll(/^( *)(`{3,})(\w*) *(.*)\n([^]*?)^\1\2$/gm)].map((match) => {
    const [, indent, , language, info, body] = match;
    const text = body.replace(new RegExp(`^${indent}`, "gm"), "").replace(/\n$/, "");
    return { language, info, text, line: lineAt(page, match.index) };
  });
}

const withoutBlocks = (page) => page.replace(/^ *(`{3,})[^]*?^ *\1$/gm, "");

/** The targets of the links that stay inside the repository. */
export function linksOf(page) {
  const prose = withoutBlocks(page).replace(/`.*?`/g, "");
  return [...prose.matchAll(/\]\((?!\w+:)([^)]+)/g)].map(([, target]) => target);
}

/** The anchor that GitHub gives each heading. */
export function anchorsOf(page) {
  return [...withoutBlocks(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

/** The rows of the tables that end in the columns Example and Output, each as `{ source, output, line }`. */
export function exampleRowsOf(page) {
  return [...page.matchAll(/^\|.* Example \| Output \|\n.*\n((?:\|.*\n)+)/gm)].flatMap((table) =>
    table[1]
      .trimEnd()
      .split("\n")
      .map((row, index) => {
        const [source, output] = row
          .split(/(?<!\\)\|/)
          .slice(-3, -1)
          .map(codeIn);
        return { source, output, line: lineAt(page, table.index) + 2 + index };
      }),
  );
}

/**
 * Turns an example into a module that can be imported from anywhere. Each `expression; // => value` becomes a call of
 * `check(expression, value, number)`.
 */
export function instrument(code, check, resolve) {
  const comments = [];
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module", onComment: comments });
  const statements = nodesOf(program).filter(({ type }) => type === "ExpressionStatement");
  const claims = comments.filter(({ value }) => value.startsWith(" =>"));
  const checks = claims.map(({ start, end, value }, number) => {
    const statement = statements.find((node) => node.end === code.slice(0, start).trimEnd().length);
    if (!statement) throw new Error(`"//${value}" does not follow an expression`);
    const expression = code.slice(statement.expression.start, statement.expression.end);
    return { start: statement.start, end, text: `${check}(${expression}, ${value.slice(3)}, ${number});` };
  });
  const imports = program.body
    .filter(({ source }) => source)
    .map(({ source: { start, end, value } }) => ({ start, end, text: JSON.stringify(resolve(value)) }));
  const module = [...checks, ...imports]
    .sort((one, other) => other.start - one.start)
    .reduce((edited, { start, end, text }) => edited.slice(0, start) + text + edited.slice(end), code);
  return { module, claims: claims.length };
}

function nodesOf(value) {
  if (typeof value !== "object" || value === null) return [];
  return [value, ...Object.values(value).flatMap(nodesOf)];
}

/** A cell without code, such as "nothing", stands for empty text. */
function codeIn(cell) {
  return (/`(.*)`/.exec(cell)?.[1] ?? "").replaceAll("\\|", "|");
}

function lineAt(page, offset) {
  return page.slice(0, offset).split("\n").length;
}
