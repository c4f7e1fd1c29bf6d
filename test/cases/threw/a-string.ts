class Tank {
  constructor(readonly level: number) {
    if (level < -50) throw "far too empty";
    if (level > 3) throw "overflow";
  }
}

/** @start { level: 1 } */
export const shortfall = ({ level }: { level: number }) => (new Tank(level).level - 5) ** 2;
