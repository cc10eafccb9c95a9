import type { Span } from "../source/source.js";
import type { Diagnostic } from "../source/diagnostics.js";

/** A string, `true`, `false` or `nil`. */
export interface LiteralExpression extends Span {
  type: "Literal";
  value: string | boolean | null;
}

/** A number. An integer past 2^53 is a bigint. */
export interface NumberExpression extends Span {
  type: "Number";
  value: number | bigint;
  isFloat: boolean;
}

/** `blank` or `empty`: a test in a comparison, and an empty string anywhere else. */
export interface EmptinessExpression extends Span {
  type: "Emptiness";
  keyword: "blank" | "empty";
}

/** `(first..last)` */
export interface RangeExpression extends Span {
  type: "Range";
  first: Expression;
  last: Expression;
}

/** A variable and its properties. A string was written as a name, and an expression in brackets. */
export interface PathExpression extends Span {
  type: "Path";
  root: string | Expression;
  segments: (string | Expression)[];
}

/** `name: value` */
export interface KeywordArgument extends Span {
  name: string;
  value: Expression;
}

/** Positional and keyword arguments. */
export interface Arguments {
  args: Expression[];
  keywords: KeywordArgument[];
}

/** `| name: arguments`. The range begins at the name. */
export interface FilterCall extends Span, Arguments {
  name: string;
}

/** A value and the filters that it goes through, from left to right. */
export interface PipelineExpression extends Span {
  type: "Pipeline";
  input: Expression;
  filters: FilterCall[];
}

/** `left operator right`. The legacy grammar takes any word for an operator, and fails when it is evaluated. */
export interface ComparisonExpression extends Span {
  type: "Comparison";
  operator: string;
  left: Expression;
  right: Expression;
}

/** Operands with `and` or `or` between them. They group from the right: `a and b or c` is `a and (b or c)`. */
export interface LogicalExpression extends Span {
  type: "Logical";
  operands: Expression[];
  operators: ("and" | "or")[];
}

/** `not operand`, with `syntax.logicalNot`. */
export interface NotExpression extends Span {
  type: "Not";
  operand: Expression;
}

/** `consequent if condition else alternative`, with `syntax.ternary`. */
export interface TernaryExpression extends Span {
  type: "Ternary";
  condition: Expression;
  consequent: Expression;
  alternative: Expression | null;
}

/** What a dialect's grammar makes of syntax that the other nodes cannot express: a call of one of its runtime helpers. */
export interface HelperCallExpression extends Span {
  type: "HelperCall";
  helper: string;
  /** They are evaluated in order, and passed after the render's context. A missing value stays `undefined`. */
  args: Expression[];
  /** Its arguments are evaluated as a condition is, so they may be missing under `undefined: "strict-output"`. */
  allowsMissing: boolean;
  /** The helper takes the scope before its arguments. */
  usesScope: boolean;
  /** In an async render it can give a promise. */
  waits: boolean;
  /** The type of its result, if that is always the same. */
  returns: "string" | "boolean" | null;
  /** For type inference: it gives its first argument or some of that one's items, or a hash of keys and values in turn. */
  gives: "first-argument" | "hash" | null;
}

/** Anything that has a value. */
export type Expression =
  | LiteralExpression
  | NumberExpression
  | EmptinessExpression
  | RangeExpression
  | PathExpression
  | PipelineExpression
  | ComparisonExpression
  | LogicalExpression
  | NotExpression
  | TernaryExpression
  | HelperCallExpression;

/** Text between tags, after whitespace control. */
export interface TextNode extends Span {
  type: "Text";
  value: string;
}

/** What every tag's node has. The range runs from the opening tag to the end tag. */
export interface TagNode extends Span {
  /** The name of the tag. */
  tag: string;
  /** The opening tag alone. */
  opening: Span;
}

/** `{{ expression }}` */
export interface OutputNode extends Span {
  type: "Output";
  expression: Expression;
}

/** `echo` */
export interface EchoNode extends TagNode {
  type: "Echo";
  expression: Expression;
}

/** `raw` */
export interface RawNode extends TagNode {
  type: "Raw";
  value: string;
}

/** `comment`, `doc`, `#` or a template comment. */
export interface CommentNode extends TagNode {
  type: "Comment";
  value: string;
}

/** A name that a tag declares or assigns. */
export interface Name extends Span {
  name: string;
}

/** `assign` */
export interface AssignNode extends TagNode {
  type: "Assign";
  target: Name;
  expression: Expression;
}

/** `capture` */
export interface CaptureNode extends TagNode {
  type: "Capture";
  target: Name;
  body: Node[];
}

/** `increment` or `decrement` */
export interface CounterNode extends TagNode {
  type: "Counter";
  target: Name;
  step: 1 | -1;
}

/** The opening tag, an `elsif` or an `else`, which has no condition. The range is that of the tag. */
export interface IfBranch extends Span {
  condition: Expression | null;
  body: Node[];
}

/** `if`, or `unless`, which negates the first condition. */
export interface IfNode extends TagNode {
  type: "If";
  negated: boolean;
  branches: IfBranch[];
}

/** A `when`, or an `else`, which has no values. The range is that of the tag. */
export interface CaseBranch extends Span {
  values: Expression[] | null;
  body: Node[];
}

/** `case` */
export interface CaseNode extends TagNode {
  type: "Case";
  subject: Expression;
  /** What stands before the first branch. It is never rendered. */
  preamble: Node[];
  branches: CaseBranch[];
}

/** What `for` and `tablerow` have in common. */
export interface LoopHeader {
  variable: Name;
  collection: Expression;
  limit: Expression | null;
  offset: Expression | null;
}

/** `for` */
export interface ForNode extends TagNode, LoopHeader {
  type: "For";
  /** `forloop.name`, under which `offset: continue` remembers its place. */
  loopName: string;
  /** `offset: continue` */
  resumes: boolean;
  reversed: boolean;
  body: Node[];
  elseBody: Node[] | null;
}

/** `tablerow` */
export interface TableRowNode extends TagNode, LoopHeader {
  type: "TableRow";
  columns: Expression | null;
  body: Node[];
}

/** `break` or `continue` */
export interface InterruptNode extends TagNode {
  type: "Interrupt";
  kind: "break" | "continue";
}

/** `cycle` */
export interface CycleNode extends TagNode {
  type: "Cycle";
  group: Expression | null;
  values: Expression[];
}

/** `ifchanged` */
export interface IfChangedNode extends TagNode {
  type: "IfChanged";
  body: Node[];
}

/** `liquid` */
export interface LiquidNode extends TagNode {
  type: "Liquid";
  body: Node[];
}

/** `render`, which isolates the partial's variables, or `include`, which shares them. */
export interface PartialNode extends TagNode {
  type: "Partial";
  isolated: boolean;
  name: Expression;
  /** What follows `with` or `for`. */
  value: Expression | null;
  loops: boolean;
  alias: string | null;
  keywords: KeywordArgument[];
}

/** `extends` or `layout`. `layout none` has no name. */
export interface ExtendsNode extends TagNode {
  type: "Extends";
  name: Expression | null;
  /** `layout` passes what stands outside blocks to the layout's unnamed block; `extends` drops it. */
  keepsContent: boolean;
  keywords: KeywordArgument[];
}

/** `block`. The unnamed block has the name `""`. */
export interface BlockNode extends TagNode {
  type: "Block";
  name: string;
  required: boolean;
  body: Node[];
}

/** A parameter of a macro. */
export interface MacroParameter extends Name {
  fallback: Expression | null;
}

/** `macro` */
export interface MacroNode extends TagNode {
  type: "Macro";
  name: string;
  parameters: MacroParameter[];
  body: Node[];
}

/** `call` */
export interface CallNode extends TagNode, Arguments {
  type: "Call";
  name: string;
}

/** `with` */
export interface WithNode extends TagNode {
  type: "With";
  keywords: KeywordArgument[];
  body: Node[];
}

/** `translate`. The messages are in gettext's form, with `%(name)s` for each of `variables`. */
export interface TranslateNode extends TagNode {
  type: "Translate";
  keywords: KeywordArgument[];
  singular: string;
  plural: string | null;
  variables: PathExpression[];
}

/** The opening tag of a custom tag, or one of its clauses. The range is that of the tag. */
export interface CustomSection extends Span {
  name: string;
  markup: string;
  /** What the definition's `parse` returned. */
  parsed: unknown;
  /** The markup as a list of arguments, or why it is not one. */
  arguments: Arguments | string;
  /** A string for a raw body. */
  body: Node[] | string;
}

/** An expression that a custom tag evaluates by its text. */
export interface CustomExpression {
  source: string;
  expression: Expression;
  /** The tag's definition lists it in `reads`. Otherwise the tag may never evaluate it. */
  declared: boolean;
}

/** A tag that the application added. */
export interface CustomNode extends TagNode {
  type: "Custom";
  sections: CustomSection[];
  expressions: CustomExpression[];
  binds: string[];
  assigns: string[];
}

/** A dialect's tag that only its host, such as a store, can render. Reaching it is an error, so its body never runs. */
export interface HostTagNode extends TagNode, Arguments {
  type: "HostTag";
  /** What the tag needs, and how the application can supply it. */
  message: string;
  /** The variables that the host would give the body. */
  binds: readonly string[];
  body: Node[];
}

/** An output or a tag that failed to parse. It prints nothing. */
export interface BrokenNode extends Span {
  type: "Broken";
  diagnostic: Diagnostic;
  /** What was parsed inside a broken block. */
  body: Node[];
}

/** A part of a template. */
export type Node =
  | TextNode
  | OutputNode
  | EchoNode
  | RawNode
  | CommentNode
  | AssignNode
  | CaptureNode
  | CounterNode
  | IfNode
  | CaseNode
  | ForNode
  | TableRowNode
  | InterruptNode
  | CycleNode
  | IfChangedNode
  | LiquidNode
  | PartialNode
  | ExtendsNode
  | BlockNode
  | MacroNode
  | CallNode
  | WithNode
  | TranslateNode
  | CustomNode
  | HostTagNode
  | BrokenNode;

/** A whole template. */
export interface TemplateNode extends Span {
  type: "Template";
  body: Node[];
}
