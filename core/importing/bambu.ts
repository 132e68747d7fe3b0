// What sets a Bambu Lab printer apart from other Marlin printers.
import { InputError } from '../basics/errors.ts';
import { quoted } from '../basics/phrases.ts';
import { folded } from '../profiles/nearest.ts';
import type { Draft } from './draft.ts';
import { plateOf } from './orca-names.ts';
import { itemOf, itemsOf, textOf } from './settings.ts';
import type { SlicerSetup } from './slicer-setup.ts';

const MODEL_IDS = new Map([
  ['bambulabp1p', 'C11'],
  ['bambulabp1s', 'C12'],
  ['bambulabx1carbon', 'BL-P001'],
  ['bambulabx1c', 'BL-P001'],
  ['bambulaba1', 'N2S'],
  ['bambulaba1mini', 'N1'],
]);

/** What describes a preset, not a print. */
const NOT_SETTINGS = /^(type|inherits|include|instantiation|setting_id|renamed_from)$/;
/** Heating, flushing, probing and the vibration check. The start code's own moves are timed. */
const PREPARATION_SECONDS = 260;

export function importBambu(draft: Draft, { own, values }: SlicerSetup, plainCode: boolean): void {
  const model = textOf(own.get('printer_model'));
  const start = values.get('start_gcode');
  if (plainCode || !start || !textOf(start) || !textOf(values.get('end_gcode')))
    throw new InputError('A Bambu Lab printer needs its own start and end code. Import a project with that code.');
  const modelId = MODEL_IDS.get(folded(model));
  if (!modelId && itemsOf(own.get('nozzle_diameter')).length > 1)
    throw new InputError(`${quoted(model)} has several nozzles, which Tiltwise cannot drive.`);
  if (!modelId)
    draft.warnings.push(
      `Tiltwise does not know the model id of ${quoted(model)}. Set bambu.modelId if the printer refuses a file.`,
    );
  const settings = [...own.values()].filter(({ key }) => !NOT_SETTINGS.test(key));
  const project = {
    ...Object.fromEntries(settings.map(({ key, value, items }) => [key, items ?? value])),
    name: 'project_settings',
    from: 'project',
  };
  draft.set('bambu', { modelId: modelId ?? '', projectSettings: JSON.stringify(project) }, start.where);
  draft.set('thumbnails', [], 'Its pictures go in the .gcode.3mf');
  draft.set('preparationSeconds', PREPARATION_SECONDS, "Bambu Studio's figure for the P1S");
  const preparation = itemOf(own.get('machine_prepare_compensation_time'));
  draft.take('preparationSeconds', preparation);
  if (!own.has('curr_bed_type')) {
    draft.warnings.push(
      `A preset does not name the plate, so it is taken to be the ${plateOf(own)}. For another, import a project.`,
    );
  }
  draft.warnings.push(
    "Bambu Lab's firmware is closed, so it is timed by Marlin's rules. No file from Tiltwise has been run on one: watch the first print.",
  );
}
