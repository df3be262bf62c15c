import * as v from 'valibot';
import { type commonEntries, layerSchema, liveSpawnerEntries } from '../../config/common-options.js';
import { type Input, list, object, positive, range } from '../../config/values.js';
import { flightEntries } from '../../pieces/flight-options.js';
import { type PieceConfig, pieceEntries, pieceOrName } from '../../pieces/options.js';

export const weatherPieceEntries = { ...pieceEntries, ...flightEntries };
const pieceObject = object(weatherPieceEntries);

/** The options of a piece of weather. */
export interface WeatherPieceConfig extends PieceConfig, Input<typeof flightEntries> {}

export type WeatherPiece = v.InferOutput<typeof pieceObject>;

export const weatherPieceSchema: v.GenericSchema<string | WeatherPieceConfig, WeatherPiece> = pieceOrName(pieceObject);

const weatherEntries = {
  /** Weather fills every view with pieces that drift without end, such as rain, snow or stars. Required. */
  kind: v.literal('weather'),
  /** What weather is made of: image names or pieces, in the shares of their weights. Required. */
  pieces: list(weatherPieceSchema),
  /** Weather has about one piece to a square with this side, in px at zoom 1. Default 60. */
  spacing: v.optional(positive, 60),
  /** Multiplies the size, speed, wind and factor of each piece of weather; above 0, or [min, max]. Default 1. */
  nearness: v.optional(range(positive), 1),
};

export const weatherSchema = layerSchema({ ...weatherEntries, ...liveSpawnerEntries });

/** Rain, snow, dust, embers or stars, at many depths and wherever a camera looks. */
export interface WeatherLayerConfig
  extends Input<typeof commonEntries>,
    Input<typeof liveSpawnerEntries>,
    Input<typeof weatherEntries> {}

export type WeatherOptions = v.InferOutput<typeof weatherSchema>;
