/** The script of console.html: unloads the cargo, wires the views to a desk, and autoloads. */
import type { Card } from "../../../media/cards.js";
import type { System } from "../../stages/system.js";
import { CARGO_ID, type Cargo, unload } from "../cargo.js";
import { Desk } from "../desk.js";
import { byId, onClick, setText } from "./dom.js";
import { MediaView } from "./media.js";
import { Motor } from "./motor.js";
import { Panel } from "./panel.js";
import { PrinterView } from "./printer.js";
import { ReaderView } from "./reader.js";
import { TypewriterView } from "./typewriter.js";

const isChecked = (id: string): boolean => byId<HTMLInputElement>(id).checked;

class MachineRoom {
  private readonly typewriter = new TypewriterView();
  private readonly printer = new PrinterView();
  private readonly desk: Desk;
  private readonly motor: Motor;
  private readonly views: readonly { draw(): void }[];
  /** A deck has been fed whose printout has not yet been brought into view. */
  private awaitsPrintout = false;

  constructor(system: System) {
    const { typewriter, printer } = this;
    const desk = new Desk(system, {
      typed: (text, byOperator) => {
        this.motor.output += text.length;
        typewriter.add(text, byOperator ? "operator" : "computer");
      },
      printed: (text, number) => {
        this.motor.output += text.length;
        printer.printout.add(text, number);
      },
      notice: (text) => this.note(text),
    });
    this.desk = desk;
    this.motor = new Motor(
      desk,
      () => this.draw(),
      (error) => this.note(`The emulator has failed: ${error}. AUTOLOAD starts it again.`),
    );
    this.views = [new Panel(desk), printer, new MediaView(desk, (text) => this.note(text))];
    typewriter.attach(desk);
    onClick("abort", () => desk.abortJob());
    onClick("autoload", () => {
      this.note("Autoload.");
      this.autoload();
    });
    // These come after the controls' own listeners, so that whatever those did to the desk takes effect.
    for (const event of ["click", "keydown", "change"]) document.addEventListener(event, () => this.nudge());
    this.autoload();
  }

  /** The cards wait in the reader until the system asks for them. A halted job makes way. */
  run(cards: readonly Card[]): void {
    const { desk } = this;
    if (desk.state === "stopped") desk.go();
    if (desk.state === "halted") desk.abortJob(cards);
    else desk.feed(cards);
    this.awaitsPrintout = true;
    this.nudge();
  }

  private autoload(): void {
    this.desk.autoload(!isChecked("by-hand"));
    this.nudge();
  }

  private note(text: string): void {
    this.typewriter.note(text);
    this.nudge();
  }

  private nudge(): void {
    this.motor.originalSpeed = isChecked("slow");
    this.motor.nudge();
  }

  private draw(): void {
    for (const view of this.views) view.draw();
    this.typewriter.draw(this.desk);
    if (!this.awaitsPrintout || this.desk.state !== "idle") return;
    this.awaitsPrintout = false;
    // Someone who has gone back to the deck is not taken away from it.
    if (document.activeElement?.id !== "deck") this.printer.reveal();
  }
}

const cargo: Cargo = JSON.parse(byId(CARGO_ID).textContent ?? "");
const room = unload(cargo).then((system) => new MachineRoom(system));
room.catch((error) => setText(byId("status"), `This browser cannot run the computer: ${error}`));
new ReaderView(cargo.samples, async (cards) => (await room).run(cards));
