// Runs in the browser. Makes the software GPU look like the usual hardware in two ways that pixi takes for granted.

// Pixi sizes its one sprite shader by WebGL's texture units, which here are more than WebGPU's.
for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
  const { getParameter } = prototype;
  prototype.getParameter = function (name) {
    const value = getParameter.call(this, name);
    return name === this.MAX_TEXTURE_IMAGE_UNITS ? Math.min(value, 16) : value;
  };
}

// Older pixi always asks for a bgra8unorm canvas, which this GPU would have to convert.
const preferred = (given) =>
  given?.format === 'bgra8unorm' ? { ...given, format: navigator.gpu.getPreferredCanvasFormat() } : given;

function rewrite(owner, name, change) {
  const original = owner?.prototype[name];
  if (!original) return;
  owner.prototype[name] = function (descriptor) {
    return original.call(this, change(descriptor));
  };
}

export function usePreferredFormat() {
  rewrite(globalThis.GPUCanvasContext, 'configure', preferred);
  rewrite(globalThis.GPUDevice, 'createTexture', preferred);
  rewrite(globalThis.GPUDevice, 'createRenderPipeline', ({ fragment, ...rest }) => ({
    ...rest,
    fragment: { ...fragment, targets: fragment.targets.map(preferred) },
  }));
}
