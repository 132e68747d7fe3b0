import { encode as encodePng } from 'fast-png';
import qoi from 'qoijs';
import type { Mesh } from '../data/part.ts';
import type { Pose } from '../data/pose.ts';
import type { Thumbnail } from '../data/printer.ts';
import { renderPose } from '../pictures/render-pose.ts';

/** A multiple of three, so that only the last line is padded. It makes 76 characters. */
const BYTES_PER_LINE = 57;

export function thumbnailBytes(
  mesh: Mesh,
  pose: Pose,
  { format, widthPx: width, heightPx: height }: Thumbnail,
): Uint8Array {
  const data = renderPose(mesh, pose, width, height);
  return format === 'png'
    ? encodePng({ width, height, data })
    : new Uint8Array(qoi.encode(data, { width, height, channels: 4, colorspace: 0 }));
}

/** One picture of the posed part, as the comment block that hosts and firmware look for. */
export function thumbnailBlock(mesh: Mesh, pose: Pose, thumbnail: Thumbnail): string {
  const { format, widthPx: width, heightPx: height } = thumbnail;
  const bytes = thumbnailBytes(mesh, pose, thumbnail);
  const tag = format === 'png' ? 'thumbnail' : 'thumbnail_QOI';
  let block = `;\n; ${tag} begin ${width}x${height} ${4 * Math.ceil(bytes.length / 3)}\n`;
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    block += `; ${btoa(String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_LINE)))}\n`;
  }
  return `${block}; ${tag} end\n;\n`;
}
