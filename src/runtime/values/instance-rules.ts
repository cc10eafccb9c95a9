import { isObject, kindOf, READ } from "../brands.js";
import { memo, type Context, type InstanceRule } from "../render/context.js";
import { isBytes, isPlainObject } from "./builtins.js";
import { isHash } from "./collections.js";
import { instanceText, numberIn } from "./instances.js";
import { hasMethod } from "./resolve.js";

// The values of the `instances` option. Precompiled output carries only the one that it was built with.

/** `instances: "json"`: an instance is replaced by the object that its `toJSON()` returns. */
export const jsonInstanceRule: InstanceRule = { replace: replaceByJson, readInherited: undefined };

/** `instances: "getters"`: the getters of an instance's own classes can be read. */
export const getterInstanceRule: InstanceRule = { replace: undefined, readInherited: readGetter };

/** `instances: "own"` under a strict `undefined`: nothing more can be read, but the error can say why. */
export const explainingInstanceRule: InstanceRule = { replace: undefined, readInherited: noteHiddenKey };

function replaceByJson(context: Context, value: object): unknown {
  if (!hasMethod(value, "toJSON") || Array.isArray(value) || isBytes(value) || kindOf(value) || isPlainObject(value)) {
    return value;
  }
  // An ORM copies the whole row on each call.
  const known = memo(context, replaceByJson, () => new WeakMap<object, object>());
  if (!known.has(value)) known.set(value, jsonOf(value));
  return known.get(value);
}

function jsonOf(instance: { toJSON(): unknown }): object {
  const json = instance.toJSON();
  if (!isObject(json)) return instance;
  const offersMore = READ in instance || hasMethod(instance, "toString");
  return offersMore && isHash(json) && isPlainObject(json) ? new JsonView(instance, json) : json;
}

/** The properties of an instance's JSON, together with what `expose` offers and the number that the instance stands for. */
class JsonView {
  readonly #instance: { [READ]?: (key: unknown, context: Context) => unknown };

  constructor(instance: object, json: object) {
    this.#instance = instance;
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(json));
  }

  [READ](key: unknown, context: Context): unknown {
    return this.#instance[READ]?.(key, context);
  }

  /** Any text but a number is withheld, because an ORM's row prints the fields that its `toJSON` hides. */
  toString(): string {
    const text = instanceText(this.#instance);
    return text !== undefined && numberIn(text) !== undefined ? text : "[object Object]";
  }
}

function readGetter(_: Context, instance: object, key: string): unknown {
  const member = findClassMember(instance, key);
  return member && Object.hasOwn(member, "get") && member.get ? (member.get.call(instance) ?? null) : undefined;
}

/** The nearest member of that name that an instance inherits, unless it belongs to a built-in class. */
function findClassMember(instance: object, key: string): PropertyDescriptor | undefined {
  if (!(key in instance) || key === "constructor") return undefined;
  for (let owner = Reflect.getPrototypeOf(instance); owner; owner = Reflect.getPrototypeOf(owner)) {
    if (Object.hasOwn(owner, key)) return isBuiltin(owner) ? undefined : Object.getOwnPropertyDescriptor(owner, key);
  }
  return undefined;
}

const builtinPrototypes = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Hosts write some built-in classes, such as `URL`, in JavaScript. Those are globals that are not enumerable. */
function isBuiltin(prototype: object): boolean {
  if (!builtinPrototypes.has(prototype)) {
    const own = (key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(prototype, key)?.value;
    const [type, tag] = [own("constructor"), own(Symbol.toStringTag)];
    const isHostGlobal = (name: string): boolean =>
      Object.hasOwn(globalThis, name) && !Object.prototype.propertyIsEnumerable.call(globalThis, name);
    const isHostClass =
      typeof type === "function" &&
      (/\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(type)) ||
        (isHostGlobal(type.name) && (tag === type.name || Reflect.get(globalThis, type.name) === type)));
    builtinPrototypes.set(prototype, isHostClass);
  }
  return builtinPrototypes.get(prototype)!;
}

/** The last key that a render could not read, although the instance's class has it or its JSON may. */
interface HiddenKey {
  key: string | undefined;
}

function hiddenKeyOf(context: Context): HiddenKey {
  return memo(context, hiddenKeyOf, () => ({ key: undefined }));
}

function noteHiddenKey(context: Context, instance: object, key: string): undefined {
  if (findClassMember(instance, key) ?? findClassMember(instance, "toJSON")) hiddenKeyOf(context).key = key;
  return undefined;
}

/** What to add to the error for an undefined path, if a class instance has hidden one of its keys. */
export function hiddenKeyAdvice(context: Context, path: string): string {
  const { key } = hiddenKeyOf(context);
  if (key === undefined || !(path.includes("[") || path.split(".").includes(key))) return "";
  return (
    `; a class instance shows only its own properties. To read "${key}", set the option instances to "json" ` +
    `(for an ORM's rows) or "getters", name it in expose(), or give the class a toLiquid() method`
  );
}
