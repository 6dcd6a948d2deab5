import { readFileSync, writeFileSync } from 'node:fs';
import { excerptOf, type Table } from './report.js';

/**
 * In a Markdown file, replaces the first table under each heading that is a table's title.
 * Returns the titles for which the file has no such place.
 */
export function updateTables(path: string, tables: Table[]): string[] {
  const sections = readFileSync(path, 'utf8').split(/^(?=#+ )/m);
  const firstTable = /(^\|.*\n)+/m;
  const homeless: string[] = [];
  for (const table of tables) {
    const heading = table.heading ?? table.title;
    const index = sections.findIndex(
      (section) => /^#+ (.*)/.exec(section)?.[1] === heading && firstTable.test(section),
    );
    if (index < 0) homeless.push(heading);
    else sections[index] = sections[index].replace(firstTable, () => excerptOf(table));
  }
  writeFileSync(path, sections.join(''));
  return homeless;
}
