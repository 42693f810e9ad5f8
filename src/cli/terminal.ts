import { stripVTControlCharacters, styleText } from 'node:util';
import { wrapWords } from '../lang/internal/wrapWords.js';

export type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow';

/** Styled on a terminal that has colours, and otherwise plain. */
export function paint(style: Style, text: string): string {
  return text !== '' && process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

function widthOf(text: string): number {
  return stripVTControlCharacters(text).length;
}

/** Rows with their cells aligned. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, widthOf(cell))));
  const padded = (cell: string, index: number): string => cell + ' '.repeat((widths[index] as number) - widthOf(cell));
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

/** The text after a label, broken between words to fit a terminal, and indented below it. Elsewhere it stays one line. */
export function hanging(label: string, text: string): string[] {
  const indent = ' '.repeat(widthOf(label));
  const room = process.stdout.isTTY && process.stdout.columns > 0 ? process.stdout.columns - indent.length : Infinity;
  return wrapWords(text.split(' '), room, widthOf).map((line, index) => (index === 0 ? label : indent) + line);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
