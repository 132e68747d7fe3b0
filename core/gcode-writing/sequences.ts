// Everything that moves the machine before and after the move stream. A printer's own code is wrapped in whatever it
// leaves out, so that no profile can print cold or unhomed, or leave a heater on.
import { bedCentreMm } from '../data/bed.ts';
import type { Job } from '../data/job.ts';
import { limitCommands } from './limits.ts';
import { PARK_LIFT_MM, placeholdersFor, type BuildOutline } from './placeholders.ts';
import { purgeLine, type PurgeLine } from './purge.ts';
import { surveyCode, type Heater, type Survey } from './survey.ts';
import { fillTemplate } from './template.ts';
import { commentText, decimal, feedWord } from './words.ts';

/** Above the bed's clips, on the way to the purge line. */
const APPROACH_MM = 2;
/** Above the purge line or first layer, on the way to the print. */
const CLEARANCE_MM = 0.6;
const Z_SPEED_MM_S = 10;

function ownCode(job: Job, build: BuildOutline, purge: PurgeLine, stage: 'start' | 'end'): string {
  const what = `the ${stage} code of ${commentText(job.printer.name)}`;
  return fillTemplate(job.printer[`${stage}Code`], placeholdersFor(job, build, purge, stage), what).trim();
}

function textOf(lines: (string | false)[]): string {
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function waitFor(command: 'M109' | 'M190', targetC: number, heater?: Heater): string | false {
  const done = heater?.reached && heater.targetC === targetC;
  return !done && targetC > 0 && `${command} S${decimal(targetC)}`;
}

function before({ printer, material }: Job, own: Survey): (string | false)[] {
  // A macro that is told the temperature heats the bed in its own time.
  const heatsBed = own.bed.targetC !== undefined || (own.callsMacro && /bed_temperature/.test(printer.startCode));
  // Marlin skips a line that it does not know, so there a stray word must not pass for a macro that homes.
  const homes = own.homes || (own.callsMacro && printer.motion.firmware !== 'marlin');
  return [
    ...(printer.writeLimits ? limitCommands(printer.motion) : []),
    'G90',
    'M107',
    !heatsBed && waitFor('M190', material.firstLayerBedC),
    !homes && 'G28',
    own.extrudesBeforeHeating && waitFor('M109', material.firstLayerNozzleC),
  ];
}

function filamentMove({ printer }: Job, direction: 1 | -1): string | false {
  const { lengthMm, speedMmS } = printer.retraction;
  return lengthMm > 0 && `G1 E${decimal(direction * lengthMm, 5)} ${feedWord(speedMmS)}`;
}

/** As G0, since Moonraker takes the highest `G1 Z` for the height of the print. */
function moveToHeight({ printer }: Job, zMm: number): string {
  return `G0 Z${decimal(Math.min(zMm, printer.bed.z))} ${feedWord(Z_SPEED_MM_S)}`;
}

function approach(job: Job, { fromMm: [x, y] }: PurgeLine): string[] {
  return [
    moveToHeight(job, APPROACH_MM),
    `G1 X${decimal(x)} Y${decimal(y)} ${feedWord(job.settings.speedsMmS.travel)}`,
  ];
}

function purging(job: Job, { toMm: [x, y], heightMm, widthMm, filamentMm, speedMmS }: PurgeLine): (string | false)[] {
  return [
    moveToHeight(job, heightMm),
    // The last print ended retracted.
    filamentMove(job, 1),
    `;HEIGHT:${decimal(heightMm)}`,
    `;WIDTH:${decimal(widthMm)}`,
    `G1 X${decimal(x)} Y${decimal(y)} E${decimal(filamentMm, 5)} ${feedWord(speedMmS)}`,
  ];
}

/** Ends in G90 and M83, hot, primed, retracted and lifted clear, with the flow and speed factors at 100 %. */
export function startCode(job: Job, build: BuildOutline): string {
  const { printer, material } = job;
  const purge = purgeLine(job, build);
  const code = ownCode(job, build, purge, 'start');
  const own = surveyCode(code);
  const purges = printer.purge !== 'none';
  return textOf([
    ';TYPE:Custom',
    ...before(job, own),
    code,
    'G90',
    'M83',
    'M220 S100',
    'M221 S100',
    // Full heat comes last, over the purge line, so that the nozzle oozes there.
    ...(purges ? approach(job, purge) : []),
    own.bed.targetC !== undefined || own.callsMacro ? waitFor('M190', material.firstLayerBedC, own.bed) : false,
    waitFor('M109', material.firstLayerNozzleC, own.nozzle),
    'G92 E0',
    ...(purges ? purging(job, purge) : []),
    filamentMove(job, -1),
    moveToHeight(job, build.firstLayerMm + CLEARANCE_MM),
  ]);
}

/** Ends clear of the print, with both heaters and the fan off. */
export function endCode(job: Job, build: BuildOutline): string {
  const code = ownCode(job, build, purgeLine(job, build), 'end');
  const own = surveyCode(code);
  return textOf([
    ';TYPE:Custom',
    !own.movesZ && !own.callsMacro && moveToHeight(job, build.heightMm + PARK_LIFT_MM),
    code,
    own.nozzle.targetC !== 0 && 'M104 S0',
    own.bed.targetC !== 0 && 'M140 S0',
    !own.stopsFan && 'M107',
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

export function isPlaceholder(job: Job, name: string): boolean {
  const build = smallBuild(job);
  return placeholdersFor(job, build, purgeLine(job, build), 'start')(name) !== undefined;
}
