import { counted, rangeOf, rounded } from '../basics/phrases.ts';
import { bedCentreMm } from '../data/bed.ts';
import type { Job, Settings } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import type { PlacedPart } from '../data/plate.ts';
import { placedPositions, posedPositions } from '../data/pose.ts';
import type { VariantSpec } from '../data/variant.ts';
import { IDENTITY } from '../reading/three-mf/transform.ts';
import { bandsOf, needsProfile, usualLayerMm } from './layer-bands.ts';
import { package3mf } from './package-3mf.ts';
import { checkPlateSize } from './plate-size.ts';
import type { ObjectSettings } from './slicer-keys.ts';
import { slicerEntries } from './slicer-settings.ts';

export interface HandoffObject extends PlacedPart {
  /** With its fill and layering. */
  pose: VariantSpec;
  layerTopsMm: number[];
}

export interface Handoff {
  bytes: Uint8Array;
  notes: string[];
}

/** With its pose in its vertices. */
type Baked = HandoffObject & { positionsMm: Float64Array };

function settingsOf({ part, pose, layerTopsMm, positionsMm }: Baked, { printer, settings }: Job): ObjectSettings {
  const heightMm = positionsMm.reduce((highest, value, i) => (i % 3 === 2 && value > highest ? value : highest), 0);
  const bands = bandsOf(layerTopsMm, heightMm, printer.maxLayerMm);
  return {
    name: part.name,
    triangles: part.mesh.triangles.length / 3,
    bands,
    hasProfile: needsProfile(bands, layerTopsMm, pose.layering),
    fill: pose.fill,
    slopeDeg: ((pose.slope % 180) + 180) % 180,
    settings,
  };
}

/** As text too, since some slicers take nothing from a 3MF but its shape. */
function describeSettings({ bands, hasProfile, fill, slopeDeg }: ObjectSettings): string {
  const thicknessesMm = hasProfile ? bands.map(({ layerMm }) => layerMm) : [usualLayerMm(bands)];
  const name = fill === 'zigzag' ? 'rectilinear' : fill;
  const pattern = fill === 'contour' ? 'concentric fill' : `${name} fill at ${rounded(slopeDeg)}°`;
  return `${rangeOf(thicknessesMm)} mm layers and ${pattern}`;
}

function describeAll(objects: ObjectSettings[]): string {
  if (objects.length === 1) return `The 3MF holds the pose, ${describeSettings(objects[0])}.`;
  const each = new Set(objects.map((object) => `${object.name}: ${describeSettings(object)}.`));
  return [`The 3MF holds ${counted(objects.length, 'object')}, posed and placed.`, ...each].join(' ');
}

function presetsNote({ support, brim }: Settings): string {
  const left = [
    'Walls',
    'fill density',
    ...(support === 'auto' ? ['supports'] : []),
    ...(brim === 'auto' ? ['brim'] : []),
  ];
  return `${left.join(', ')} and speeds come from the slicer's own presets, so its time will differ.`;
}

function lossesOf({ printer, settings }: Job, { pose, layerTopsMm }: HandoffObject, own: ObjectSettings): string[] {
  const losses: string[] = [];
  if (pose.layering === 'local') {
    losses.push(
      'Local merging has no exact equivalent, so only whole layers are merged and the print takes longer. ' +
        'The nearest setting is "Combine infill every" in PrusaSlicer, or "Infill combination" in OrcaSlicer.',
    );
  }
  if (layerTopsMm.some((topMm, i) => topMm - (layerTopsMm[i - 1] ?? 0) > printer.maxLayerMm + 1e-6)) {
    losses.push(`Layers thicker than the nozzle can lay (${printer.maxLayerMm} mm) were divided into equal ones.`);
  }
  if (!own.hasProfile && own.bands.length > 2) {
    losses.push('The slicer ends on a whole layer, so the top may be up to half a layer off its true height.');
  }
  if (pose.fill === 'contour') losses.push('Solid layers inside the part stay rectilinear in the slicer.');
  else if (settings.study)
    losses.push('The slicer keeps one slope in sparse fill only: solid layers turn 90° each time.');
  return losses;
}

function handoffOf(objects: Baked[], job: Job): Handoff {
  const settings = objects.map((object) => settingsOf(object, job));
  const description = describeAll(settings);
  const model = {
    title: [...new Set(settings.map(({ name }) => name))].join(', '),
    description,
    objects: objects.map(({ part, positionsMm }) => ({ name: part.name, positionsMm, triangles: part.mesh.triangles })),
    items: objects.map(({ positionMm }, object) => ({
      object,
      transform: [...IDENTITY.slice(0, 9), ...positionMm, 0],
    })),
  };
  const notes = [
    description,
    ...new Set(objects.flatMap((object, i) => lossesOf(job, object, settings[i]))),
    `Set the slicer's first layer height to ${rounded(settings[0].bands[0].layerMm)} mm, or every layer above it ` +
      `shifts. Its lines are ${rounded(job.settings.firstLayerWidthMm)} mm wide here.`,
    presetsNote(job.settings),
    'Tested with PrusaSlicer 2.5. OrcaSlicer is untested, and Bambu Studio keeps only the pose.',
  ];
  return { bytes: package3mf(model, slicerEntries(settings)), notes };
}

/** A 3MF with the pose baked into its vertices, and with the layers and fill as the object's own settings. */
export function handoff3mf(part: Part, job: Job, spec: VariantSpec, layerTopsMm: number[]): Handoff {
  const positionsMm = posedPositions(part.mesh.positionsMm, spec);
  return handoffOf([{ part, pose: spec, layerTopsMm, positionsMm, positionMm: bedCentreMm(job.printer.bed) }], job);
}

/** The same for one plate: each object where it is printed, with its own layers and fill. */
export function plate3mf(objects: HandoffObject[], job: Job): Handoff {
  checkPlateSize(objects);
  const baked = objects.map((object) => ({
    ...object,
    positionsMm: placedPositions(object.part.mesh.positionsMm, object.pose),
  }));
  return handoffOf(baked, job);
}
