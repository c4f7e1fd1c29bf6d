class Packet {
  private view = new DataView(new ArrayBuffer(8));
  send(value: number): number {
    this.view.setFloat64(0, value);
    return this.view.getFloat64(0);
  }
}

/** @start [3, 4] */
export const cost = (a: number, b: number) => (new Packet().send(a) - 1) ** 2 + (a + b) ** 2;
