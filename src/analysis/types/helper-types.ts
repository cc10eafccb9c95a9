/** What decides which JavaScript values a render accepts. */
export interface DataRules {
  /** The target waits for promises and async iterables. */
  waits: boolean;
  /** `instances: "json"` */
  readsJson: boolean;
  /** `syntax.stringSequences` */
  loopsOverText?: boolean;
}

/** The generic types that a printed data type refers to. They mirror what the runtime does with the host's values. */
export function helperTypes({ waits, readsJson, loopsOverText }: DataRules): string {
  const promise = waits ? " | PromiseLike<Lazy<T>>" : "";
  const asyncIterable = waits ? " | AsyncIterable<T>" : "";
  const text = loopsOverText ? " | (string extends T ? string : never)" : "";
  const row = readsJson ? " | { toJSON(): object }" : "";
  return `/** A value, or what a render turns into one. */
type Lazy<T> = T | (() => Lazy<T>) | { toLiquid(): Lazy<T> }${promise};
/** An object whose keys its type does not tell. */
type Dynamic = ReadonlyMap<unknown, unknown> | { liquidMethodMissing(...args: never[]): unknown }${row};
/** A function has a \`name\` and a \`length\`, but a template sees only what it returns. */
type NoFunction = object & { [Symbol.hasInstance]?: undefined };
/** An object with these fields. A literal cannot have others. */
type Exactly<T> = (T & NoFunction) | Dynamic;
/** An object with at least these fields. */
type AtLeast<T> = Exactly<T> | (T & { readonly [key: string]: unknown });
type Nullable<T> = Lazy<T | null | undefined>;
/** An object or a list that the template tests first, or a value that fails such a test. */
type Optional<T> = Nullable<T | false | "">;
type Hash<T> = Lazy<AtLeast<T>>;
/** Arrays are matched apart from other iterables, because TypeScript checks only three levels of nested iterables. */
type NoArray = object & { [Symbol.unscopables]?: undefined };
type List<T> = Lazy<readonly T[] | (NoArray & Iterable<T>)${asyncIterable}${text}>;
type ListOrValues<T> = List<T> | Lazy<{ readonly [key: string]: T } | ReadonlyMap<unknown, T>>;
type OneOrMany<T> = T | List<T>;
/** A list that is read by position, or an object with the positions as its keys. */
type Positions<T> = List<T[keyof T]> | Hash<T>;
/** A string, or an object that stands for one, such as \`safe(text)\` or a URL. */
type Textual = Lazy<string | { toJSON(): string } | { toLiquidValue(): unknown }>;
/** A number, or an object that stands for one, such as \`float(2)\` or a decimal. */
type Numeric = Lazy<number | bigint | { valueOf(): number } | { toNumber(): number } | { toLiquidValue(): unknown }>;
`;
}
