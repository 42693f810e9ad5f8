const SMALL = 4096;

/**
 * Adds a chunk to a list, and joins the small ones at its end. A client chooses their sizes, and a Buffer takes over a hundred
 * bytes however few it holds. Only neighbours of like size are joined, so no byte is copied more than a few dozen times.
 */
export function appendChunk(chunks: Buffer[], chunk: Buffer): void {
  let last = chunk;
  for (let before = chunks.at(-1); before && before.length < SMALL && before.length < last.length * 2; before = chunks.at(-1)) {
    chunks.pop();
    last = Buffer.concat([before, last]);
  }
  chunks.push(last);
}
