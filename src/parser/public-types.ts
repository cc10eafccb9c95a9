// The tokens and the tree as `Environment` gives them out: with a line and a column beside each offset.

import type * as tokens from "../lexer/tokens.js";
import type * as ast from "./ast.js";
import type { WithPositions } from "./positions.js";

/** Text between tags. The range covers it as written. */
export type TextToken = WithPositions<tokens.TextToken>;
/** What tags and outputs have in common. */
export type MarkupToken = WithPositions<tokens.MarkupToken>;
/** `{{ … }}` */
export type OutputToken = WithPositions<tokens.OutputToken>;
/** `{% name … %}`, or one line of a `liquid` tag. */
export type TagToken = WithPositions<tokens.TagToken>;
/** `{# … #}`, with the `templateComments` option. */
export type CommentToken = WithPositions<tokens.CommentToken>;
/** A piece of a template, as `Environment.tokenize` gives it. */
export type Token = WithPositions<tokens.Token>;

/** A string, `true`, `false` or `nil`. */
export type LiteralExpression = WithPositions<ast.LiteralExpression>;
/** A number. An integer past 2^53 is a bigint. */
export type NumberExpression = WithPositions<ast.NumberExpression>;
/** `blank` or `empty`: a test in a comparison, and an empty string anywhere else. */
export type EmptinessExpression = WithPositions<ast.EmptinessExpression>;
/** `(first..last)` */
export type RangeExpression = WithPositions<ast.RangeExpression>;
/** A variable and its properties. A string was written as a name, and an expression in brackets. */
export type PathExpression = WithPositions<ast.PathExpression>;
/** `name: value` */
export type KeywordArgument = WithPositions<ast.KeywordArgument>;
/** Positional and keyword arguments. */
export type Arguments = WithPositions<ast.Arguments>;
/** `| name: arguments`. The range begins at the name. */
export type FilterCall = WithPositions<ast.FilterCall>;
/** A value and the filters that it goes through, from left to right. */
export type PipelineExpression = WithPositions<ast.PipelineExpression>;
/** `left operator right`. The legacy grammar takes any word for an operator, and fails when it is evaluated. */
export type ComparisonExpression = WithPositions<ast.ComparisonExpression>;
/** Operands with `and` or `or` between them. They group from the right: `a and b or c` is `a and (b or c)`. */
export type LogicalExpression = WithPositions<ast.LogicalExpression>;
/** `not operand`, with `syntax.logicalNot`. */
export type NotExpression = WithPositions<ast.NotExpression>;
/** `consequent if condition else alternative`, with `syntax.ternary`. */
export type TernaryExpression = WithPositions<ast.TernaryExpression>;
/** A call of one of a dialect's runtime helpers, for syntax that the other nodes cannot express. */
export type HelperCallExpression = WithPositions<ast.HelperCallExpression>;
/** Anything that has a value. */
export type Expression = WithPositions<ast.Expression>;
/** Text between tags, after whitespace control. */
export type TextNode = WithPositions<ast.TextNode>;
/** What every tag's node has. The range runs from the opening tag to the end tag. */
export type TagNode = WithPositions<ast.TagNode>;
/** `{{ expression }}` */
export type OutputNode = WithPositions<ast.OutputNode>;
/** `echo` */
export type EchoNode = WithPositions<ast.EchoNode>;
/** `raw` */
export type RawNode = WithPositions<ast.RawNode>;
/** `comment`, `doc`, `#` or a template comment. */
export type CommentNode = WithPositions<ast.CommentNode>;
/** A name that a tag declares or assigns. */
export type Name = WithPositions<ast.Name>;
/** `assign` */
export type AssignNode = WithPositions<ast.AssignNode>;
/** `capture` */
export type CaptureNode = WithPositions<ast.CaptureNode>;
/** `increment` or `decrement` */
export type CounterNode = WithPositions<ast.CounterNode>;
/** The opening tag, an `elsif` or an `else`, which has no condition. The range is that of the tag. */
export type IfBranch = WithPositions<ast.IfBranch>;
/** `if`, or `unless`, which negates the first condition. */
export type IfNode = WithPositions<ast.IfNode>;
/** A `when`, or an `else`, which has no values. The range is that of the tag. */
export type CaseBranch = WithPositions<ast.CaseBranch>;
/** `case` */
export type CaseNode = WithPositions<ast.CaseNode>;
/** What `for` and `tablerow` have in common. */
export type LoopHeader = WithPositions<ast.LoopHeader>;
/** `for` */
export type ForNode = WithPositions<ast.ForNode>;
/** `tablerow` */
export type TableRowNode = WithPositions<ast.TableRowNode>;
/** `break` or `continue` */
export type InterruptNode = WithPositions<ast.InterruptNode>;
/** `cycle` */
export type CycleNode = WithPositions<ast.CycleNode>;
/** `ifchanged` */
export type IfChangedNode = WithPositions<ast.IfChangedNode>;
/** `liquid` */
export type LiquidNode = WithPositions<ast.LiquidNode>;
/** `render`, which isolates the partial's variables, or `include`, which shares them. */
export type PartialNode = WithPositions<ast.PartialNode>;
/** `extends` or `layout`. `layout none` has no name. */
export type ExtendsNode = WithPositions<ast.ExtendsNode>;
/** `block`. The unnamed block has the name `""`. */
export type BlockNode = WithPositions<ast.BlockNode>;
/** A parameter of a macro. */
export type MacroParameter = WithPositions<ast.MacroParameter>;
/** `macro` */
export type MacroNode = WithPositions<ast.MacroNode>;
/** `call` */
export type CallNode = WithPositions<ast.CallNode>;
/** `with` */
export type WithNode = WithPositions<ast.WithNode>;
/** `translate`. The messages are in gettext's form, with `%(name)s` for each of `variables`. */
export type TranslateNode = WithPositions<ast.TranslateNode>;
/** The opening tag of a custom tag, or one of its clauses. The range is that of the tag. */
export type CustomSection = WithPositions<ast.CustomSection>;
/** An expression that a custom tag evaluates by its text. */
export type CustomExpression = WithPositions<ast.CustomExpression>;
/** A tag that the application added. */
export type CustomNode = WithPositions<ast.CustomNode>;
/** A dialect's tag that only its host, such as a store, can render. */
export type HostTagNode = WithPositions<ast.HostTagNode>;
/** An output or a tag that failed to parse. It prints nothing. */
export type BrokenNode = WithPositions<ast.BrokenNode>;
/** A part of a template. */
export type Node = WithPositions<ast.Node>;
/** A whole template. */
export type TemplateNode = WithPositions<ast.TemplateNode>;
