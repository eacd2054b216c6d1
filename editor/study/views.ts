import type { View } from '../view.ts';

export const studyViews: readonly View[] = [
  { id: 'study', title: { en: 'Studies', ru: 'Исследования' }, load: () => import('./study-view.tsx') },
];
