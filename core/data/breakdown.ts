/** Where the time of a build or a G-code file goes. */
export interface TimeBreakdown {
  /** Longest first. Names are `FEATURE_NAMES`, or another slicer's own. */
  features: { name: string; seconds: number; filamentMm: number }[];
  layers: { topMm: number; thicknessMm: number; seconds: number }[];
}

/** Extruded lines for drawing, in machine coordinates and in print order. */
export interface ToolpathPreview {
  /** x, y, z of the start, then of the end, of each line; z is the nozzle's. */
  endsMm: Float32Array;
  /** Indices into `FEATURE_NAMES`. */
  feature: Uint8Array;
  heightMm: Float32Array;
  widthMm: Float32Array;
  /** Length over planned time: what the machine achieves, not the feed asked for. */
  speedMmS: Float32Array;
  /** The first line of each layer in `TimeBreakdown.layers`, then the number of lines. */
  layerStarts: Uint32Array;
}
