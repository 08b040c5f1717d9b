#include "problem/work.hpp"

#include <string>

#include "variate/input_error.hpp"

namespace variate {

int WorkBudget::largest_size(int smallest, int largest,
                             const std::function<double(int)>& work_at) const {
  int affordable = smallest - 1;
  while (affordable < largest) {
    const int middle = largest - (largest - affordable - 1) / 2;
    if (affords(work_at(middle))) {
      affordable = middle;
    } else {
      largest = middle - 1;
    }
  }
  return affordable;
}

void check_work(std::string_view field, int smallest, int size,
                const std::function<double(int)>& work_at) {
  constexpr WorkBudget budget = WorkBudget::for_named_method();
  if (budget.affords(work_at(size))) return;
  const std::string name(field);
  const int largest = budget.largest_size(smallest, size, work_at);
  if (largest < smallest) {
    throw InputError(name, "This would take over a minute at any value of " + name +
                               ". Try fewer dates or steps, or no Greeks.");
  }
  throw InputError(name, name + " must be at most " + std::to_string(largest) +
                             " here, or the price would take over a minute.");
}

}  // namespace variate
