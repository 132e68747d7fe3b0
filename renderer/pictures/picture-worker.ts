import type { Mesh } from '../../core/data/part.ts';
import type { Pose } from '../../core/data/pose.ts';
import { renderPose } from '../../core/pictures/render-pose.ts';

/** The mesh comes only when it differs from the last request's. */
export interface PictureRequest {
  mesh?: Mesh;
  pose: Pose;
  sizePx: number;
}

let mesh: Mesh;

onmessage = ({ data }: MessageEvent<PictureRequest>): void => {
  mesh = data.mesh ?? mesh;
  const pixels = renderPose(mesh, data.pose, data.sizePx, data.sizePx) as ImageDataArray;
  postMessage(new ImageData(pixels, data.sizePx), { transfer: [pixels.buffer] });
};
