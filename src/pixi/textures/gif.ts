const SIGNATURE = 'GIF8';
/** Where the flags of the file's header are, and where it ends. */
const [HEADER_FLAGS, HEADER_SIZE] = [10, 13];
/** The same for the header of a frame, from its first byte. */
const [FRAME_FLAGS, FRAME_SIZE] = [9, 10];
/** The first byte of each kind of block. */
const [FRAME, EXTENSION] = [0x2c, 0x21];

/** The bytes of the palette that follows a header with these flags. */
const paletteSize = (flags: number): number => (flags & 0x80 ? 3 * (2 << (flags & 7)) : 0);

/** True if the bytes are a GIF with more than one frame. */
export function isAnimatedGif(bytes: Uint8Array): boolean {
  if (String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE) return false;
  let at = HEADER_SIZE + paletteSize(bytes[HEADER_FLAGS]);
  let frames = 0;
  while (bytes[at] === FRAME || bytes[at] === EXTENSION) {
    if (bytes[at] === FRAME && ++frames > 1) return true;
    at += bytes[at] === FRAME ? FRAME_SIZE + paletteSize(bytes[at + FRAME_FLAGS]) : 1;
    // One byte more, a frame's code size or an extension's label, comes before chunks that each begin with their length.
    at++;
    while (bytes[at] > 0) at += bytes[at] + 1;
    at++;
  }
  return false;
}
