// How far a material can be laid over air before the print fails. docs/support.md gives the reasons.
import type { Job } from '../../data/job.ts';
import { UM_PER_MM } from '../../geometry/region.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';

export interface AirLimits {
  /** A face may lean this far from the vertical, however long it is. */
  leanDeg: number;
  /** The widest step at which a bead still lies on the one below. */
  stepUm: number;
  bridgeUm: number;
  /** How far a ledge of any length may reach past sound plastic. */
  lipUm: number;
  /** How far a short one may. */
  tabUm: number;
}

/** The sooner a bead freezes, and the stiffer it is then, the further it goes. */
const BY_TYPE: [type: RegExp, leanDeg: number, bridgeMm: number, lipMm: number][] = [
  [/^PLA/i, 60, 36, 1.5],
  [/^(PET|PCTG|CPE|ABS|ASA|HIPS)/i, 55, 30, 1.5],
  [/^(TP[UEC]|FLEX)/i, 50, 12, 1],
  [/^/, 50, 20, 1.2],
];
/** A fifth of a bead must lie on the one below. */
const MOST_STEP_SHARE = 0.8;
/** A tab's walls are tied at both ends, so it carries two more lines than a lip. */
const TAB_GAIN_UM = 1000;
/** The rule of thumb, which the paper preset keeps. */
export const PLAIN_LEAN_DEG = 45;
const PLAIN_BRIDGE_MM = 10;
/** Keeps a face at exactly the limiting angle from being supported in patches. */
const ANGLE_SLACK_UM = 25;

/** With an angle, the user's by default, every face that leans further needs support unless it is a bridge. */
export function airLimitsOf({ settings, material }: Job, givenDeg = settings.overhangDeg): AirLimits {
  const [, leanDeg, bridgeMm, lipMm] = BY_TYPE.find(([type]) => type.test(material.type))!;
  const bridgeUm = (settings.maxBridgeMm ?? (settings.study ? PLAIN_BRIDGE_MM : bridgeMm)) * UM_PER_MM;
  if (givenDeg !== undefined || settings.study) {
    return { leanDeg: Math.min(89, givenDeg ?? PLAIN_LEAN_DEG), stepUm: Infinity, bridgeUm, lipUm: 0, tabUm: 0 };
  }
  const lipUm = lipMm * UM_PER_MM;
  const stepUm = MOST_STEP_SHARE * settings.lineWidthMm * UM_PER_MM;
  return { leanDeg, stepUm, bridgeUm, lipUm, tabUm: lipUm + TAB_GAIN_UM };
}

/** How far a layer may reach past the one below without help. */
export function allowanceUm(layers: Layer[], index: number, { leanDeg, stepUm }: AirLimits): number {
  const riseUm = Math.min(thicknessOf(layers[index]), thicknessOf(layers[index - 1])) * UM_PER_MM;
  const leaningUm = riseUm * Math.tan((leanDeg * Math.PI) / 180);
  return Math.round(Math.min(leaningUm, Math.max(riseUm, stepUm)) + ANGLE_SLACK_UM);
}
