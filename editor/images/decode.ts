/** @param scale how many texels to draw for each px of the image's natural size */
export async function decodeImage(file: Blob, scale = 1): Promise<HTMLCanvasElement> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(scale * image.naturalWidth),
    height: Math.ceil(scale * image.naturalHeight),
  });
  canvas.getContext('2d', { willReadFrequently: true })?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}
