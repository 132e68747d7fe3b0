import { renderPose } from '../../core/gcode/render-pose.ts';
import type { Pose } from '../../core/orienting/pose.ts';
import type { Mesh } from '../../core/reading/part.ts';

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
