import { computed, onBeforeUnmount, onMounted, shallowRef, watch, watchEffect, type ShallowRef } from 'vue';
import { idOf } from '../../core/basics/memo.ts';
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { Feature } from '../../core/data/moves.ts';
import type { Bed } from '../../core/data/printer.ts';
import { themeColour } from '../styles/colours.ts';
import type { ObjectInput, ShownObject } from './object-layers.ts';
import { HOME_ANGLES } from './orbit.ts';
import type { PathMarks } from './path-marks.ts';
import type { Shading } from './shading.ts';
import type { Stage } from './stage.ts';
import type { LineRange } from './toolpath-layers.ts';

interface ShownBeads {
  preview: ToolpathPreview;
  shading: Shading;
  hidden: ReadonlySet<number>;
}

interface Content {
  bed(): Bed;
  objects(): ShownObject[];
  fitsBed(): boolean;
  /** The view goes back to its usual angles when this changes. */
  subject(): unknown;
  beads(): ShownBeads | undefined;
  pathMarks(): PathMarks | undefined;
  lines(): LineRange | undefined;
  picking(): boolean;
  input: ObjectInput;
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
  const preview = computed(() => content.beads()?.preview);
  const hidden = computed(() => content.beads()?.hidden);
  const placement = computed(() =>
    JSON.stringify(content.objects().map(({ mesh, pose, positionMm }) => [idOf(mesh), pose, positionMm])),
  );

  watchEffect(() => {
    const colours = { plate: themeColour('bed'), grid: themeColour('bed-grid'), backdrop: themeColour('scene') };
    stage.value?.showBed(content.bed(), colours);
  });
  watch([stage, content.objects], ([now, objects]) => {
    now?.objects.show(objects);
    now?.redraw();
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
  watch([stage, preview, content.fitsBed, placement], ([now, paths, fitsBed]) =>
    now?.setSubject(() =>
      paths ? printedPoints(paths) : now.objects.pointsInView(fitsBed ? content.bed() : undefined),
    ),
  );
  watch(content.subject, () => stage.value?.lookFrom(HOME_ANGLES));
  watch(
    () => content.objects().length,
    () => stage.value?.fit(),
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
    if (canvas.value) stage.value = new Stage(canvas.value, content.input);
  });
  onBeforeUnmount(() => stage.value?.dispose());
  follow(stage, content);
  return stage;
}
