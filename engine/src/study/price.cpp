#include "variate/price.hpp"

#include "dispatch/admit.hpp"
#include "dispatch/dispatch.hpp"
#include "study/greeks.hpp"
#include "study/plain_greeks.hpp"
#include "study/refusal.hpp"
#include "variate/inside.hpp"

namespace variate {
namespace {

Result price_and_record(const Request& request, Recorder* recorder) {
  const Problem problem = admit(request);
  Result result = dispatch(problem, request.method, recorder);
  if (request.greeks) {
    complete_greeks(problem, request.method, result);
    complete_plain_greeks(problem, request.method, result);
  }
  release(request, result);
  return result;
}

}  // namespace

Result price(const Request& request) { return price_and_record(request, nullptr); }

std::vector<OrRefusal<Result>> price_many(const std::vector<Request>& requests) {
  std::vector<OrRefusal<Result>> answers;
  answers.reserve(requests.size());
  for (const Request& request : requests) {
    answers.push_back(answer_or_refusal([&] { return price(request); }));
  }
  return answers;
}

Inside inside(const Request& request, const InsideOptions& options) {
  Recorder recorder{{}, options};
  Result result = price_and_record(request, &recorder);
  return {std::move(result), {std::move(recorder.numbers), std::move(recorder.series)}};
}

}  // namespace variate
