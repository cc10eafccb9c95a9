/** Named values. Nothing is inherited, and `__proto__` is a name like any other. */
export type Variables = Record<string, unknown>;

// An object made directly on `null` is a slow hash table in V8; one step down the chain, it is not.
const NOTHING: object = /* @__PURE__ */ Object.create(null) as object;

export function newVariables(): Variables {
  return Object.create(NOTHING) as Variables;
}
