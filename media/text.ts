/** Bytes to text, however an editor saved them. Site files and decks share this. */

/** Windows-1252 from 0x80 to 0x9f; the rest of it is Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const CONTROL_Z = "\x1a";

/** UTF-16 shows by its byte-order mark, or else by the zero bytes of ASCII characters. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length < 2 || bytes.length % 2) return undefined;
  if (bytes[0] !== 0 && bytes[1] === 0) return "utf-16le";
  return bytes[0] === 0 && bytes[1] !== 0 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder("latin1")
      .decode(bytes.subarray(marked ? 3 : 0))
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

/** The text of UTF-8, UTF-16 or Windows-1252, with `\n` line ends and without byte-order mark or final Ctrl-Z. */
export function decodeText(input: Uint8Array | string): string {
  let text = typeof input === "string" ? input : decodeBytes(input);
  if (text.startsWith("\ufeff")) text = text.slice(1);
  let end = text.trimEnd().length;
  if (text[end - 1] === CONTROL_Z) {
    while (text[end - 1] === CONTROL_Z) end--;
    text = text.slice(0, end);
  }
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The lines without trailing blanks. With `limit`, no more than that many are taken. */
export function textLines(input: Uint8Array | string, limit?: number): string[] {
  const text = decodeText(input);
  if (text === "") return [];
  return (text.endsWith("\n") ? text.slice(0, -1) : text).split("\n", limit).map((line) => line.trimEnd());
}
