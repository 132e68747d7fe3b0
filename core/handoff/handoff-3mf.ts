import { rangeOf, rounded } from '../basics/phrases.ts';
import { bedCentreMm } from '../data/bed.ts';
import type { Job } from '../data/job.ts';
import type { Part } from '../data/part.ts';
import { posedPositions } from '../data/pose.ts';
import type { VariantSpec } from '../data/variant.ts';
import { bandsOf, type Band } from './layer-bands.ts';
import { package3mf } from './package-3mf.ts';
import { slicerEntries, type ObjectSettings } from './slicer-settings.ts';

/** As text too, since some slicers take nothing from a 3MF but its shape. */
function describeSettings({ bands, fill, slopeDeg }: ObjectSettings): string {
  const thicknessesMm = bands.map(({ layerMm }) => layerMm);
  const pattern = fill === 'contour' ? 'concentric fill' : `rectilinear fill at ${rounded(slopeDeg)}°`;
  return `${rangeOf(thicknessesMm)} mm layers and ${pattern}`;
}

function lossesOf({ printer, settings }: Job, spec: VariantSpec, layerTopsMm: number[], bands: Band[]): string[] {
  const losses: string[] = [];
  if (spec.layering === 'local') {
    losses.push(
      'Local merging has no exact equivalent, so only whole layers are merged and the print takes longer. ' +
        'The nearest setting is "Combine infill every" in PrusaSlicer, or "Infill combination" in OrcaSlicer.',
    );
  }
  if (layerTopsMm.some((topMm, i) => topMm - (layerTopsMm[i - 1] ?? 0) > printer.maxLayerMm + 1e-6)) {
    losses.push(`Layers thicker than the nozzle can lay (${printer.maxLayerMm} mm) were divided into equal ones.`);
  }
  if (spec.fill === 'contour') losses.push('Solid layers inside the part stay rectilinear in the slicer.');
  else if (settings.study)
    losses.push('The slicer keeps one slope in sparse fill only: solid layers turn 90° each time.');
  losses.push(
    `Set the slicer's first layer height to ${rounded(bands[0].layerMm)} mm, or every layer above it shifts.`,
    "Walls, fill density, supports, brim and speeds come from the slicer's own presets, so its time will differ.",
    'Tested with PrusaSlicer 2.5. OrcaSlicer is untested, and Bambu Studio keeps only the pose.',
  );
  return losses;
}

/** A 3MF with the pose baked into its vertices, and with the layers and fill as the object's own settings. */
export function handoff3mf(
  part: Part,
  job: Job,
  spec: VariantSpec,
  layerTopsMm: number[],
): { bytes: Uint8Array; notes: string[] } {
  const { name, mesh } = part;
  const positionsMm = posedPositions(mesh.positionsMm, spec);
  const heightMm = positionsMm.reduce((highest, value, i) => (i % 3 === 2 && value > highest ? value : highest), 0);
  const bands = bandsOf(layerTopsMm, heightMm, job.printer.maxLayerMm);
  const settings: ObjectSettings = {
    name,
    triangles: mesh.triangles.length / 3,
    bands,
    fill: spec.fill,
    slopeDeg: ((spec.slope % 180) + 180) % 180,
    oneSlope: job.settings.study,
  };
  const description = `The 3MF holds the pose, ${describeSettings(settings)}.`;
  const placed = { name, description, positionsMm, triangles: mesh.triangles, atMm: bedCentreMm(job.printer.bed) };
  return {
    bytes: package3mf(placed, slicerEntries(settings)),
    notes: [description, ...lossesOf(job, spec, layerTopsMm, bands)],
  };
}
