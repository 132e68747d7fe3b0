import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { Bed } from '../../core/data/printer.ts';
import { createBedLayer, type BedColours } from './bed-layer.ts';
import { ObjectLayers, type ObjectInput } from './object-layers.ts';
import { attachOrbitInput, type Grip } from './orbit-input.ts';
import { eyeOf, FIELD_OF_VIEW_RAD, fitted, HOME_ANGLES, type Orbit } from './orbit.ts';
import { ToolpathLayers, type LineRange } from './toolpath-layers.ts';

/** A full frame slower than this makes the stage draw a draft while the view moves. */
const SLOW_FRAME_MS = 70;
/** The legend and the layer slider cover the rest. */
const FREE_WIDTH_SHARE = 0.82;
/** The view counts as moving for this long after its last change. */
const SETTLE_MS = 250;

/** The Babylon scene. It draws only when something has changed, and sets `data-drawing` on the canvas until it has. */
export class Stage {
  readonly objects: ObjectLayers;
  readonly toolpaths: ToolpathLayers;
  private readonly engine: Engine;
  private readonly scene: Scene;
  private readonly camera: TargetCamera;
  private readonly paintBed;
  private readonly resizes = new ResizeObserver(() => this.setSubject(this.subject));
  private orbit: Orbit = { ...HOME_ANGLES, distanceMm: 400, targetMm: [0, 0, 0] };
  private subject?: () => Float32Array;
  /** Until the user pans or zooms, the view follows the subject and the size of the canvas. */
  private following = true;
  private needsFit = true;
  private lines?: LineRange;
  private picking = false;
  private pointerPx?: [x: number, y: number];
  private fullFrameMs = 0;
  private movedAtMs = -Infinity;
  private dirty = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    input: ObjectInput,
  ) {
    Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;
    this.engine = new Engine(canvas, true, { stencil: false, audioEngine: false, canvasTabIndex: 0 }, true);
    this.scene = new Scene(this.engine);
    this.scene.useRightHandedSystem = true;
    this.scene.detachControl();
    this.camera = new TargetCamera('', Vector3.Zero(), this.scene);
    this.camera.fov = FIELD_OF_VIEW_RAD;
    this.camera.upVector = new Vector3(0, 0, 1);
    this.paintBed = createBedLayer(this.scene);
    this.objects = new ObjectLayers(this.scene);
    this.toolpaths = new ToolpathLayers(this.scene);
    attachOrbitInput(canvas, {
      steer: (change) => this.steer(change(this.orbit)),
      point: (atPx) => {
        this.pointerPx = atPx;
        if (this.picking) this.redraw();
      },
      choose: (xPx, yPx, withModifier) => this.lines || input.choose(this.objects.pick(xPx, yPx), withModifier),
      grab: (xPx, yPx) => this.grab(input, xPx, yPx),
    });
    this.engine.onContextRestoredObservable.add(() => this.redraw());
    this.resizes.observe(canvas);
  }

  showBed(bed: Bed, colours: BedColours): void {
    this.scene.clearColor = Color4.FromHexString(colours.backdrop);
    this.paintBed(bed, colours);
    this.redraw();
  }

  /** While picking, the face under the pointer lights up. */
  setPicking(picking: boolean): void {
    this.picking = picking;
    this.redraw();
  }

  /** Shows these lines of the toolpaths, or with none the part. */
  showLines(lines?: LineRange): void {
    if (lines && this.lines) this.movedAtMs = performance.now();
    this.lines = lines;
    this.redraw();
  }

  /** Gives the points that the view is fitted to. */
  setSubject(subject?: () => Float32Array): void {
    this.subject = subject;
    this.needsFit ||= this.following;
    this.redraw();
  }

  fit(): void {
    this.following = this.needsFit = true;
    this.redraw();
  }

  lookFrom(angles: typeof HOME_ANGLES): void {
    this.orbit = { ...this.orbit, ...angles };
    this.fit();
  }

  redraw(): void {
    this.dirty = true;
    if (this.canvas.hasAttribute('data-drawing')) return;
    this.canvas.toggleAttribute('data-drawing', true);
    void this.drawUntilSettled().finally(() => this.canvas.removeAttribute('data-drawing'));
  }

  dispose(): void {
    this.resizes.disconnect();
    this.engine.dispose();
  }

  private steer(orbit: Orbit): void {
    if (orbit.targetMm !== this.orbit.targetMm) this.following = false;
    this.orbit = orbit;
    this.movedAtMs = performance.now();
    this.redraw();
  }

  private grab(input: ObjectInput, xPx: number, yPx: number): Grip | undefined {
    const grip = this.picking ? undefined : this.objects.grab(input, xPx, yPx);
    // A view that followed would slide from under the pointer.
    if (grip) this.following = false;
    return grip;
  }

  private isMoving(): boolean {
    return performance.now() - this.movedAtMs < SETTLE_MS;
  }

  /** A draft is followed by a full frame as soon as the view is still. */
  private async drawUntilSettled(): Promise<void> {
    let showsDraft = false;
    await new Promise(requestAnimationFrame);
    while ((this.dirty || showsDraft) && !this.engine.isDisposed && this.canvas.clientHeight > 0) {
      if (this.dirty || !this.isMoving()) showsDraft = await this.drawFrame();
      else await new Promise(requestAnimationFrame);
    }
  }

  /** Gives whether it was a draft. */
  private async drawFrame(): Promise<boolean> {
    const startMs = performance.now();
    this.aimCamera();
    this.objects.setVisible(!this.lines);
    // Once a frame at most, because picking tests every triangle.
    this.objects.hover(this.picking && this.pointerPx ? this.objects.pick(...this.pointerPx) : undefined);
    const mayDraft = this.isMoving() && this.fullFrameMs > SLOW_FRAME_MS;
    const isDraft = this.toolpaths.show(this.lines, mayDraft, this.orbit.distanceMm);
    // Shaders compile in the background, and a frame drawn before they are ready is drawn again.
    this.dirty = !this.scene.isReady();
    this.engine.beginFrame();
    this.scene.render();
    this.engine.endFrame();
    await this.frameFinished();
    if (!isDraft) this.fullFrameMs = performance.now() - startMs;
    return isDraft;
  }

  /** Waits for the graphics card without blocking the page, so that frames never queue up behind a slow one. */
  private async frameFinished(): Promise<void> {
    const gl = this.canvas.getContext('webgl2')!;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    do await new Promise(requestAnimationFrame);
    while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
    gl.deleteSync(fence);
  }

  private aimCamera(): void {
    const { camera, canvas } = this;
    this.engine.resize();
    const pointsMm = this.needsFit ? this.subject?.() : undefined;
    if (pointsMm?.length) {
      this.orbit = fitted(this.orbit, pointsMm, (FREE_WIDTH_SHARE * canvas.clientWidth) / canvas.clientHeight);
      this.needsFit = false;
    }
    camera.position.set(...eyeOf(this.orbit));
    camera.setTarget(new Vector3(...this.orbit.targetMm));
    camera.minZ = this.orbit.distanceMm / 20;
    camera.maxZ = this.orbit.distanceMm + 3000;
  }
}
