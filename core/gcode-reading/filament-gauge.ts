/** Filament used, as slicers count it: the furthest it was ever fed. Retracting and priming use none. */
export class FilamentGauge {
  usedMm = 0;
  /** Fed, less pulled back. */
  netMm = 0;

  feed(filamentMm: Float64Array, from: number, to: number): void {
    let { usedMm, netMm } = this;
    for (let i = from; i < to; i++) {
      netMm += filamentMm[i];
      if (netMm > usedMm) usedMm = netMm;
    }
    this.usedMm = usedMm;
    this.netMm = netMm;
  }
}
