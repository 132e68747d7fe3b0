// The package's own `types` entry names a file that it does not ship.
declare module 'clipper2-wasm' {
  import type { MainModule } from 'clipper2-wasm/dist/clipper2z.js';
  export default function createClipper(): Promise<MainModule>;
}
