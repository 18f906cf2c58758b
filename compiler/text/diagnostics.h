// Errors and warnings about what the user wrote, gathered so that one run reports them all.
#pragma once

#include <exception>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "compiler/text/location.h"
#include "formats/io/error.h"

namespace patc {

enum class Severity { kWarning, kError };

struct Diagnostic {
  Severity severity = Severity::kError;
  Location location;
  std::string message;

  /// "file:line:column: error: message", then the line and a caret.
  std::string render(bool with_colour = false) const;
};

/// An error at a place in a file. Diagnostics::attempt reports it.
class InputError : public Error {
 public:
  InputError(Location location, const std::string& message)
      : Error(message), location_(std::move(location)) {}
  const Location& location() const { return location_; }

 private:
  Location location_;
};

/// Abandons a piece of work whose errors are in the Diagnostics already.
struct AlreadyReported : std::exception {};

class Diagnostics {
 public:
  /// Beyond this many, more would not help the reader.
  static constexpr size_t kMaxKept = 500;

  /// The same message at the same place is kept once, however many aliases lead there.
  void add(Severity severity, const Location& location, std::string message);
  void error(const Location& at, std::string message) {
    add(Severity::kError, at, std::move(message));
  }
  void warning(const Location& at, std::string message) {
    add(Severity::kWarning, at, std::move(message));
  }

  /// Runs `work`, and returns whether it finished. An Error that has no place of its own is
  /// reported at `fallback`.
  template <typename Work>
  bool attempt(const Location& fallback, Work work) {
    try {
      work();
      return true;
    } catch (const InputError& failure) {
      error(failure.location().file ? failure.location() : fallback, failure.what());
    } catch (const Error& failure) {
      error(fallback, failure.what());
    } catch (const AlreadyReported&) {
    }
    return false;
  }

  int error_count() const { return error_count_; }
  int warning_count() const { return warning_count_; }
  bool is_full() const { return kept_.size() >= kMaxKept; }

  /// By file and place.
  std::vector<Diagnostic> sorted() const;
  std::string render(bool with_colour = false) const;

 private:
  std::vector<Diagnostic> kept_;
  std::set<std::tuple<std::string, size_t, std::string>> seen_;
  int error_count_ = 0;
  int warning_count_ = 0;
};

}  // namespace patc
