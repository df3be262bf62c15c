/// <reference types="node" />
export {
  type BenchmarkOptions,
  type BenchmarkReport,
  benchmark,
  type LayerCost,
  type Timing,
} from './benchmark.js';
export { type OpenSceneOptions, openScene } from './open-scene.js';
