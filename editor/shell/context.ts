import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { Values } from '../compute/computer.ts';
import type { Reading } from '../compute/reading.ts';
import type { Session } from '../model/session.ts';
import type { Bench } from '../model/workbench.ts';
import type { Editor, Shell } from './editor.ts';

export const EditorContext = createContext<Editor>(undefined as never);
/** Apart from the editor's own, so that a component on its way out never sees the next document. */
export const SessionContext = createContext<Session>(undefined as never);

export const useEditor = (): Editor => useContext(EditorContext);
export const useSession = (): Session => useContext(SessionContext);

export function useShell<Part>(select: (shell: Shell) => Part): Part {
  return useStore(useEditor().store, select);
}

export function useBench<Part>(select: (bench: Bench) => Part): Part {
  return useStore(useSession().bench.store, select);
}

export function useValues<Part>(select: (values: Values) => Part): Part {
  return useStore(useSession().computer.store, select);
}

export const useReading = (path: string): Reading | undefined => useValues(({ readings }) => readings.get(path));
