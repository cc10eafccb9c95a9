import { nodeBufferClass, type NodeBuffer } from "./node-buffer.js";

/** Text is escaped in pieces of this many UTF-16 units, which bounds the memory that is kept. */
const PIECE_LENGTH = 8192;
/** The longest replacement, six units, is copied as three 32-bit words. */
const MAX_REPLACEMENT_BYTES = 12;

interface Workspace {
  buffer: NodeBuffer;
  view: DataView;
}

/** Holds a piece of input, and then its output. It is `null` on a host without `Buffer`. */
let workspace: Workspace | null | undefined;

function createWorkspace(): Workspace | null {
  const Buffer = nodeBufferClass();
  if (!Buffer) return null;
  const memory = new ArrayBuffer(PIECE_LENGTH * (2 + MAX_REPLACEMENT_BYTES));
  return { buffer: Buffer.from(memory), view: new DataView(memory) };
}

/**
 * Replaces ASCII characters in text that has many of them, such as HTML. Joining strings costs as much for each
 * replacement as copying fifty characters does, so this copies the text through a buffer instead.
 */
export class BulkEscaper {
  /** By character code: how many bytes its replacement has, or 0 if it is kept. */
  readonly #lengths = new Uint8Array(128);
  readonly #replacements = new DataView(new ArrayBuffer(128 * MAX_REPLACEMENT_BYTES));

  /** `escape` gives what each character becomes, in at most six characters. */
  constructor(escape: (character: string) => string) {
    for (let code = 0; code < 128; code++) {
      const replacement = escape(String.fromCharCode(code));
      if (replacement.length > 1) this.#lengths[code] = replacement.length * 2;
      for (let index = 0; index < replacement.length; index++) {
        this.#replacements.setUint16(code * MAX_REPLACEMENT_BYTES + index * 2, replacement.charCodeAt(index), true);
      }
    }
  }

  /** Gives `undefined` on a host without `Buffer`. */
  escape(text: string): string | undefined {
    if (workspace === undefined) workspace = createWorkspace();
    if (!workspace) return undefined;
    const { buffer, view } = workspace;
    let escaped = "";
    for (let start = 0; start < text.length; start += PIECE_LENGTH) {
      const size = buffer.write(text.slice(start, start + PIECE_LENGTH), "utf16le");
      escaped += buffer.toString("utf16le", size, this.#escapePiece(view, size));
    }
    return escaped;
  }

  /** Reads the first `size` bytes and writes behind them. Returns where the output ends. */
  #escapePiece(view: DataView, size: number): number {
    const lengths = this.#lengths;
    const replacements = this.#replacements;
    let end = size;
    for (let index = 0; index < size; index += 2) {
      const unit = view.getUint16(index, true);
      const length = unit < 128 ? lengths[unit]! : 0;
      if (length === 0) {
        view.setUint16(end, unit, true);
        end += 2;
      } else {
        const source = unit * MAX_REPLACEMENT_BYTES;
        view.setInt32(end, replacements.getInt32(source, true), true);
        view.setInt32(end + 4, replacements.getInt32(source + 4, true), true);
        view.setInt32(end + 8, replacements.getInt32(source + 8, true), true);
        end += length;
      }
    }
    return end;
  }
}
