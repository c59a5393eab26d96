import { readFileSync } from 'node:fs';

/** The code blocks of one language in a Markdown file, each with its line number, and any word after the language. */
export function blocksOf(file, language) {
  const text = readFileSync(file, 'utf8');
  const pattern = new RegExp(`^\`\`\`${language}(?: (\\w+))?\\n(.*?)^\`\`\`$`, 'gms');
  return [...text.matchAll(pattern)].map((match) => ({
    tag: match[1],
    code: match[2],
    line: text.slice(0, match.index).split('\n').length,
  }));
}
