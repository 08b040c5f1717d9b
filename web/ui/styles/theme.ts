import { css } from "lit";

// The hues follow Okabe and Ito's palette for colour-blind readers, moved to contrast 3:1 with the paper.
const light = css`
  color-scheme: light;
  --paper: #fffefb;
  --panel: #f6f4ee;
  --field: #ffffff;
  --ink: #1f2429;
  --muted: #585f68;
  --rule: #e1ded4;
  --edge: #8b8c88;
  --accent: #0b5f9e;
  --accent-wash: #e6eff6;
  --problem: #a82a1c;
  --problem-wash: #fbece8;
  --caution: #7a5600;
  --caution-wash: #faf2d9;
  --orange: #cf5a0a;
  --blue: #0b6bb3;
  --green: #00896a;
  --purple: #a9509a;
  --gold: #a38000;
  --olive: #574d0c;
  --slate: #5d6b7a;
  --rose: #b8285f;
  --teal: #12909f;
`;

const dark = css`
  color-scheme: dark;
  --paper: #16191d;
  --panel: #1d2127;
  --field: #121417;
  --ink: #e8e6e1;
  --muted: #a5abb3;
  --rule: #31363e;
  --edge: #6f767f;
  --accent: #7dbcf0;
  --accent-wash: #1d2f40;
  --problem: #ff9d8f;
  --problem-wash: #38201d;
  --caution: #e8c56a;
  --caution-wash: #2f2915;
  --orange: #f2934f;
  --blue: #5faaf0;
  --green: #3cc7a0;
  --purple: #de93cd;
  --gold: #e3cb52;
  --olive: #f1e9ae;
  --slate: #9fb0c2;
  --rose: #f576a5;
  --teal: #62d6e3;
`;

/** The tokens that every part inherits. They go on an element inside the shadow root, out of a host's reach. */
export const theme = css`
  .theme {
    ${light}
    --sans: -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans",
      "DejaVu Sans Condensed", sans-serif;
    --serif: Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, "Noto Serif",
      "DejaVu Serif Condensed", serif;
    --mono: ui-monospace, "Cascadia Mono", Menlo, Consolas, "Liberation Mono", monospace;
    --radius: 5px;
  }
  /* Paper is light, whatever the screen is. */
  @media screen {
    .theme[data-theme="dark"] {
      ${dark}
    }
  }
  @media screen and (prefers-color-scheme: dark) {
    .theme[data-theme="auto"] {
      ${dark}
    }
  }
`;
