// The CommonJS files take these globals from here, because Jest's jsdom environment hides them. They are getters,
// because Node loads each on first use.

const MODULES = { ReadableStream: "node:stream/web", TextDecoder: "node:util", TextEncoder: "node:util" };

for (const [name, module] of Object.entries(MODULES)) {
  const get = () => globalThis[name] ?? process.getBuiltinModule(module)[name];
  Object.defineProperty(exports, name, { get, enumerable: true });
}
