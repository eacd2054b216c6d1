import { inLanguage } from '../../engine/document/fields.ts';
import { subjectTitle } from '../../engine/wording.ts';
import type { GraphDocument } from '../../index.ts';
import { defineCommand } from '../command.ts';
import { builtInGraphs } from '../files/library.ts';
import { readText } from '../files/text.ts';
import { headed, wrapped } from '../print/layout.ts';
import { print, printJson, styled } from '../print/terminal.ts';
import { languageFlag } from '../settings.ts';

export const command = defineCommand({
  operands: ['', 0, 0],
  flags: { ...languageFlag, json: { summary: 'Print JSON' } },
  run(_, { json, lang }) {
    const graphs = builtInGraphs().map(({ id, subject, file }) => {
      const { title, description, source, trust } = JSON.parse(readText(file)) as GraphDocument;
      const words = {
        title: inLanguage(title, lang),
        description: inLanguage(description, lang),
        source: inLanguage(source, lang),
      };
      return { id, subject, ...words, trust: trust && { level: trust.level, note: inLanguage(trust.note, lang) } };
    });
    const linesOf = ({ id, title, trust }: (typeof graphs)[number]): string[] => [
      ...wrapped(`${styled('bold', id)}: ${title ?? ''}`, '    ', '  '),
      ...(trust ? wrapped(`Trust: ${trust.level}. ${trust.note ?? ''}`, '    ') : []),
    ];
    const subjects = [...new Set(graphs.map(({ subject }) => subject))];
    if (json) printJson({ graphs });
    else
      print(
        subjects
          .flatMap((subject) =>
            headed(subjectTitle(subject), graphs.filter((graph) => graph.subject === subject).flatMap(linesOf)),
          )
          .slice(1),
      );
    return 0;
  },
});
