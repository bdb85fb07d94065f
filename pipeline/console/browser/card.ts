/** Draws the top of the card that the cursor is on, with the holes that an 026 keypunch would make. */
import { CARD_COLUMNS, type Card, cardText, columnOf } from "../../../media/cards.js";

const ROWS = 12;
const LEFT = 24;
const TOP = 42;
const COLUMN = 16;
const ROW = 15;

export function drawCard(canvas: HTMLCanvasElement, card: Card, cursor: number): void {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const text = cardText(card) ?? "";
  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  for (let column = 0; column < CARD_COLUMNS; column++) {
    const x = LEFT + (column + 0.5) * COLUMN;
    pen.fillStyle = "#b4231a24";
    if (column === cursor) pen.fillRect(x - COLUMN / 2, 0, COLUMN, canvas.height);
    pen.font = "22px monospace";
    pen.fillStyle = "#2b2620";
    pen.fillText(text[column] ?? "", x, 21);
    pen.font = "13px sans-serif";
    for (let row = 0; row < ROWS; row++) {
      const y = TOP + (row + 0.5) * ROW;
      const isPunched = (columnOf(card, column) >> (ROWS - 1 - row)) & 1;
      pen.fillStyle = isPunched ? "#1d2126" : "#a8905f";
      if (isPunched) pen.fillRect(x - 4, y - 7, 8, 14);
      else if (row >= 2) pen.fillText(`${row - 2}`, x, y + 1);
    }
  }
}
