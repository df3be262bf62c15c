import {
  type Buffer,
  type Renderer,
  RendererType,
  type TextureSource,
  type WebGLRenderer,
  type WebGPURenderer,
} from 'pixi.js';
import { pixiIsAtLeast } from '../textures/version.js';

/** Sends a stretch of a buffer's data to the GPU at once, in bytes. Pixi sends all of it whenever it has to create one. */
export type Upload = (buffer: Buffer, offset: number, size: number) => void;

/** Before 8.23 pixi remembers only a buffer's last stretch, or none, so the stretches go to the GPU directly. */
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
    // Pixi keeps no track of this target, and it is no part of the vertex array that happens to be bound.
    gl.bindBuffer(gl.COPY_WRITE_BUFFER, onGpu.buffer);
    gl.bufferSubData(gl.COPY_WRITE_BUFFER, offset, buffer.data, offset / 4, size / 4);
  };
}

export function destroyBuffer(buffer: Buffer): void {
  try {
    buffer.destroy();
  } catch (error) {
    // After a lost WebGL context older pixi frees a buffer once for each context, and throws for all but the live one.
    if (pixiIsAtLeast(23)) throw error;
  }
}

/** Older pixi uploads raw texels, such as our gradients, with whatever premultiplying the last image asked for. */
export function uploadRawTexels({ gl, texture }: WebGLRenderer, source: TextureSource): void {
  if (source.uploadMethodId !== 'buffer' || '_premultiplyAlpha' in texture) return;
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, source.alphaMode === 'premultiply-alpha-on-upload');
  (texture as WebGLRenderer['texture']).initSource(source);
}
