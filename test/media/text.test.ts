import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText, textLines } from "../../media/text.js";

const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": utf16be,
  "UTF-16BE with a mark": (text) => utf16be(`\ufeff${text}`),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};

describe("text files", () => {
  it.each(Object.entries(ENCODINGS))("reads %s with any line end, trailing blanks and Ctrl-Z", (_, encode) => {
    const line = fc.stringMatching(/^[a-z][ -~éü]{0,20}[a-z]$/);
    const form = fc.record({
      lines: fc.array(line, { minLength: 1 }),
      end: fc.constantFrom("\n", "\r\n", "\r", "  \r\n", "\t\n"),
      tail: fc.constantFrom("", "\x1a", "\x1a\x1a", "\x1a\r\n"),
    });
    fc.assert(
      fc.property(form, ({ lines, end, tail }) => {
        expect(textLines(encode(lines.join(end) + end + tail))).toEqual(lines);
      }),
      { numRuns: 30 },
    );
  });

  it("knows the characters that Windows-1252 has and Latin-1 lacks", () => {
    expect(decodeText(Uint8Array.of(0x93, 0x80, 0x96, 0x94))).toBe("“€–”");
  });

  it("keeps blank lines, and needs no last line end", () => {
    expect(textLines("A\n\n\nB")).toEqual(["A", "", "", "B"]);
    expect(textLines("")).toEqual([]);
  });
});
