// The package ships no types.
declare module 'qoijs' {
  interface Description {
    width: number;
    height: number;
    channels: 3 | 4;
    colorspace: 0 | 1;
  }
  const qoi: { encode(pixels: Uint8Array | Uint8ClampedArray, description: Description): ArrayBuffer };
  export default qoi;
}
