// A link carries a project in its fragment, which browsers do not send to the server: a version, and then the project's
// JSON, deflated and in base64url. The checksum in the deflate format shows up a link that was changed or cut short.

import { DIALECT_LABELS, MAX_PARTIALS, nameFault, type DialectName, type Project } from "../project.js";

const PREFIX = "#v1.";
const MAX_FRAGMENT_LENGTH = 200_000;
const MAX_PROJECT_BYTES = 1_000_000;
/** A slice inflates to at most about a thousand times its size, which bounds the work that is done past the limit. */
const SLICE_BYTES = 1024;

const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";
const TOO_LARGE = "A link has at most 200,000 characters, and holds at most 1 MB of templates and data.";

/** Its message is written for the user. */
export class LinkError extends Error {}

export async function toFragment(project: Project): Promise<string> {
  const json = new Blob([JSON.stringify(project)]);
  if (json.size <= MAX_PROJECT_BYTES) {
    const deflated = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
    const base64 = btoa(Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join(""));
    const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
    if (fragment.length <= MAX_FRAGMENT_LENGTH) return fragment;
  }
  throw new LinkError(`This is too large for a link, so a reload would lose your latest edits. ${TOO_LARGE}`);
}

export async function fromFragment(fragment: string): Promise<Project> {
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw new LinkError(`This link is too large. ${TOO_LARGE}`);
  if (!fragment.startsWith(PREFIX)) {
    throw new LinkError("This link is damaged, or comes from another version of the playground.");
  }
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    return toProject(JSON.parse(await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)))));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED, { cause: error });
  }
}

async function inflate(bytes: Uint8Array): Promise<string> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.slice(offset, (offset += SLICE_BYTES)));
      else controller.close();
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_PROJECT_BYTES) {
      await reader.cancel();
      throw new LinkError(`This link is too large. ${TOO_LARGE}`);
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

/** Anyone can write a link, so each field is checked and no other is kept. */
function toProject(value: unknown): Project {
  const { dialect, template, partials, data } = Object(value) as Record<string, unknown>;
  if (!Array.isArray(partials)) throw new LinkError(DAMAGED);
  if (partials.length > MAX_PARTIALS) throw new LinkError(`This link has more than ${MAX_PARTIALS} partials.`);
  if (!Object.hasOwn(DIALECT_LABELS, toText(dialect))) {
    throw new LinkError("This link asks for a dialect that the playground does not have.");
  }
  const files = partials.map((partial: unknown) => {
    const { name, source } = Object(partial) as Record<string, unknown>;
    return { name: toText(name), source: toText(source) };
  });
  const names = files.map(({ name }) => name);
  const fault = names.map((name, index) => nameFault(name, names.slice(0, index))).find(Boolean);
  if (fault) throw new LinkError(`This link has a partial that cannot be opened. ${fault}`);
  return { dialect: dialect as DialectName, template: toText(template), partials: files, data: toText(data) };
}

function toText(value: unknown): string {
  if (typeof value !== "string") throw new LinkError(DAMAGED);
  return value;
}
