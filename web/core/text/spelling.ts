// What an author's hand-typed option was probably meant to be.

function withOneLess(word: string): string[] {
  return [word, ...[...word].map((_, at) => word.slice(0, at) + word.slice(at + 1))];
}

/** Whether two words differ only in their capitals and by one slip: a letter missed, added, wrong or moved. */
export function isNearly(typed: string, word: string): boolean {
  const near = withOneLess(word.toLowerCase());
  return withOneLess(typed.toLowerCase()).some((shorter) => near.includes(shorter));
}

/** Why something that should be a JSON object is not one. */
export function whyNotAnObject(given: unknown): string {
  if (typeof given !== "string") return "It must be a JSON object.";
  try {
    JSON.parse(given);
    return "It is text, and must be an object: pass it through JSON.parse.";
  } catch {
    const closer = /,\s*([}\]])/.exec(given)?.[1];
    return closer
      ? `It is not valid JSON: remove the comma before “${closer}”.`
      : 'It is not valid JSON. Check that each bracket is closed, and that each name is in "double quotes".';
  }
}
