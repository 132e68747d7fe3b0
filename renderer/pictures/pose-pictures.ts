// Pictures are drawn in software on a worker: they need no WebGL, and a huge mesh cannot freeze the window.
import type { Mesh } from '../../core/data/part.ts';
import type { Pose } from '../../core/data/pose.ts';
import type { PictureRequest } from './picture-worker.ts';

const pictures = new WeakMap<Mesh, Map<string, Promise<ImageData>>>();
/** The worker answers in the order that it is asked. */
const waiting: ((picture: ImageData) => void)[] = [];
let meshOnWorker: Mesh | undefined;

const worker = new Worker(new URL('./picture-worker.ts', import.meta.url), { type: 'module' });
worker.onmessage = ({ data }: MessageEvent<ImageData>): void => waiting.shift()?.(data);
worker.onerror = (): void => waiting.shift()?.(new ImageData(1, 1));

export function posePicture(mesh: Mesh, { rx, ry, rz }: Pose, sizePx: number): Promise<ImageData> {
  const ofMesh = pictures.get(mesh) ?? new Map<string, Promise<ImageData>>();
  pictures.set(mesh, ofMesh);
  const key = [rx, ry, rz, sizePx].join();
  if (!ofMesh.has(key)) {
    const request: PictureRequest = { mesh: mesh === meshOnWorker ? undefined : mesh, pose: { rx, ry, rz }, sizePx };
    worker.postMessage(request);
    meshOnWorker = mesh;
    ofMesh.set(key, new Promise((drawn) => waiting.push(drawn)));
  }
  return ofMesh.get(key)!;
}
