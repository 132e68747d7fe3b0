// Everything that moves the machine before and after the move stream. A printer's own code is wrapped in whatever it
// leaves out, so that no profile can print cold or unhomed, or leave a heater on. Bambu Lab's is left whole.
import { bedCentreMm } from '../data/bed.ts';
import { filamentAreaMm2 } from '../data/filament-cost.ts';
import type { Job } from '../data/job.ts';
import { printAccelOf } from '../data/motion.ts';
import type { Placeholders } from './expression.ts';
import { accelCommand, advanceCommand, fanCommand, limitCommands, outrunsQuietMode, QUIET_MODE } from './limits.ts';
import { PARK_LIFT_MM, placeholdersFor, type BuildOutline } from './placeholders.ts';
import { purgeLine, type PurgeLine } from './purge.ts';
import { surveyCode, type Heater, type Survey } from './survey.ts';
import { fillTemplate } from './template.ts';
import { commentText, decimal, feedWord } from './words.ts';

type Lines = (string | false)[];

/** Above the bed's clips and the nozzle's ooze, on the way to the purge line. */
const APPROACH_MM = 5;
/** Above the purge line or first layer, on the way to the print. */
const CLEARANCE_MM = 0.6;
const Z_SPEED_MM_S = 10;

function ownCode(job: Job, build: BuildOutline, purge: PurgeLine, stage: 'start' | 'end'): string {
  const what = `the ${stage} code of ${commentText(job.printer.name)}`;
  const code = fillTemplate(job.printer[`${stage}Code`], placeholdersFor(job, build, purge, stage), what);
  // A firmware with no bed heater does not know these commands.
  return (job.printer.maxBedC === 0 ? code.replace(/^[ \t]*M1[49]0\b.*\n?/gim, '') : code).trim();
}

function textOf(lines: Lines): string {
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function waitFor(command: 'M109' | 'M190', targetC: number, heater?: Heater): string | false {
  const done = heater?.reached && heater.targetC === targetC;
  return !done && targetC > 0 && `${command} S${decimal(targetC)}`;
}

function before({ printer, material }: Job, own: Survey): Lines {
  // A macro that is told the temperature heats the bed in its own time.
  const heatsBed = own.bed.targetC !== undefined || (own.callsMacro && /bed_temperature/.test(printer.startCode));
  // Marlin skips a line that it does not know, so there a stray word must not pass for a macro that homes.
  const homes = own.homes || (own.callsMacro && printer.motion.firmware !== 'marlin');
  return [
    'G90',
    'M107',
    !heatsBed && waitFor('M190', material.firstLayerBedC),
    !homes && 'G28',
    own.extrudesBeforeHeating && waitFor('M109', material.firstLayerNozzleC),
  ];
}

function feed(lengthMm: number, speedMmS: number): string | false {
  return Math.abs(lengthMm) > 1e-5 && `G1 E${decimal(lengthMm, 5)} ${feedWord(speedMmS)}`;
}

/** As G0, since Moonraker takes the highest `G1 Z` for the height of the print. */
function moveToHeight({ printer }: Job, zMm: number): string {
  return `G0 Z${decimal(Math.min(zMm, printer.bed.z))} ${feedWord(Z_SPEED_MM_S)}`;
}

function approach(job: Job, { fromMm: [x, y] }: PurgeLine): Lines {
  return [
    moveToHeight(job, APPROACH_MM),
    `G1 X${decimal(x)} Y${decimal(y)} ${feedWord(job.settings.speedsMmS.travel)}`,
  ];
}

function purging(job: Job, own: Survey, { toMm: [x, y], heightMm, widthMm, filamentMm, speedMmS }: PurgeLine): Lines {
  const { printer, material } = job;
  return [
    // The last print ended retracted, unless the filament is newly loaded: so in the air, and no faster than it melts.
    feed(
      printer.retraction.lengthMm + printer.endRetractionMm + own.retractedMm,
      material.maxFlowMm3S / filamentAreaMm2(printer),
    ),
    moveToHeight(job, heightMm),
    `;HEIGHT:${decimal(heightMm)}`,
    `;WIDTH:${decimal(widthMm)}`,
    `G1 X${decimal(x)} Y${decimal(y)} E${decimal(filamentMm, 5)} ${feedWord(speedMmS)}`,
  ];
}

function after(job: Job, own: Survey, purge: PurgeLine | undefined): Lines {
  const { printer, material } = job;
  return [
    outrunsQuietMode(printer) && !own.fullTorque && QUIET_MODE.off,
    own.startsFan && 'M107',
    'M220 S100',
    `M221 S${decimal(printer.flowPercent)}`,
    // Full heat comes last, over the purge line, so that the nozzle oozes there.
    ...(purge ? approach(job, purge) : []),
    (own.bed.targetC !== undefined || own.callsMacro) && waitFor('M190', material.firstLayerBedC, own.bed),
    waitFor('M109', material.firstLayerNozzleC, own.nozzle),
    'G92 E0',
    ...(purge ? purging(job, own, purge) : []),
  ];
}

/** Ends in G90 and M83, hot, primed, retracted and lifted clear, with the printer's flow and the material's advance. */
export function startCode(job: Job, build: BuildOutline): string {
  const { printer, material } = job;
  const line = purgeLine(job, build);
  const code = ownCode(job, build, line, 'start');
  const own = surveyCode(code);
  const wraps = !printer.bambu;
  const purge = wraps && printer.purge !== 'none' ? line : undefined;
  return textOf([
    ';TYPE:Custom',
    ...(printer.writeLimits ? limitCommands(printer.motion) : []),
    ...(wraps ? before(job, own) : []),
    code,
    'G90',
    'M83',
    ...(wraps ? after(job, own, purge) : [accelCommand(printer, printAccelOf(printer.motion))]),
    material.startCode ?? false,
    material.pressureAdvance !== undefined && advanceCommand(printer, material.pressureAdvance),
    feed((purge ? 0 : own.retractedMm) - printer.retraction.lengthMm, printer.retraction.speedMmS),
    moveToHeight(job, build.firstLayerMm + CLEARANCE_MM),
  ]);
}

/** Ends clear of the print, with both heaters and the fan off, and the acceleration and flow as they were. */
export function endCode(job: Job, build: BuildOutline): string {
  const { printer, material } = job;
  const code = ownCode(job, build, purgeLine(job, build), 'end');
  const own = surveyCode(code);
  const usualMmS2 = printAccelOf(printer.motion);
  return textOf([
    ';TYPE:Custom',
    // The head is there already. A Moonraker that does not know Tiltwise reads the print's height from this.
    !printer.bambu && `G1 Z${decimal(build.heightMm)} ${feedWord(Z_SPEED_MM_S)}`,
    Object.values(printer.accelsMmS2).some((accel) => accel < usualMmS2) && accelCommand(printer, usualMmS2),
    printer.flowPercent !== 100 && 'M221 S100',
    Boolean(material.auxFanPercent) && 'M106 P2 S0',
    !own.movesZ && !own.callsMacro && moveToHeight(job, build.heightMm + PARK_LIFT_MM),
    code,
    own.nozzle.targetC !== 0 && 'M104 S0',
    own.bed.targetC !== 0 && printer.maxBedC !== 0 && 'M140 S0',
    !own.stopsFan && fanCommand(printer, 0),
    outrunsQuietMode(printer) && !code.includes(QUIET_MODE.on) && `M400\n${QUIET_MODE.on}`,
  ]);
}

function smallBuild({ printer, settings }: Job): BuildOutline {
  const [x, y] = bedCentreMm(printer.bed);
  const footprint = { minXMm: x - 1, minYMm: y - 1, maxXMm: x + 1, maxYMm: y + 1 };
  return { layerCount: 1, firstLayerMm: settings.layerMm, heightMm: settings.layerMm, footprint };
}

/** Tries both sequences, so that a placeholder that cannot be filled is refused before any search. */
export function checkSequences(job: Job): void {
  startCode(job, smallBuild(job));
  endCode(job, smallBuild(job));
}

/** What start code is told of a small build. */
export function trialPlaceholders(job: Job): Placeholders {
  const build = smallBuild(job);
  return placeholdersFor(job, build, purgeLine(job, build), 'start');
}
