/** A block of memory, with the two views through which it is written. */
export interface Block {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly view: DataView;
}

const FIRST_SIZE = 32_768;

/** All the memory that is kept between renders. A larger block is left to the garbage collector. */
const MAX_POOLED_SIZE = 2 ** 23;

// Fresh memory costs a page fault for every 4 kB, which takes longer than rendering them, so blocks are used again.
const pooled: Block[] = [];
let pooledSize = 0;

export function createBlock(size: number): Block {
  const bytes = new Uint8Array(size);
  return { bytes, view: new DataView(bytes.buffer) };
}

/** The block still holds an earlier render's output, so only what has been written since may leave it. */
export function takeBlock(): Block {
  const block = pooled.pop();
  if (!block) return createBlock(FIRST_SIZE);
  pooledSize -= block.bytes.length;
  return block;
}

export function returnBlock(block: Block): void {
  const size = block.bytes.length;
  if (size > MAX_POOLED_SIZE) return;
  pooled.push(block);
  for (pooledSize += size; pooledSize > MAX_POOLED_SIZE;) pooledSize -= pooled.shift()!.bytes.length;
}
