// A whole chain of options on the S&P 500 is about 20,000 quotes, at 60 expiries.

export const chainLimits = {
  quotes: 100_000,
  expiries: 500,
  /** Lines of headings. A file may repeat them for each expiry and right. */
  headings: 5_000,
  /** Lines of words that are searched for dates and the spot. */
  titles: 5_000,
  /** Cells of such lines that are tried as headings in vain. */
  words: 50_000,
};
