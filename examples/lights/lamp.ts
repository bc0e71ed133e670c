/** Stands for the hardware. */
export class Lamp {
  /** From 0 to 100. */
  level = 0;

  setLevel(level: number): void {
    this.level = level;
  }
}
