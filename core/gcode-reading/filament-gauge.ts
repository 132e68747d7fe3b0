/** Filament used, as slicers count it: the furthest that each tool's was ever fed. Retracting and priming use none. */
export class FilamentGauge {
  usedMm = 0;
  /** `usedMm`, less what the tool in use has pulled back. */
  netMm = 0;
  private tool = 0;
  private usedAtChangeMm = 0;
  private readonly parked = new Map<number, { usedMm: number; retractedMm: number }>();

  get usedByToolMm(): [tool: number, usedMm: number][] {
    this.changeTool(this.tool);
    return [...this.parked].map(([tool, { usedMm }]) => [tool, usedMm]);
  }

  feed(filamentMm: Float64Array, from: number, to: number): void {
    let { usedMm, netMm } = this;
    for (let i = from; i < to; i++) {
      netMm += filamentMm[i];
      if (netMm > usedMm) usedMm = netMm;
    }
    this.usedMm = usedMm;
    this.netMm = netMm;
  }

  changeTool(tool: number): void {
    const { parked, usedMm } = this;
    parked.set(this.tool, {
      usedMm: (parked.get(this.tool)?.usedMm ?? 0) + usedMm - this.usedAtChangeMm,
      retractedMm: usedMm - this.netMm,
    });
    this.tool = tool;
    this.usedAtChangeMm = usedMm;
    this.netMm = usedMm - (parked.get(tool)?.retractedMm ?? 0);
  }
}
