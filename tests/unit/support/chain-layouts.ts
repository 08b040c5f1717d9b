// One made-up chain, written in the manner of many sources.

import type { Answers } from "../../../web/core/chain/types.js";
import { comma, dated, days, expiries, letter, occ, only, paired, quotes, stacked } from "./chain-lines.js";

export interface Layout {
  lines: string[];
  fileName?: string;
  answers?: Answers;
  /** Whether it gives the spot. */
  hasSpot?: true;
  /** Whether it has only the first expiry. */
  isSingle?: true;
}

export const layouts: Record<string, Layout> = {
  "titles, then side by side with symbols": {
    hasSpot: true,
    lines: [
      "Made-up Index,Last: 100.00,Change: -1.5",
      '"Date: January 14 2027, 8:09 PM EST",Bid: 99,Ask: 101,Size: 1*1',
      "Expiration Date,Calls,Last Sale,Net,Bid,Ask,Volume,IV,Strike,Puts,Last Sale,Net,Bid,Ask,Volume,IV",
      ...paired((c, p) => [
        dated("Fri Mon DD YYYY", c.expiry),
        occ(c),
        1,
        0,
        c.bid,
        c.ask,
        7,
        0.3,
        c.strike,
        occ(p),
        1,
        0,
        p.bid,
        p.ask,
        7,
        0.3,
      ]),
    ],
  },
  "month letters, with no column of strikes": {
    hasSpot: true,
    lines: [
      "XYZ (MADE UP),100.00,+0.24,",
      "Jan 14 2027 @ 14:03 ET,",
      "Calls,Last Sale,Bid,Ask,Vol,Puts,Last Sale,Bid,Ask,Vol,",
      ...paired((c, p) => {
        const name = (first: number) =>
          `${dated("YY Mon", c.expiry)} ${c.strike.toFixed(2)} (XYZ${dated("YYDD", c.expiry)}${String.fromCharCode(first + Number(dated("MM", c.expiry)))}${c.strike}-E)`;
        return [name(64), 0, c.bid, c.ask, 0, name(76), 0, p.bid, p.ask, 0, ""];
      }),
    ],
  },
  "days to expiry and moneyness in place of date and spot": {
    hasSpot: true,
    lines: [
      ",contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,type,expiration,moneyness,days_to_expiration",
      ...stacked((q) => [
        3,
        occ(q),
        "2027-01-05 14:42:20+00:00",
        q.strike,
        9,
        q.bid,
        q.ask,
        q.right,
        dated("MM/DD/YYYY", q.expiry),
        q.strike / 100,
        days(q.expiry),
      ]),
    ],
  },
  "a footer's date, last trades, and the expiry in the name": {
    isSingle: true,
    fileName: "/data/xyz-options-exp-2027-03-19-side-by-side-01-14-2027.csv",
    lines: [
      'Type,Last,Bid,Ask,Change,"Last Trade",Strike,Type,Last,Bid,Ask,Change,"Last Trade"',
      ...paired(
        (c, p) => [
          "Call",
          1,
          c.bid,
          c.ask,
          "unch",
          "01/12/27",
          c.strike,
          "Put",
          1,
          p.bid,
          p.ask,
          "unch",
          "N/A",
        ],
        expiries[0],
      ),
      '"Downloaded from a site as of 01-14-2027 10:10pm CST"',
    ],
  },
  "mirrored under a band that is out of line": {
    isSingle: true,
    fileName: "option-chain-XYZ-19-Mar-2027.csv",
    answers: { date: "2027-01-14" },
    lines: [
      "CALLS,,PUTS",
      ",OI,LTP,BID QTY,BID,ASK,ASK QTY,STRIKE,BID QTY,BID,ASK,ASK QTY,LTP,OI,",
      ...paired(
        (c, p) => [
          "",
          '"1,07,458"',
          "-",
          780,
          c.bid,
          c.ask,
          '"1,105"',
          c.strike,
          65,
          p.bid,
          p.ask,
          65,
          "-",
          "-",
          "",
        ],
        expiries[0],
      ),
    ],
  },
  "a section for each expiry, under a table of the underlying": {
    hasSpot: true,
    lines: [
      "Stock quote and option quote for XYZ on 1/14/27 07:31:41",
      "UNDERLYING",
      "LAST,LX,Net Chng,BID,BX,ASK,AX,Size,Volume",
      '100.00,Q,0,99.9,P,100.1,P,1 x 3,"1,234"',
      ...expiries.flatMap((expiry) => [
        `${dated("DD MON YY", expiry)}  (${days(expiry)})  100 (Weeklys)`,
        ",,Last Size,LAST,LX,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,Last Size,LAST,LX,,",
        ...paired(
          (c, p) => [
            ",",
            1,
            "<empty>",
            "C",
            c.bid,
            "C",
            c.ask,
            "P",
            dated("DD MON YY", expiry),
            c.strike,
            p.bid,
            "C",
            p.ask,
            "P",
            1,
            2,
            "C",
            ",",
          ],
          expiry,
        ),
      ]),
    ],
  },
  "a pasted page whose expiries lack their year": {
    answers: { date: "2027-01-14" },
    lines: [
      "Calls\t\t\t\t\t\tPuts",
      "Exp. Date\tLast\tBid\tAsk\tOpen Int.\tStrike\tLast\tBid\tAsk\tOpen Int.",
      ...expiries.flatMap((expiry) => [
        dated("Month DD, YYYY", expiry),
        ...paired(
          (c, p) => [
            dated("Mon DD", expiry),
            "--",
            c.bid,
            c.ask,
            "--",
            c.strike.toFixed(2),
            "--",
            p.bid,
            p.ask,
            4,
          ],
          expiry,
          "\t",
        ),
      ]),
    ],
  },
  "a pasted page with the calls above the puts": {
    lines: ["Calls", "Puts"].flatMap((title) => [
      title,
      "In The Money",
      "Contract Name\tLast Trade Date (EST)\tStrike\tLast Price\tBid\tAsk\t% Change\tImplied Volatility",
      ...stacked(
        (q) => [
          occ(q),
          `1/${q.strike === 100 ? 14 : 8}/2027 3:59 PM`,
          q.strike,
          1,
          q.bid,
          q.ask,
          "+1.2%",
          "30.00%",
        ],
        only(undefined, title === "Calls" ? "call" : "put"),
        "\t",
      ),
    ]),
  },
  "sections that name the right and the expiry": {
    hasSpot: true,
    lines: [
      "As of,2027-01-14",
      "Underlying price,$100.00",
      ...expiries.flatMap((expiry) =>
        ["put", "call"].flatMap((right) => [
          `${right.toUpperCase()}S expiring ${dated("Month DD, YYYY", expiry)}`,
          "Strike,Bid Size,Bid,Ask,Ask Size",
          ...stacked((q) => [`$${q.strike}`, 10, `$${q.bid}`, `$${q.ask}`, 20], only(expiry, right)),
          "Total,90,,,180",
        ]),
      ),
    ],
  },
  "strikes in thousandths, and two days": {
    lines: [
      "secid,date,exdate,last_date,cp_flag,strike_price,best_bid,best_offer,exercise_style",
      ...stacked((q) => [
        5,
        20270113,
        dated("YYYYMMDD", q.expiry),
        20270111,
        letter(q),
        q.strike * 1000,
        q.bid + 1,
        q.ask + 1,
        "E",
      ]),
      ...stacked((q) => [
        5,
        20270114,
        dated("YYYYMMDD", q.expiry),
        20270111,
        letter(q),
        q.strike * 1000,
        q.bid,
        q.ask,
        "E",
      ]),
    ],
  },
  "a letter for the right in each heading": {
    hasSpot: true,
    lines: [
      "ticker,stkPx,expirDate,yte,strike,cVolu,pVolu,cBidPx,cValue,cAskPx,pBidPx,pValue,pAskPx,cBidIv,iRate,trade_date",
      ...paired((c, p) => [
        "XYZ",
        100,
        dated("MM/DD/YYYY", c.expiry),
        0.2,
        c.strike,
        1,
        1,
        c.bid,
        3,
        c.ask,
        p.bid,
        3,
        p.ask,
        0.3,
        0.05,
        "1/14/2027",
      ]),
    ],
  },
  "bracketed headings and times since 1970": {
    hasSpot: true,
    lines: [
      "[QUOTE_UNIXTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [DTE], [C_SIZE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK], [STRIKE_DISTANCE]",
      ...paired(
        (c, p) => [
          1799960400,
          "2027-01-14",
          100,
          Date.parse(c.expiry) / 1000,
          days(c.expiry),
          "1 x 1",
          c.bid,
          c.ask,
          c.strike,
          p.bid,
          p.ask,
          5,
        ],
        undefined,
        ", ",
      ),
    ],
  },
  "two snapshots in each row, and a second underlying": {
    hasSpot: true,
    lines: [
      "underlying_symbol,quote_date,root,expiration,strike,option_type,close,bid_size_1545,bid_1545,ask_1545,underlying_bid_1545,active_underlying_price_1545,bid_eod,ask_eod",
      ...stacked(
        (q) => ["ABC", "2027-01-14", "ABC", q.expiry, q.strike, letter(q), 0, 9, 1, 2, 49, 50, 1, 2],
        only(expiries[0]),
      ),
      ...stacked((q) => [
        "XYZ",
        "2027-01-14",
        "XYZ",
        q.expiry,
        q.strike,
        letter(q),
        0,
        9,
        q.bid,
        q.ask,
        99,
        100,
        1,
        2,
      ]),
    ],
  },
  "headings on two lines, with the puts on the left": {
    lines: [
      "Quotes of 14 January 2027",
      ",,Bid,,Ask,",
      "Expiry,Strike,Put,Call,Put,Call",
      ...paired((c, p) => [dated("DD-Mon-YY", c.expiry), c.strike, p.bid, c.bid, p.ask, c.ask]),
    ],
  },
  "a price and a size under each of bid and ask": {
    answers: { date: "2027-01-14" },
    lines: [
      "Contract,Bid,,Ask,",
      ",Size,Price,Price,Size",
      ...stacked((q) => [`XYZ ${dated("Mon DD 'YY", q.expiry)} ${q.strike} ${q.right}`, 5, q.bid, q.ask, 6]),
    ],
  },
  "semicolons, decimal commas and German headings": {
    lines: [
      "Stand: 14.01.2027 17:30",
      "Verfall;Typ;Basispreis;Geld;Brief",
      ...stacked(
        (q) => [dated("DD.MM.YYYY", q.expiry), q.right, comma(q.strike), comma(q.bid), comma(q.ask)],
        quotes,
        ";",
      ),
    ],
  },
  "months for expiries": {
    lines: [
      "Date,Contract month,Put/Call,Exercise price,Bid price,Bid vol,Ask price,Ask vol",
      ...stacked((q) => ["14/01/2027", dated("Mon YYYY", q.expiry), letter(q), q.strike, q.bid, 5, q.ask, 5]),
    ],
  },
  "descriptions with the date inside": {
    answers: { date: "2027-01-14" },
    lines: [
      "Symbol,Bid,Ask",
      ...stacked((q) => [
        `XYZ ${dated("MM/DD/YYYY", q.expiry)} ${q.strike.toFixed(2)} ${letter(q)}`,
        q.bid,
        q.ask,
      ]),
    ],
  },
  "a last trading date that is the expiry": {
    hasSpot: true,
    fileName: "xyz_20270114.csv",
    lines: [
      "symbol,lastTradeDateOrContractMonth,strike,right,bidSize,bid,ask,undPrice",
      ...stacked((q) => ["XYZ", dated("YYYYMMDD", q.expiry), q.strike, letter(q), 3, q.bid, q.ask, 100]),
    ],
  },
  "unnamed sides that pandas numbered, with the puts first": {
    lines: [
      "Date,Days,Bid,Ask,Strike,Bid.1,Ask.1",
      ...paired((c, p) => ["2027-01-14", days(c.expiry), p.bid, p.ask, c.strike, c.bid, c.ask]),
    ],
  },
  "merged expiries, the right after the strike, codes and a total": {
    answers: { date: "2027-01-14" },
    lines: [
      "Symbol,Expiry,Strike,Bid,Ask",
      ...quotes.map((q, index) =>
        [
          `XY${String.fromCharCode(65 + (index % 26), 65 + index / 26)}`,
          quotes[index - 1]?.expiry === q.expiry ? "" : q.expiry,
          `${q.strike}${letter(q)}`,
          q.bid,
          q.ask,
        ].join(),
      ),
      "Total,,3600,250,254",
    ],
  },
  "columns aligned with spaces": {
    answers: { date: "2027-01-14" },
    lines: [
      "Expiry Date   Strike  Type  Bid Price  Ask Price",
      ...stacked((q) => [q.expiry, q.strike, q.right, q.bid, q.ask], quotes, "   "),
    ],
  },
};
