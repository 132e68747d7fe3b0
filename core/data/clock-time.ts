/** How a printer's finished jobs differed from the planner's times. */
export interface ClockCorrection {
  /** Heating, homing and probing. It takes the place of the printer's own allowance. */
  preparationSeconds: number;
  /** Times the planner's time. */
  factor: number;
}

/** From pressing Print to the end of the job. */
export function clockSeconds(plannerSeconds: number, { preparationSeconds, factor }: ClockCorrection): number {
  return preparationSeconds + factor * plannerSeconds;
}

export interface TimedJob {
  name: string;
  /** With the file's own allowance for tool changes. */
  plannerSeconds: number;
  /** The whole job. */
  clockSeconds: number;
  /** From the first extrusion and without pauses, where the host records it. */
  printingSeconds?: number;
}

export interface ClockFit {
  correction: ClockCorrection;
  jobs: (TimedJob & { outlier: boolean })[];
  /** Medians over all the jobs. Before: the planner and the printer's allowance. After: by a fit that left the job out. */
  errorBeforePercent: number;
  errorAfterPercent: number;
  warnings: string[];
}

export interface LearnReport extends ClockFit {
  /** False if the fit predicted no better, and was not kept. */
  saved: boolean;
}
