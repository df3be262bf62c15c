import type { LayerKind } from '../kind.js';
import { WaterLook } from './look.js';
import { liveWaterEntries, type WaterLayerConfig, type WaterOptions, waterSchema } from './options.js';
import { WaterPane } from './pane.js';

export const water: LayerKind<WaterLayerConfig, WaterOptions> = {
  name: 'water',
  options: waterSchema,
  liveOptions: liveWaterEntries,
  moodOptions: ['color', 'reflect', 'ripple'],
  ignoresSeed: true,
  pictures: () => [],

  build(config, builder) {
    const look = new WaterLook(builder.layer, config);
    return {
      surface: { image: builder.color('#fff'), isAnimated: true, showIn: (pane) => new WaterPane(pane, look) },
      control: () => look,
    };
  },
};
