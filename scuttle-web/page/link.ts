/**
 * A program in the fragment of an address: `#v1.` and then its JSON, compressed in the zlib format
 * and written in URL-safe Base64. Whatever a release has written has to open in every later one.
 */

const VERSION = 1;

/** The most bytes that a link may unpack to. */
const LIMIT = 4 << 20;
const LIMIT_IN_WORDS = "4 MiB";

/** A link cannot be made or read, for the reason in its message. */
export class LinkError extends Error {}

/** Whether `fragment` is meant as a program, unlike `#top`. */
export function isLink(fragment: string): boolean {
  return /^#v\d*(\.|$)/.test(fragment);
}

/** Takes any link out of the address. */
export function clearFragment(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

export async function pack(json: string): Promise<string> {
  const plain = new Blob([json]);
  if (plain.size > LIMIT) throw new LinkError(`it is past the limit of ${LIMIT_IN_WORDS} for a link`);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  return `#v${VERSION}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function unpack(fragment: string): Promise<string> {
  // Punctuation at the end belongs to the sentence that the link stood in.
  const [, version, payload = ""] = /^#v(\d+)\.(.*?)[.,;:!?)]*$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new LinkError(`it is of version ${Number(version)}, and this page reads links up to version ${VERSION}`);
  }
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    return await readUpToLimit(packed.stream().pipeThrough(new DecompressionStream("deflate")));
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError("it has been cut off or damaged; ask for the whole link");
  }
}

async function readUpToLimit(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<string> {
  const reader = stream.getReader();
  const chunks = [] as BlobPart[];
  for (let size = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks).text();
    size += value.length;
    if (size > LIMIT) {
      await reader.cancel();
      throw new LinkError(`it unpacks to more than the limit of ${LIMIT_IN_WORDS}`);
    }
    chunks.push(value);
  }
}
