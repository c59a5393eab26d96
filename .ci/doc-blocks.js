import { readFileSync } from 'node:fs';

/** The code blocks of one language in a Markdown file, each with its line number. */
export function blocksOf(file, language) {
  const text = readFileSync(file, 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms'))].map((match) => ({
    code: match[1],
    line: text.slice(0, match.index).split('\n').length,
  }));
}
