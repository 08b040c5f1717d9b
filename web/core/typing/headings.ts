// What a column's heading says: the quantity under it, and that quantity's unit.

const roleWords = {
  date: /^(dates?|exdate|exdiv|exdivdate)$/,
  time: /^(times?|t|ttm|tau|tenors?|terms?|maturit(y|ies)|expir(y|ies|ation|es)|horizon)$/,
  amount: /^(amounts?|amt|cash|dividends?|divs?|dps|payouts?)$/,
  share: /^(share|fractions?|proportion(al)?)$/,
  rate: /^(rates?|r|zeros?)$/,
  yield: /^(yields?|yld|q)$/,
  volatility: /^(volatilit(y|ies)|vols?|iv|ivol|sigma|σ|stdev|std)$/,
  spot: /^(spots?|prices?|s|s0|last|close|px)$/,
  weight: /^(weights?|weighting|wt|wgt|allocation|quantit(y|ies)|qty|shares|units)$/,
  /** Neighbours of the quantities above, which must not be taken for them. */
  other: /^(discount|df|factors?|variance|var|volume|strikes?|change|returns?)$/,
};

export type Role = keyof typeof roleWords;

const periodWords = {
  years: /^(y|yrs?|years?|yearfrac)$/,
  months: /^(m|mos?|mths?|mnths?|months?)$/,
  weeks: /^(w|wks?|weeks?)$/,
  days: /^(d|days?|dte|dtm)$/,
};

export type Period = keyof typeof periodWords;

const scaleWords = {
  "%": /^(%|pct|perc|percent(age)?)$/,
  bp: /^(bps?|basis)$/,
  decimals: /^(decimals?|fractions?)$/,
  cents: /^(cents?|pence|gbx|¢)$/,
};

export type Scale = keyof typeof scaleWords;

const prepositions = /^(to|per|in|of|until|at|from|by)$/;
/** Words that a heading of times may hold without hinting at a unit. */
const neutralWords =
  /^(the|or|ex|now|today|pay|payment|exercise|option|bermudan|remaining|residual|end|node|pillar|point)s?$/;

export function wordsOf(heading: string): string[] {
  const spaced = heading.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  return spaced.replace(/per cent\b/, "percent").match(/[\p{L}\d]+|[%¢]/gu) ?? [];
}

function lookUp<Name extends string>(patterns: Record<Name, RegExp>, word: string): Name | undefined {
  return (Object.keys(patterns) as Name[]).find((name) => patterns[name].test(word));
}

function roleOfWord(word: string): Role | undefined {
  return lookUp(roleWords, word) ?? (lookUp(periodWords, word) && "time");
}

/** A phrase is about its last noun before any preposition: "Dividend date", "Yield to maturity". */
export function roleOf(heading: string): Role | undefined {
  if (/^(or )?% of (the )?(price|spot)$/i.test(heading)) return "share";
  const words = wordsOf(heading.replace(/[([,/].*/, "").replace(/^per share/i, "amount"));
  const cut = words.findIndex((word) => prepositions.test(word));
  const rolesIn = (phrase: string[]) => phrase.flatMap((word) => roleOfWord(word) ?? []);
  const roles = rolesIn(cut > 0 ? words.slice(0, cut) : words);
  // A lone letter after a noun is its unit or symbol, as in "Amount D".
  const nouns = rolesIn((cut > 0 ? words.slice(0, cut) : words).filter((word) => word.length > 1));
  return nouns.at(-1) ?? roles[0] ?? rolesIn(wordsOf(heading))[0];
}

/** The unit of a column of times: undefined if the heading gives none, "unknown" if it may give another. */
export function periodOf(heading: string): Period | "unknown" | undefined {
  const words = wordsOf(heading);
  const [period, ...others] = new Set(words.flatMap((word) => lookUp(periodWords, word) ?? []));
  if (others.length > 0 || /business|trading|working|half|semi|\bbus\b|count|\d *[ymwd]/i.test(heading))
    return "unknown";
  const isPlain = (word: string) =>
    /^(date|time|amount)$/.test(roleOfWord(word) ?? "") || prepositions.test(word) || neutralWords.test(word);
  return period ?? (words.every(isPlain) ? undefined : "unknown");
}

export function scaleOf(heading: string): Scale | undefined {
  return wordsOf(heading).flatMap((word) => lookUp(scaleWords, word) ?? [])[0];
}

/** Whether a cell holds nothing but a unit, as "months", "(%)" or "in bp" do. */
export function isUnit(text: string): boolean {
  const words = wordsOf(text).filter((word) => !/^(in|points?)$/.test(word));
  return words.length === 1 && words.every((word) => lookUp(periodWords, word) ?? lookUp(scaleWords, word));
}

/** The units that a title gives for a whole table: "Tenors in months, rates (bp)". */
export function unitsIn(title: string): string {
  const phrases = title.match(/(?<=\bin )(?:per cent|\p{L}+|%)|(?<=\()[^()]+(?=\))/giu) ?? [];
  // "Tenor M" gives a unit, and "Month end" does not.
  const period = wordsOf(title).every((word) => roleOfWord(word) === "time") ? periodOf(title) : undefined;
  return [...phrases.filter(isUnit), ...(period && period !== "unknown" ? [period] : [])].join(" ");
}

/** Groups a line of headings that has only spaces between them: "Ex date", "Zero rate (%)". */
export function groupWords(words: readonly string[], count: number): string[] {
  const groups: string[] = [];
  for (const word of words) {
    const last = groups.at(-1);
    const isUnitOfLast = /^[([%]/.test(word) || /\([^)]*$/.test(last ?? "") || prepositions.test(word);
    const goesOn = isUnitOfLast || prepositions.test(last?.split(" ").at(-1) ?? "");
    groups.push(last !== undefined && goesOn ? `${groups.pop()} ${word}` : word);
  }
  const belongTogether = (first: string, second: string) => {
    const [before, after] = [roleOf(first), roleOf(second)];
    return !before || before === after || (before === "amount" && (after === "date" || after === "yield"));
  };
  // From the right, so that a first heading of names, such as "Asset", is the last to be joined.
  for (let index = groups.length - 2; index >= 0 && groups.length > count; index--) {
    const [first = "", second = ""] = groups.slice(index);
    if (belongTogether(first, second)) groups.splice(index, 2, `${first} ${second}`);
  }
  return groups;
}
