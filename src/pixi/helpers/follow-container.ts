import { Container, Matrix, Point } from 'pixi.js';
import { badArgument } from '../../config/errors.js';
import { type ParallaxView, requireView } from '../view/view.js';

/**
 * Makes a camera match a container that the host moves, scales and turns to scroll its own world, such as a
 * pixi-viewport. A layer with factor 1 then lines up with that container's children.
 * @returns a function that stops it
 */
export function followContainer(view: ParallaxView, target: Container, camera?: number): () => void {
  const mounted = requireView(view);
  const { engine } = mounted;
  const viewport = engine.cameras.require(camera);
  if (!(target instanceof Container)) throw badArgument('target', target, 'a pixi Container');
  for (let node: Container | null = mounted.container; node; node = node.parent) {
    if (node === target)
      throw badArgument('target', target, 'a container that the view is not inside of; mount it beside that one');
  }
  const { Camera } = engine.components;
  const [toScreen, fromTarget, point] = [new Matrix(), new Matrix(), new Point()];
  const link = (): void => {
    if (target.destroyed || viewport.removed) return;
    mounted.container.getGlobalTransform(toScreen).invert().append(target.getGlobalTransform(fromTarget));
    const zoom = Math.sqrt(toScreen.a ** 2 + toScreen.b ** 2);
    toScreen.applyInverse(point.set(viewport.x + viewport.width / 2, viewport.y + viewport.height / 2), point);
    if (!(zoom > 0 && Number.isFinite(point.x + point.y))) return;
    Camera.x[viewport.entity] = point.x - viewport.width / 2;
    Camera.y[viewport.entity] = point.y - viewport.height / 2;
    Camera.zoom[viewport.entity] = zoom;
    Camera.rotation[viewport.entity] = 0 - Math.atan2(toScreen.b, toScreen.a);
  };
  const { motions } = engine.cameras;
  motions.links = [...motions.links, link];
  return mounted.onDestroy(() => {
    motions.links = motions.links.filter((other) => other !== link);
  });
}
