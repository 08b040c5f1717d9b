#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Plain data crosses between JavaScript and the engine on a tape of doubles, with its text in a
// second buffer. Reading fields through emscripten::val costs 0.3 µs each, which is more than a
// whole Black-Scholes price. wasm/library/tape.ts is the other half of this format.

namespace variate::wasm {

/// Every value starts with three slots: its tag, then two numbers.
enum class Tag : std::uint8_t {
  other,    ///< Nothing that a request can hold, such as null or a function.
  number,   ///< The number.
  boolean,  ///< 0 or 1.
  text,     ///< Its offset and length in the text buffer.
  name,     ///< Outward only: the address and length of a constant, which JavaScript may cache.
  list,     ///< The count of entries, which follow, and the slot after the last.
  object,   ///< As a list, with each entry a key and then its value.
  numbers,  ///< Outward only: the count of bare doubles that follow.
  bounded,  ///< Outward only: the price and bound of a bare result. Its algorithm's name follows.
  proven,   ///< The same, where the bound is a proof.
};

struct Tape {
  std::vector<double> slots;
  std::string text;
};

/// One value on a tape.
class Value {
 public:
  Value(const Tape& tape, std::size_t slot) : tape_(&tape), slot_(slot) {}

  [[nodiscard]] bool is(Tag tag) const { return whole(0) == static_cast<std::size_t>(tag); }
  [[nodiscard]] double number() const { return tape_->slots[slot_ + 1]; }
  [[nodiscard]] std::string_view text() const { return {tape_->text.data() + whole(1), whole(2)}; }
  [[nodiscard]] std::size_t count() const { return whole(1); }
  /// A list's first entry, or an object's first key.
  [[nodiscard]] Value first() const { return {*tape_, slot_ + 3}; }
  [[nodiscard]] Value next() const {
    return {*tape_, is(Tag::list) || is(Tag::object) ? whole(2) : slot_ + 3};
  }

 private:
  [[nodiscard]] std::size_t whole(std::size_t offset) const {
    return static_cast<std::size_t>(tape_->slots[slot_ + offset]);
  }

  const Tape* tape_;
  std::size_t slot_;
};

/// A string that lives as long as the module.
struct Name {
  std::string_view text;
};

class TapeWriter {
 public:
  explicit TapeWriter(Tape& tape) : tape_(tape) {}

  void put(double number) { start(Tag::number, number); }
  void put(bool value) { start(Tag::boolean, value ? 1 : 0); }
  void put(Name name) {
    start(Tag::name, static_cast<double>(reinterpret_cast<std::uintptr_t>(name.text.data())),
          static_cast<double>(name.text.size()));
  }
  void put(const std::string& text) {
    start(Tag::text, static_cast<double>(tape_.text.size()), static_cast<double>(text.size()));
    tape_.text += text;
  }
  void put(const std::vector<double>& numbers) {
    start(Tag::numbers, static_cast<double>(numbers.size()));
    tape_.slots.insert(tape_.slots.end(), numbers.begin(), numbers.end());
  }

  void put_bounded(double price, double bound, bool proven, Name algorithm) {
    start(proven ? Tag::proven : Tag::bounded, price, bound);
    put(algorithm);
  }

  /// Returns the slot to give to `count_entry`.
  std::size_t open(Tag tag) {
    start(tag, 0);
    return tape_.slots.size() - 2;
  }
  void count_entry(std::size_t slot) { ++tape_.slots[slot]; }

 private:
  void start(Tag tag, double first, double second = 0) {
    tape_.slots.push_back(static_cast<double>(tag));
    tape_.slots.push_back(first);
    tape_.slots.push_back(second);
  }

  Tape& tape_;
};

}  // namespace variate::wasm
