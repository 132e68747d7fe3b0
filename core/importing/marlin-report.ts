// Marlin's answer to M503, as any terminal shows it: commands among headings, behind "echo:", "Recv:" or a time.
import { InputError } from '../basics/errors.ts';
import { PLAIN_START } from '../profiles/plain-code.ts';
import { AXES, numberOf, perAxisKeys, placeIn, sourceOf, type Draft, type Entry, type NamedText } from './draft.ts';

/** By command and letter, such as "M203 X". */
type Report = Map<string, Entry>;

const COMMAND = /(?<![\w.])(M\d{2,3})((?:[ \t\u00a0,;]*[A-FH-LN-Z][-+]?[\d.]+(?:,\d+)?)+)/g;

const PER_AXIS = { maxVelocity: 'M203', maxAccel: 'M201', stepsPerMm: 'M92' };

/** The first value wins: the MK3S lists its stealth limits after its normal ones, and a second extruder follows the first. */
function readReport({ name, text }: NamedText): Report {
  const report: Report = new Map();
  for (const [index, line] of text.toUpperCase().split('\n').entries()) {
    if (/^\W*SEND:/.test(line)) continue;
    if (/\bG20\b/.test(line)) throw new InputError('The report is in inches. Send G21, then M503 again.');
    for (const [, command, words] of line.matchAll(COMMAND)) {
      for (const [, letter, value] of words.matchAll(/([A-Z])([-+]?[\d.]+(?:,\d+)?)/g)) {
        const key = `${command} ${letter}`;
        if (!report.has(key)) report.set(key, { key, value: value.replace(',', '.'), where: placeIn(name, index + 1) });
      }
    }
  }
  return report;
}

function importCorners(draft: Draft, report: Report): void {
  const [deviation, jerk] = [report.get('M205 J'), report.get('M205 X')];
  // A delta reports both, and corners by its jerk.
  if (deviation && !(jerk && report.has('M665 R'))) {
    draft.set('motion.jerk', undefined);
    draft.take('motion.junctionDeviation', deviation);
  } else if (jerk) {
    draft.set('motion.junctionDeviation', undefined);
    // Marlin 1.0 has one jerk for X and Y.
    draft.take('motion.jerk.y', jerk);
    for (const axis of AXES) draft.take(`motion.jerk.${axis}`, report.get(`M205 ${axis.toUpperCase()}`));
    draft.assume(perAxisKeys('jerk'), 'every jerk');
  } else
    throw new InputError('The report has no M205 line with jerk or junction deviation. Copy the whole answer to M503.');
}

function importAccels(draft: Draft, report: Report): void {
  const print = report.get('M204 P');
  // Marlin 1.0 has S for every move, and T for retraction.
  draft.take('motion.printAccel', print ?? report.get('M204 S'));
  draft.take('motion.travelAccel', report.get(print ? 'M204 T' : 'M204 S'));
  draft.take('motion.retractAccel', report.get(print ? 'M204 R' : 'M204 T'));
}

const isOn = (entry: Entry | undefined): entry is Entry => entry !== undefined && numberOf(entry) > 0;

/** The diameter only serves volumetric extrusion. While that is off, many firmwares keep Marlin's example of 3 mm. */
function importFilament(draft: Draft, report: Report, text: string): void {
  const diameter = report.get('M200 D');
  if (!isOn(diameter)) return;
  const isOff = report.has('M200 S')
    ? !isOn(report.get('M200 S'))
    : /settings:?\s*disabled|M200\s*D0+(\.0*)?(?![\d.,])/i.test(text);
  const usedMm = Number(draft.get('filamentDiameterMm') ?? 1.75);
  if (!isOff) {
    draft.take('filamentDiameterMm', diameter);
    const code = draft.get('startCode') ?? PLAIN_START;
    if (typeof code === 'string' && !code.includes('M200'))
      draft.set('startCode', `M200 D0 ; the file gives lengths of filament, not volumes\n${code}`, sourceOf(diameter));
  } else if (Math.abs(numberOf(diameter) - usedMm) > 0.2) {
    draft.warnings.push(
      `The report's filament of ${numberOf(diameter)} mm is from a setting that is off, so ${usedMm} mm is used. If that is wrong, change filamentDiameterMm.`,
    );
  }
}

function importExtras(draft: Draft, report: Report): void {
  const perSecond = (perMinute: number): number => perMinute / 60;
  draft.take('motion.firmwareRetraction.length', report.get('M207 S'));
  draft.take('motion.firmwareRetraction.speed', report.get('M207 F'), perSecond);
  draft.take('motion.firmwareRetraction.extraLength', report.get('M208 S'), (lengthMm) => Math.max(0, lengthMm));
  draft.take('motion.firmwareRetraction.recoverSpeed', report.get('M208 F'), perSecond);
  const levelling = report.get('M420 S');
  if (isOn(levelling) && draft.get('startCode') === undefined) {
    draft.set('startCode', `${PLAIN_START}\nM420 S1 ; homing turns the saved levelling off`, sourceOf(levelling));
  }
  const radius = report.get('M665 R');
  if (!radius) return;
  draft.set('motion.kinematics', 'delta', sourceOf(radius));
  if (draft.get('bed') !== undefined) return;
  draft.setRound(Math.floor(1.6 * numberOf(radius)), 'centre', `Assumed from ${sourceOf(radius)}`);
  draft.take('bed.z', report.get('M665 H'), (homeMm) => Math.floor(0.85 * homeMm));
  draft.bedDoubts.push("A delta's report gives its frame, not its build volume. Check the size of the bed.");
}

export function importMarlinReport(draft: Draft, source: NamedText): void {
  const report = readReport(source);
  if (report.has('M566 X'))
    throw new InputError(
      'This is a RepRapFirmware configuration, which cannot be imported. Write a printer file for it.',
    );
  const speed = report.get('M203 X');
  if (!speed || !report.has('M201 X')) {
    throw new InputError(`The report has no ${speed ? 'M201' : 'M203'} line. Copy the whole answer to M503.`);
  }
  draft.setFirmware('marlin', speed.where);
  for (const [group, command] of Object.entries(PER_AXIS)) {
    const entries = AXES.map((axis) => report.get(`${command} ${axis.toUpperCase()}`));
    if (command === 'M92' && entries.includes(undefined)) continue;
    // A reversed motor can have negative steps.
    for (const [i, axis] of AXES.entries())
      draft.take(`motion.${group}.${axis}`, entries[i], command === 'M92' ? Math.abs : undefined);
  }
  draft.assume(perAxisKeys('maxVelocity', 'maxAccel'), 'every limit');
  importAccels(draft, report);
  importCorners(draft, report);
  importExtras(draft, report);
  importFilament(draft, report, source.text);
}
