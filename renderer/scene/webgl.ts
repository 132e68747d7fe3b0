let available: boolean | undefined;

export function hasWebGl(): boolean {
  return (available ??= document.createElement('canvas').getContext('webgl2') !== null);
}
