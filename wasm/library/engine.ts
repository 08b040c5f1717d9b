import type { OptionChain, Position, PositionResult, Refused } from "./batch.js";
import type { Calibration, CalibrationRequest } from "./calibration.js";
import type { Catalogue, MethodOffer } from "./catalogue.js";
import type { Inside, InsideOptions } from "./inside.js";
import type { Request, Time } from "./request.js";
import type {
  Convergence,
  ConvergeOptions,
  ExerciseBoundary,
  Result,
  SimulationPart,
  VolatilityRange,
} from "./result.js";

/** Every call is synchronous, takes and returns plain data, and throws `InputError` on bad input. */
export interface Engine {
  /** A named method gives what its algorithm gives, and warns of its flaws. `auto` gives the true price. */
  price(request: Request<Time>): Result;
  /** One result for each strike, sharing work between them where the method can. */
  priceStrikes(request: Request<Time>, strikes: readonly number[]): Result[];
  /** What `price` gives for each request, or why it would throw. A bad one does not stop the others. */
  priceMany(requests: readonly Request<Time>[]): (Result | Refused)[];
  /** The value of several legs in one market, with a result for one unit of each. */
  pricePosition(position: Position<Time>): PositionResult;
  /** The lowest Black-Scholes volatility at which the request, by its own method, has this price. */
  impliedVolatility(request: Request<Time>, price: number): number;
  /** That volatility, and how far above it the price stays the same, as it does for an American at its exercise value. */
  impliedVolatilityRange(request: Request<Time>, price: number): VolatilityRange;
  /** What `impliedVolatility` gives for each quote, or why it would throw. Only a bad market or method throws. */
  impliedVolatilities(chain: OptionChain<Time>): (number | Refused)[];
  /** Fits a model to European quotes, by least squares in implied volatility. */
  calibrate(request: CalibrationRequest<Time>): Calibration;

  /** Prices the request at several sizes, beside the true price. */
  converge(request: Request<Time>, options?: ConvergeOptions): Convergence;
  /** The sizes that `converge` would run through, without running them. */
  convergenceSizes(request: Request<Time>, options?: ConvergeOptions): number[];
  /** Prices the request and keeps enough of its working to draw. */
  inside(request: Request<Time>, options?: InsideOptions): Inside;
  /** When and at what prices early exercise is best. It does not depend on the spot or the method. */
  exerciseBoundary(request: Request<Time>): ExerciseBoundary;

  /** How many parts a Monte Carlo run has, for sharing between workers. */
  countParts(request: Request<Time>): number;
  simulateParts(request: Request<Time>, first: number, count: number): SimulationPart[];
  /** The estimate from parts 0 to k, in order. All of them give what `price` gives, without Greeks. */
  joinParts(request: Request<Time>, parts: readonly SimulationPart[]): Result;

  /** Every kind and field of a request, with defaults and limits. */
  catalogue(): Catalogue;
  /** Which methods and settings suit the request's contract, market and model. */
  offer(request: Request<Time>): MethodOffer[];
  /** The size of the WebAssembly heap. */
  heapBytes(): number;
}
