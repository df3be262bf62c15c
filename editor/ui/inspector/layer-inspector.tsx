import { useSignal } from '@preact/signals';
import type { LayerConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { renameLayer } from '../../editing/layer-commands.js';
import { groundIdOf, kindOf } from '../../editing/layers.js';
import { layerLayoutOf, pieceLayoutOf } from '../../options/sections.js';
import { type Field, layerFields, pieceFields } from '../../options/value-specs.js';
import { fieldsMatching } from '../../options/words.js';
import { useEditor } from '../context.js';
import { TextBox } from '../controls/simple.js';
import { LayerThumbnail } from '../layer-list/layer-thumbnail.js';
import { MoodBanner } from './mood-banner.js';
import { PieceList } from './piece-list.js';
import { Options, Sections } from './sections.js';

/** These options have controls of their own. */
const ELSEWHERE = ['id', 'kind', 'pieces'];
/** These options have no effect in a layer that stands on another. */
const TAKEN_FROM_GROUND = ['factor', 'velocity', 'origin', 'limits', 'align', 'zoomFactor', 'rotationFactor'];
/** These lists differ in length from layer to layer, so they are edited in one layer at a time. */
const LISTS = ['gradient', 'noise', 'frames', 'regions', 'cells', 'area'];

/** The options that all of these layers have. */
function fieldsOf(layers: readonly LayerConfig[], isSearching: boolean): Field[] {
  const isStanding = layers.every((layer) => groundIdOf(layer) !== undefined);
  const leftOut = [
    ...ELSEWHERE,
    ...(isStanding && !isSearching ? TAKEN_FROM_GROUND : []),
    ...(layers.length > 1 ? LISTS : []),
  ];
  const isShared = ({ key, spec }: Field): boolean =>
    layers.every(({ kind }) => layerFields(kind).some((field) => field.key === key && field.spec.type === spec.type));
  return layerFields(layers[0].kind).filter((field) => !leftOut.includes(field.key) && isShared(field));
}

export function LayerInspector(): JSX.Element {
  const { session } = useEditor();
  const search = useSignal('');
  // A search stays from layer to layer, but a new layer should be seen whole.
  useEffect(() => {
    search.value = '';
  }, [session.layers.value.length]);
  const layers = session.selectedLayers.map((index) => session.layers.value[index]);
  if (!session.selection) return <p class="empty">Select a layer, in the list or in the picture, to tune it.</p>;
  const { layer: index, piece: chosenPiece = 0 } = session.selection;
  const [layer] = layers;
  const isFound = search.value.trim() !== '';
  const pieces = layers.length === 1 && 'pieces' in layer ? layer.pieces : undefined;
  const piece = Math.min(chosenPiece, (pieces?.length ?? 1) - 1);
  const ofLayer = layerLayoutOf(fieldsMatching(fieldsOf(layers, isFound), search.value), kindOf(layer), layer);
  const ofPiece = pieceLayoutOf(fieldsMatching(pieces ? pieceFields(kindOf(layer)) : [], search.value));
  const [hasLayerOptions, hasPieceOptions] = [ofLayer, ofPiece].map(
    (each) => each.basics.length + each.sections.length > 0,
  );
  // The section of the layer's kind leads. What a search finds in a piece is more likely to be what was meant.
  const beforePiece = isFound ? 0 : 1;
  const inLayer = { path: ['layers', index], isFound };
  const inPiece = { path: ['layers', index, 'pieces', piece], within: 'Piece', isFound };
  return (
    <div class="inspector">
      <MoodBanner />
      <div class="row heading">
        <LayerThumbnail layer={layer} />
        {layers.length > 1 ? (
          <b>{layers.length} layers</b>
        ) : (
          <TextBox label="Name" value={session.ids.value[index]} set={(name) => renameLayer(session, index, name)} />
        )}
        <input
          type="search"
          aria-label="Find an option"
          placeholder="Find an option"
          value={search.value}
          onInput={({ currentTarget }) => (search.value = currentTarget.value)}
        />
      </div>
      {layers.length > 1 && (
        <p class="help aside">The values are those of {session.ids.value[index]}. An edit goes to all.</p>
      )}
      {!hasLayerOptions && !hasPieceOptions && <p class="empty">No option of this layer matches.</p>}
      <div key={index}>
        {hasPieceOptions && (
          <div class="piece">
            <PieceList index={index} piece={piece} />
            <Options key={piece} fields={ofPiece.basics} {...inPiece} />
          </div>
        )}
        <div class="basics">
          <Options fields={ofLayer.basics} {...inLayer} />
        </div>
        <Sections sections={ofLayer.sections.slice(0, beforePiece)} {...inLayer} />
        <div class="piece" key={piece}>
          <Sections sections={ofPiece.sections} {...inPiece} />
        </div>
        <Sections sections={ofLayer.sections.slice(beforePiece)} {...inLayer} />
      </div>
    </div>
  );
}
