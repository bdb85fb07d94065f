/** The register lights, the keys below them, and the line that says what the machine is doing. */
import { disassemble } from "../../../machine/disassemble.js";
import { INSTRUCTIONS_PER_SECOND } from "../../../machine/scheduler.js";
import { counted } from "../../../media/wording.js";
import { octal } from "../../../media/words.js";
import { type Desk, JUMP_KEYS } from "../desk.js";
import { SHOWN_REGISTERS } from "../registers.js";
import { byId, onClick, setText } from "./dom.js";

function statusText(desk: Desk): string {
  if (desk.state === "halted")
    return `The program has halted the computer at ${desk.place}. Abort the job, or press GO.`;
  if (desk.state === "stopped") return "Stopped. STEP runs one instruction, and GO goes on.";
  if (desk.state === "prompt") return "The typewriter waits for your answer.";
  if (desk.state === "running") return desk.starting ? "Autoloading…" : "Running…";
  return desk.cardsWaiting > 0 ? "The system waits: see the typewriter." : "Ready for a deck.";
}

function readout(desk: Desk): string {
  const { cpu, now } = desk.machine;
  if (desk.state === "stopped") return `${desk.place}  ${disassemble(cpu.fetch(cpu.p), cpu.fetch(cpu.p + 1)).text}`;
  const cards = desk.cardsWaiting > 0 ? `, ${counted(desk.cardsWaiting, "card")} to read` : "";
  return `${(now / INSTRUCTIONS_PER_SECOND).toFixed(1)} s of machine time${cards}`;
}

export class Panel {
  constructor(private readonly desk: Desk) {
    onClick("stop", () => desk.stop());
    onClick("step", () => desk.step());
    onClick("go", () => desk.go());
    for (const key of JUMP_KEYS) {
      onClick(`jump-${key}`, () => {
        desk.flipJumpKey(key);
        byId(`jump-${key}`).setAttribute("aria-pressed", `${desk.jumpKey(key)}`);
      });
    }
  }

  draw(): void {
    const { desk } = this;
    for (const { name, bits, read } of SHOWN_REGISTERS) {
      const { children } = byId(`register-${name}`);
      for (const [i, digit] of [...octal(read(desk.machine.cpu), bits / 3)].entries()) {
        const cell = children[i] as HTMLElement;
        if (cell.dataset.digit !== digit) cell.textContent = cell.dataset.digit = digit;
      }
    }
    const atRest = desk.state === "stopped" || desk.state === "halted";
    byId("stop").classList.toggle("lit", atRest);
    byId("go").classList.toggle("lit", !atRest);
    byId("status").dataset.state = desk.state;
    setText(byId("status"), statusText(desk));
    setText(byId("readout"), readout(desk));
  }
}
