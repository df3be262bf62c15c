import type { Signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Session } from '../editing/session.js';
import type { FileDrop } from '../file-drop/file-drop.js';
import type { PointerTools } from '../preview/pointer-tools.js';
import type { Preview } from '../preview/preview.js';

export const TABS = ['Layers', 'Layer', 'Scene', 'JSON'] as const;
export type Tab = (typeof TABS)[number];

/** The objects that the page's components share. */
export interface Editor {
  session: Session;
  preview: Preview;
  pointerTools: PointerTools;
  fileDrop: FileDrop;
  /** The tab that the side panel shows. */
  tab: Signal<Tab>;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  return useContext(EditorContext) as Editor;
}

export type PickOptions = Partial<Pick<HTMLInputElement, 'multiple' | 'webkitdirectory' | 'accept'>>;

/** Opens the browser's file picker. */
export function pickFiles(onPick: (files: File[]) => void, options: PickOptions): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  input.onchange = () => onPick([...(input.files ?? [])]);
  input.click();
}
