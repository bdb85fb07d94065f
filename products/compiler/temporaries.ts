import { type Address, at, Label, type ObjectCode } from "./object-code.js";

/** Working storage that each statement uses afresh. */
export class Temporaries {
  private readonly start = new Label();
  private used = 0;
  private most = 0;

  take(length: number): Address {
    const address = at(this.start, this.used);
    this.used += length;
    this.most = Math.max(this.most, this.used);
    return address;
  }

  releaseAll(): void {
    this.used = 0;
  }

  /** Reserves as much as the hungriest statement took. */
  reserve(code: ObjectCode): void {
    code.reserve(this.most, this.start);
  }
}
