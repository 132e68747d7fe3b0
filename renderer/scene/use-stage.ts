import { computed, onBeforeUnmount, onMounted, shallowRef, watch, watchEffect, type ShallowRef } from 'vue';
import { bedCentreMm } from '../../core/data/bed.ts';
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { Feature } from '../../core/data/moves.ts';
import type { Mesh } from '../../core/data/part.ts';
import type { Pose } from '../../core/data/pose.ts';
import type { Bed } from '../../core/data/printer.ts';
import { themeColour } from '../styles/colours.ts';
import type { Face } from './faces.ts';
import { HOME_ANGLES } from './orbit.ts';
import type { PartMarks } from './part-layer.ts';
import type { PathMarks } from './path-marks.ts';
import type { Shading } from './shading.ts';
import type { Stage } from './stage.ts';
import type { LineRange } from './toolpath-layers.ts';

export interface PosedPart {
  mesh: Mesh;
  pose: Pose;
  marks: PartMarks;
}

interface ShownBeads {
  preview: ToolpathPreview;
  shading: Shading;
  hidden: ReadonlySet<number>;
}

interface Content {
  bed(): Bed;
  part(): PosedPart | undefined;
  beads(): ShownBeads | undefined;
  pathMarks(): PathMarks | undefined;
  lines(): LineRange | undefined;
  picking(): boolean;
  onPick(face: Face): void;
}

/** Without the purge line, which lies far from the part. */
function printedPoints({ endsMm, feature }: ToolpathPreview): Float32Array {
  const first = Math.max(
    0,
    feature.findIndex((kind) => kind !== Feature.custom),
  );
  return endsMm.subarray(6 * first);
}

function follow(stage: ShallowRef<Stage | undefined>, content: Content): void {
  const mesh = computed(() => content.part()?.mesh);
  const preview = computed(() => content.beads()?.preview);
  const hidden = computed(() => content.beads()?.hidden);
  const placement = computed(() => {
    const pose = content.part()?.pose;
    return [pose?.rx, pose?.ry, pose?.rz, ...bedCentreMm(content.bed())].join();
  });
  const partPoints = shallowRef<Float32Array>();

  watchEffect(() => {
    const colours = { plate: themeColour('bed'), grid: themeColour('bed-grid'), backdrop: themeColour('scene') };
    stage.value?.showBed(content.bed(), colours);
  });
  watch([stage, mesh, placement], () => {
    const part = content.part();
    partPoints.value = part && stage.value?.part.place(part.mesh, part.pose, bedCentreMm(content.bed()));
  });
  watch([partPoints, (): unknown => content.part()?.marks], () => {
    const marks = content.part()?.marks;
    if (marks) stage.value?.part.mark(marks);
    stage.value?.redraw();
  });
  watch([stage, content.beads], ([now, beads], [before, earlier]) => {
    if (!now || !beads) return;
    const loaded = now === before && earlier?.preview === preview.value && earlier?.hidden === hidden.value;
    if (!loaded) now.toolpaths.load(beads.preview, beads.hidden);
    now.toolpaths.shade(beads.shading);
    now.redraw();
  });
  watch([stage, content.pathMarks], ([now, marks]) => {
    if (marks) now?.toolpaths.mark(marks);
    now?.redraw();
  });
  watchEffect(() => stage.value?.showLines(content.lines()));
  watchEffect(() => stage.value?.setPicking(content.picking()));
  watchEffect(() => stage.value?.setSubject(preview.value ? printedPoints(preview.value) : partPoints.value));
  watch(
    () => mesh.value ?? preview.value,
    () => stage.value?.lookFrom(HOME_ANGLES),
  );
}

/** Keeps a stage in step with reactive content. Babylon.js loads only now, so that the window opens without it. */
export function useStage(
  canvas: Readonly<ShallowRef<HTMLCanvasElement | null>>,
  content: Content,
): ShallowRef<Stage | undefined> {
  const stage = shallowRef<Stage>();
  onMounted(async () => {
    const { Stage } = await import('./stage.ts');
    if (canvas.value) stage.value = new Stage(canvas.value, content.onPick);
  });
  onBeforeUnmount(() => stage.value?.dispose());
  follow(stage, content);
  return stage;
}
