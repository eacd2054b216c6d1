import type { View } from '../view.ts';

export const reportViews: readonly View[] = [
  { id: 'report', title: { en: 'Report', ru: 'Отчёт' }, load: () => import('./report-view.tsx') },
];
