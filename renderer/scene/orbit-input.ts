import { panned, turned, zoomed, type Orbit } from './orbit.ts';

export interface Grip {
  moveTo(xPx: number, yPx: number): void;
  release(isKept: boolean): void;
}

interface OrbitTarget {
  steer(change: (orbit: Orbit) => Orbit): void;
  /** A click without a drag, or Enter for the centre of the view. */
  choose(xPx: number, yPx: number, withModifier: boolean): void;
  /** Undefined if nothing there can be dragged, so that the drag steers the view. */
  grab(xPx: number, yPx: number): Grip | undefined;
  /** Where a click would choose. Undefined while dragging, or once the pointer has left. */
  point(atPx: [x: number, y: number] | undefined): void;
}

const DEGREES_PER_PX = 0.4;
const CLICK_SLACK_PX = 4;
const KEY_STEP_PX = 25;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOM_KEYS: Record<string, number> = { '+': 0.8, '=': 0.8, '-': 1.25 };

/** Babylon's own camera inputs need a running render loop; these ask for a frame only when something moves. */
export function attachOrbitInput(canvas: HTMLCanvasElement, target: OrbitTarget): void {
  let drag: { xPx: number; yPx: number; moved: boolean; grip?: Grip } | undefined;

  function move(dxPx: number, dyPx: number, slide: boolean): void {
    target.steer((orbit) =>
      slide
        ? panned(orbit, -dxPx / canvas.clientHeight, dyPx / canvas.clientHeight)
        : turned(orbit, -dxPx * DEGREES_PER_PX, dyPx * DEGREES_PER_PX),
    );
  }

  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    drag = { xPx: event.clientX, yPx: event.clientY, moved: false };
  };
  canvas.onpointermove = ({ clientX, clientY, offsetX, offsetY, buttons, shiftKey }) => {
    target.point(drag?.moved ? undefined : [offsetX, offsetY]);
    if (!drag || (!drag.moved && Math.hypot(clientX - drag.xPx, clientY - drag.yPx) < CLICK_SLACK_PX)) return;
    const [dxPx, dyPx, slide] = [clientX - drag.xPx, clientY - drag.yPx, buttons !== 1 || shiftKey];
    const grip = drag.moved || slide ? drag.grip : target.grab(offsetX - dxPx, offsetY - dyPx);
    if (grip) grip.moveTo(offsetX, offsetY);
    else move(dxPx, dyPx, slide);
    drag = { xPx: clientX, yPx: clientY, moved: true, grip };
  };
  canvas.onpointerup = (event) => {
    const withModifier = event.ctrlKey || event.metaKey || event.shiftKey;
    if (drag?.moved === false && event.button === 0) target.choose(event.offsetX, event.offsetY, withModifier);
    drag?.grip?.release(true);
    drag = undefined;
  };
  canvas.onpointerleave = () => target.point(undefined);
  canvas.onpointercancel = () => {
    drag?.grip?.release(false);
    drag = undefined;
  };
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onwheel = (event) => {
    event.preventDefault();
    const { clientWidth, clientHeight } = canvas;
    const rightShare = (event.offsetX - clientWidth / 2) / clientHeight;
    // A pinch on a touchpad arrives as small wheel steps with Ctrl held.
    const factor = Math.exp(Math.max(-0.3, Math.min(0.3, event.deltaY * (event.ctrlKey ? 0.01 : 0.0015))));
    target.steer((orbit) => zoomed(orbit, factor, rightShare, 0.5 - event.offsetY / clientHeight));
  };
  canvas.onkeydown = (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey) return;
    if (key in ARROWS) move(ARROWS[key][0] * KEY_STEP_PX, ARROWS[key][1] * KEY_STEP_PX, event.shiftKey);
    else if (key in ZOOM_KEYS) target.steer((orbit) => zoomed(orbit, ZOOM_KEYS[key]));
    else if (key === 'Enter') target.choose(canvas.clientWidth / 2, canvas.clientHeight / 2, false);
    else return;
    event.preventDefault();
  };
}
