import {
  type Buffer,
  type Renderer,
  RendererType,
  type TextureSource,
  type WebGLRenderer,
  type WebGPURenderer,
} from 'pixi.js';
import { pixiIsAtLeast } from '../textures/version.js';

/** Uploads a byte range of a buffer to the GPU. Pixi uploads the whole buffer whenever it has to create it. */
export type Upload = (buffer: Buffer, offset: number, size: number) => void;

/** Before 8.23, pixi remembers at most one dirty range per buffer, so the ranges go to the GPU directly. */
export function uploaderFor(renderer: Renderer): Upload {
  if (pixiIsAtLeast(23)) return (buffer, offset, size) => buffer.update(size, offset);
  if (renderer.type === RendererType.WEBGPU) {
    const { gpu, buffer: buffers } = renderer as WebGPURenderer;
    return (buffer, offset, size) =>
      gpu.device.queue.writeBuffer(buffers.getGPUBuffer(buffer), offset, buffer.data.buffer, offset, size);
  }
  return (buffer, offset, size) => {
    const { gl, buffer: buffers } = renderer as WebGLRenderer;
    const onGpu = buffers.getGlBuffer(buffer);
    if (onGpu.updateID !== buffer._updateID) return;
    // Pixi does not track this binding point, and using it does not affect the bound vertex array.
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, onGpu.buffer);
    gl.bufferSubData(gl.COPY_WRITE_BUFFER, offset, buffer.data, offset / 4, size / 4);
  };
}

export function destroyBuffer(buffer: Buffer): void {
  try {
    buffer.destroy();
  } catch (error) {
    // After a lost WebGL context, older pixi frees a buffer once per context, and throws for every context but the live
    // one.
    if (pixiIsAtLeast(23)) throw error;
  }
}

/** Uploads raw texels that have changed. */
export function updateRawTexels(renderer: Renderer, source: TextureSource): void {
  if (renderer.type === RendererType.WEBGL) uploadRawTexels(renderer as WebGLRenderer, source);
  source.update();
}

/** Older pixi uploads raw texels, such as our gradients, with the premultiply setting left over from the last image. */
export function uploadRawTexels({ gl, texture }: WebGLRenderer, source: TextureSource): void {
  if (source.uploadMethodId !== 'buffer' || '_premultiplyAlpha' in texture) return;
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, source.alphaMode === 'premultiply-alpha-on-upload');
  (texture as WebGLRenderer['texture']).initSource(source);
}
