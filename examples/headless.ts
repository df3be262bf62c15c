// Scenery with no renderer. Run it with: npx tsx examples/headless.ts
import { createParallaxWorld, defineImages, setCamera, spawnLayers, step, visiblePieces } from 'bitecs-parallax';

const world = createParallaxWorld({ viewport: { width: 800, height: 600 }, seed: 1 });
defineImages(world, { hills: { width: 512, height: 256 }, pine: { width: 60, height: 140 } });
spawnLayers(world, [
  { id: 'hills', image: 'hills', factor: 0.3, align: { y: 1 } },
  {
    id: 'trees',
    kind: 'strip',
    gap: [40, 200],
    pieces: [{ image: 'pine', y: 600, anchor: { y: 1 }, scale: [0.8, 1.4] }],
  },
]);

for (const x of [0, 1e9, 0]) {
  setCamera(world, { x });
  step(world, 1 / 60);
  const shown = visiblePieces(world).map((piece) => `${piece.image} at ${Math.round(piece.x)}`);
  console.log(`camera ${x}: ${shown.join(', ')}`);
}
