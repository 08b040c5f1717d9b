import type { AnalyticMethod, MethodKind } from "../../../wasm/library/request.js";

export interface Account {
  title: string;
  text: string;
  /** Lines of TeX, each short enough for a phone. */
  formulas: readonly string[];
  /** What the symbols mean, where the text has not said. */
  key?: string;
  source: string;
}

const hull = "Hull, Options, Futures, and Other Derivatives, chapter 17";
const chungShackleton = "Chung and Shackleton (2005)";
const chiuDaiLin = "Chiu, Dai and Lin (2013)";

export const methodAccounts: Record<MethodKind, Account> = {
  auto: {
    title: "Automatic",
    text: "The engine picks an algorithm that suits the contract and refines it until the error is under the tolerance, then reports a bound on what is left. Where only simulation will serve, the error is a 95% interval instead. This is the true value on every chart.",
    formulas: ["|\\hat V - V| ≤ \\text{error}"],
    source: "The result names the algorithm that ran",
  },
  analytic: {
    title: "Closed form",
    text: "Some prices can be written down. The Black-Scholes call below, with forward price F, is the pattern; digitals, barriers, lookbacks and geometric averages have their own. They supply the exact half of every control.",
    formulas: ["C = e^{-r T} [F ~ N(d_1) - K ~ N(d_2)]", "d_{1,2} = \\frac{ln(F/K) ± σ^2 T/2}{σ \\sqrt T}"],
    source: "Black and Scholes (1973); Merton (1973)",
  },
  tree: {
    title: "Tree",
    text: "In each short step the price moves up by a factor u or down by d, with a probability p that makes it grow at the risk-free rate less the yield. From the payoff at maturity, each node takes the discounted average of the nodes it leads to, or the exercise value g if that is allowed and larger. The error zigzags because the strike falls differently among the last nodes at each step count. The lattices differ in u, d and p; these are Cox, Ross and Rubinstein's.",
    formulas: [
      "u = \\frac 1 d = e^{σ \\sqrt Δt}, ~~~ p = \\frac{e^{(r-q) Δt} - d}{u - d}",
      "V = max(g, ~ e^{-r Δt} [p V_u + (1-p) V_d])",
    ],
    source: `Cox, Ross and Rubinstein (1979); ${hull}`,
  },
  "finite-difference": {
    title: "Finite differences",
    text: "The value obeys the Black-Scholes equation. On a grid of prices and times its derivatives become differences, and the grid is filled from maturity back to today. The explicit scheme works out each value from three later ones, and is stable only for short time steps. The implicit scheme solves for a whole column at once, and is stable for any. Crank-Nicolson averages the two and gains an order of accuracy; hopscotch alternates them from node to node.",
    formulas: ["V_t + (r-q) S V_S + \\frac{σ^2 S^2}{2} V_{S S} = r V"],
    source: hull,
  },
  "monte-carlo": {
    title: "Monte Carlo",
    text: "Draw many paths of the price at random, and average their discounted payoffs X. Almost any contract can be priced so, but slowly: halving the error takes four times the paths. Every way of speeding it up aims at s, the spread of what is averaged.",
    formulas: ["\\hat V = \\frac{X_1 + ⋯ + X_n}{n} ± 1.96 \\frac{s}{\\sqrt n}"],
    source: `Boyle (1977); ${hull}`,
  },
  fft: {
    title: "Fourier transform",
    text: "Many models have no handy density but do have a characteristic function. Damp the call price by a factor that grows with the log strike k, and its transform ψ follows from that function. One sum over frequencies, η apart, turns it back into a price, and an FFT does the sum for every strike at once. Too wide a spacing lets the prices at distant strikes leak in; too few points cut the sum short.",
    formulas: ["C = \\frac{η ~ e^{-α k}}{π} ∑_j w_j ~ Re[e^{-i j η k} ψ(j η)]"],
    key: "α is the damping, and w the weights of the quadrature rule.",
    source: `Carr and Madan (1999); ${chiuDaiLin}, section 4`,
  },
  convolution: {
    title: "Convolution",
    text: "A sum of lognormal prices has no known density, but it can be built up one fixing at a time, from the last to the first. Each step changes the variable, which needs interpolation, and adds an independent return R, which is a convolution and is done by FFT. The price is the payoff integrated against the final density.",
    formulas: ["Y_{i-1} = R_i + ln(1 + e^{Y_i})", "A = \\frac{S_0 (1 + e^{Y_0})}{n + 1}"],
    key: "A is the average of today's price and n fixings. Y is the log of the later fixings' sum over the present price.",
    source: `Carverhill and Clewlow (1990); Benhamou (2002); ${chiuDaiLin}, section 5`,
  },
};

export const approximationAccounts: Record<
  Exclude<AnalyticMethod["formula"], "exact" | undefined>,
  Account
> = {
  "barone-adesi-whaley": {
    title: "Barone-Adesi and Whaley's approximation",
    text: "Dropping one term from the equation for the early-exercise premium leaves it a power of the price. Its size A is set so that the value meets the payoff smoothly at a critical price S*. It is quick, and weakest at long maturities.",
    formulas: ["V ≈ V_\\text{European} + A ~ (S/S^*)^γ"],
    source: "MacMillan (1986); Barone-Adesi and Whaley (1987)",
  },
  omberg: {
    title: "Omberg's approximation",
    text: "An option that is exercised when the price first meets an exponential boundary has a closed form. No such rule beats the best one, so the most valuable of them is a close lower bound on the American price.",
    formulas: ["B(t) = B_0 ~ e^{g t}"],
    key: "The boundary B grows at the rate g.",
    source: `Omberg (1987); ${chungShackleton}`,
  },
  black: {
    title: "Black's approximation",
    text: "An American call is worth exercising early only just before a dividend. Take the most valuable of the European calls that expire at such a date t or at maturity.",
    formulas: ["V ≈ max(C(t), ~ C(T))"],
    source: "Black (1975)",
  },
  "hull-white-series": {
    title: "Hull and White's series",
    text: "When the variance moves independently of the price, the option is worth the Black-Scholes price averaged over the mean variance. The series expands that average in the variance's central moments M, and holds only while ξ²T is small.",
    formulas: ["V ≈ C + \\frac{C″ M_2}{2} + \\frac{C‴ M_3}{6}"],
    source: "Hull and White (1987)",
  },
  "geske-johnson": {
    title: "Geske and Johnson's approximation",
    text: "A put that can be exercised on only a few dates is a compound option, and has a closed form. Value it with one, two and three evenly spaced dates, and extrapolate to dates with no gap between them.",
    formulas: ["V ≈ P_3 + \\frac{7}{2} (P_3 - P_2) - \\frac{1}{2} (P_2 - P_1)"],
    source: "Geske and Johnson (1984)",
  },
  "moment-matching": {
    title: "Moment matching",
    text: "A sum of lognormal prices is not lognormal, but its first two moments M are known exactly. Take the lognormal that has those moments, and use Black's formula with its forward F and volatility σ. This holds only while σ²T is small.",
    formulas: ["F = M_1", "σ^2 T = ln(M_2 / M_1^2)"],
    source: "Turnbull and Wakeman (1991); Levy (1992)",
  },
};

const corrected = "V^* = \\hat V + c ~ (C - \\hat C)";
const correctedKey =
  "A hat marks the method's own price of the target V or the control C, and V* is the corrected price. The coefficient c is the share of the control's error that is taken off: 1 by default.";

export const latticeControlAccounts: Record<string, Account> = {
  european: {
    title: "The European control",
    text: "Price the matching European option on the same nodes. Its exact value C is known, so its error is too, and since both options share the kink at the strike, much of that error is the target's as well. Take it off. For a barrier option with early exercise the match is the European barrier option, which shares the error at the barrier too.",
    formulas: [corrected],
    key: correctedKey,
    source: "Hull and White (1988)",
  },
  "per-step": {
    title: "The per-step control",
    text: "Apply the European control at every node, and not only at the end. What is rolled back is then the early-exercise premium E, which is zero at maturity and so has no kink at the strike. The exact European value C is added back wherever exercise is tested.",
    formulas: ["E = max(g - C, ~ e^{-r Δt} [p E_u + (1-p) E_d])", "V^* = C + E"],
    source: `${chiuDaiLin}, section 3`,
  },
  omberg: {
    title: "Omberg's control",
    text: "The control is an option that is exercised on an exponential boundary close to the American's own. It has a closed form, and on the tree it shares the errors made near the boundary as well as those made at the strike.",
    formulas: ["B(t) = B_0 ~ e^{g t}", corrected],
    key: `The boundary B grows at the rate g. ${correctedKey}`,
    source: `Omberg (1987); ${chungShackleton}`,
  },
  terminal: {
    title: "The terminal control",
    text: "The control is a European portfolio that pays what the barrier option pays at maturity, with nothing past the barrier H. It is stopped at the nodes where the target knocks out, and given its exact value at the barrier, so it feels the nodes' misplacing of the barrier too. For an up-and-out call it is two calls and a digital.",
    formulas: ["C = call(K) - call(H) - (H - K) ~ digital(H)", corrected],
    key: correctedKey,
    source: `${chungShackleton}, portfolio 2`,
  },
  "static-hedge": {
    title: "The static hedge",
    text: "Start from the vanilla and add options struck at the barrier H, one expiry at a time, in the amounts w that make the whole worth nothing on the barrier at each hedge date. The portfolio mimics the barrier option and has an exact value. Stopped at the nodes where the target knocks out, it makes nearly the same error. For a compound, a chooser or a discrete lookback, the hedge is a strip of options with the contract's kinks, on its dates.",
    formulas: ["C = call(K, T) + ∑_k w_k ~ call(H, t_k)", corrected],
    key: correctedKey,
    source: `Derman, Ergener and Kani (1995); ${chungShackleton}, portfolio 3`,
  },
  geometric: {
    title: "The geometric control",
    text: "Price the option on the geometric average G on the same tree. That average is lognormal, so its exact value C is known. It stays close to the arithmetic one, and the tree makes nearly the same errors in both: from its steps, and from interpolating between a node's averages.",
    formulas: ["G = (S_1 S_2 ⋯ S_n)^{1/n}", corrected],
    key: correctedKey,
    source: "Kemna and Vorst (1990); Hull and White (1993)",
  },
  "black-scholes": {
    title: "The Black-Scholes twin",
    text: "Price the same contract with one rate, one yield and one volatility, chosen to keep the forward and the variance. There it has a closed form C, and the tree or grid errs in much the same way: it misplaces the same barrier, or misses the same extremes between its steps. Under Black-Scholes with no curves or dividends the twin is the contract itself, and the result is exact.",
    formulas: [corrected],
    key: correctedKey,
    source: "After Hull and White (1988)",
  },
};

export const fittedCoefficientAccount: Account = {
  title: "The fitted coefficient",
  text: "The target's error need not be the same size as the control's. Price both at a run of small sizes and regress one on the other: the slope c* is the share of the control's error to take off. The true price is not needed, since it only shifts the points. Where the correlation is weak the slope may be noise, so the coefficient is held to a range that narrows to between 0 and 1.",
  formulas: ["c^* = \\frac{Cov(\\hat V, \\hat C)}{Var(\\hat C)}"],
  source: `${chungShackleton}, equation 5`,
};

function simulated(title: string, choice: string, source: string): Account {
  return {
    title,
    text: `${choice} Its payoff Y is recorded on the same paths, and its true mean is known, so the luck of the draw can be measured and taken off. The coefficient c is the share of that luck to take off the target's payoff X. At the best c, a correlation ρ leaves 1 − ρ² of the variance.`,
    formulas: ["X^* = X + c ~ (E[Y] - Y), ~~~ c = \\frac{Cov(X, Y)}{Var(Y)}"],
    source,
  };
}

export const simulationControlAccounts: Record<string, Account> = {
  underlying: simulated(
    "The underlying as control",
    "The control is the asset itself, which helps most deep in the money.",
    "Boyle (1977)",
  ),
  european: simulated(
    "The European control",
    "The control is the plain European option, which helps as far as the payoff depends on the last price.",
    hull,
  ),
  geometric: simulated(
    "The geometric control",
    "The control is the option on the geometric average, which is lognormal and stays very close to the arithmetic one.",
    "Kemna and Vorst (1990)",
  ),
  "black-scholes": simulated(
    "The Black-Scholes twin",
    "The control is the same option under constant volatility, driven by the same random numbers. A barrier that is watched on dates becomes one that is watched all the time, a little further out.",
    hull,
  ),
  "delta-hedge": simulated(
    "The delta hedge",
    "The control is what a trader gains by holding a rough delta of shares from each step to the next. A fair game gains nothing on average, however poor the delta, and a good hedge follows the payoff closely.",
    "Clewlow and Carverhill (1994)",
  ),
  conditional: simulated(
    "The conditional control",
    "The control pays the arithmetic payoff itself, but wherever the geometric average is in the money. The two differ only on the few paths where the averages disagree about that.",
    "Curran (1994); Dingeç and Hörmann (2013)",
  ),
};

export const dualBoundAccount: Account = {
  title: "The upper bound",
  text: "Any exercise rule gives a price that is too low. Exercise with hindsight gives one that is too high, even if the holder must pay a fair game M on stopping. When M follows the option's own value, hindsight is worth almost nothing and the two prices meet. The same M serves as the control.",
  formulas: ["E[g_τ - M_τ] ≤ V ≤ E[max_t (g_t - M_t)]"],
  key: "g is the discounted payoff, and τ the date on which the rule exercises.",
  source: "Rogers (2002); Haugh and Kogan (2004); Andersen and Broadie (2004)",
};

const residual = "C = C_\\text{proxy} + FFT(ψ - ψ_\\text{proxy})";

export const transformControlAccounts: Record<string, Account> = {
  merton: {
    title: "The Merton proxy",
    text: "Choose the jump diffusion whose first five cumulants match the model's. Its price is a short sum of Black-Scholes terms, one for each number of jumps, and its transform lies close to the model's. Only the difference goes through the FFT. That removes the error of a wide spacing, but not that of stopping the sum early.",
    formulas: [residual],
    source: `${chiuDaiLin}, section 4`,
  },
  "black-scholes": {
    title: "The Black-Scholes proxy",
    text: "Subtract the transform of a Black-Scholes call with the model's forward and variance, and add its price back. What leaks in from distant strikes is almost wholly set by the forward, which the two share exactly, so it cancels.",
    formulas: [residual],
    source: `The method of ${chiuDaiLin}, with a simpler proxy`,
  },
  normal: {
    title: "The normal proxy",
    text: "Each density is close to a normal one whose mean and variance are known in advance. The normal part is carried through each step exactly, and only the small residual is interpolated and integrated, so the error shrinks with it.",
    formulas: ["f = f_\\text{normal} + (f - f_\\text{normal})"],
    source: `${chiuDaiLin}, section 5`,
  },
};

/** What a grid does differently when the model is not Black and Scholes's. */
export const twoFactorAccount: Account = {
  title: "Finite differences in two factors",
  text: "The value depends on a second factor y, the variance or another asset's price, so the grid has a second axis. Solving for all its nodes at once would be slow. An alternating-direction step solves along one axis and then along the other, and takes the mixed derivative from values that are already known.",
  formulas: ["V_t + A_S V + A_y V + A_{S y} V = r V"],
  key: "Each A holds the derivatives in its own factors.",
  source: "In 't Hout and Foulon (2010)",
};

export const gridJumpsAccount: Account = {
  title: "Jumps on a grid",
  text: "A jump can take the price to any node, so the equation gains an integral over the jump's size. It is worked out from values that are already known.",
  formulas: ["λ ~ E[V(S e^Y) - V(S)]"],
  key: "λ is the rate of jumps, and Y a jump in the log price.",
  source: "Cont and Voltchkova (2005)",
};
