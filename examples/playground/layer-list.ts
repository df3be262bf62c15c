import type { LayerConfig, LayerPatch } from 'bitecs-parallax';
import { make } from './dom.js';

export interface LayerActions {
  change(layer: number, patch: LayerPatch): void;
  swap(a: number, b: number): void;
}

/** A row for each layer. The sliders act on the axis that the scene scrolls along. */
export function showLayers(list: HTMLElement, layers: LayerConfig[], axis: 'x' | 'y', actions: LayerActions): void {
  const focused = list.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  list.replaceChildren(...layers.map((_, index) => rowOf(layers, index, axis, actions)));
  if (focused)
    [...list.querySelectorAll<HTMLElement>('[aria-label]')].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
}

function rowOf(layers: LayerConfig[], index: number, axis: 'x' | 'y', { change, swap }: LayerActions): HTMLElement {
  const { id = `layer${index}`, factor = 1, velocity: speed = {}, visible = true } = layers[index];
  const velocity = typeof speed === 'number' ? { x: speed, y: speed } : speed;
  const checkbox = make('input', { type: 'checkbox', checked: visible, ariaLabel: `Show ${id}` });
  checkbox.onchange = () => change(index, { visible: checkbox.checked });

  const slider = (
    label: string,
    value: number,
    [min, max, step]: number[],
    patchOf: (value: number) => LayerPatch,
  ): HTMLElement => {
    const input = make('input', {
      type: 'range',
      min: `${Math.min(min, value)}`,
      max: `${Math.max(max, value)}`,
      step: `${step}`,
      ariaLabel: `${label} of ${id}`,
    });
    input.valueAsNumber = value;
    const shown = make('span', { className: 'value' }, `${Number(value.toFixed(2))}`);
    input.oninput = () => {
      shown.textContent = input.value;
      change(index, patchOf(input.valueAsNumber));
    };
    return make('label', { className: 'slider' }, label, input, shown);
  };
  const move = (text: string, label: string, to: number): HTMLElement =>
    make(
      'button',
      {
        type: 'button',
        ariaLabel: `${label} ${id}`,
        title: label,
        disabled: !layers[to],
        onclick: () => swap(index, to),
      },
      text,
    );

  const isPair = typeof factor === 'object';
  return make(
    'li',
    { className: 'layer' },
    make('label', { className: 'name', title: id }, checkbox, ' ', id),
    slider('Factor', isPair ? (factor[axis] ?? 1) : factor, [0, 2, 0.01], (value) => ({
      factor: isPair ? { ...factor, [axis]: value } : value,
    })),
    slider('Speed', velocity[axis] ?? 0, [-300, 300, 1], (value) => ({ velocity: { ...velocity, [axis]: value } })),
    make('span', { className: 'moves' }, move('↑', 'Send back', index - 1), move('↓', 'Bring forward', index + 1)),
  );
}
