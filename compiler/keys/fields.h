#pragma once

#include <map>
#include <optional>

#include "compiler/keys/key.h"

namespace patc {

/// A YAML map read against its table of keys.
class Fields {
 public:
  /// Reports every unknown, missing or faulty key and carries on; a faulty one takes its default.
  Fields(const NodePtr& node, const KeyTable& table, const ReadContext& context);

  bool is_valid() const { return is_valid_; }
  /// Throws AlreadyReported unless valid.
  void require_valid() const;

  /// Whether the user wrote the key, as opposed to it having a default.
  bool is_stated(std::string_view key) const { return stated_.contains(key); }

  /// The type is the one that the key's ValueType documents.
  template <typename T>
  const T& get(std::string_view key) const {
    return std::any_cast<const T&>(values_.at(key));
  }
  template <typename T>
  std::optional<T> find(std::string_view key) const {
    return values_.contains(key) ? std::optional(get<T>(key)) : std::nullopt;
  }
  /// For a choice whose words are listed in the order of the enum.
  template <typename Enum>
  Enum choice(std::string_view key) const {
    return static_cast<Enum>(get<int>(key));
  }

  const Location& location() const { return location_; }
  /// Of the key's value, or of the map if the key is not stated.
  const Location& location(std::string_view key) const;

  /// Every value, defaults included. Callers add what they derive.
  Json& resolved() { return resolved_; }
  const Json& resolved() const { return resolved_; }

 private:
  void sort_entries(const NodePtr& node, const KeyTable& table, Diagnostics& diagnostics);
  void read_key(const Key& key, const KeyTable& table, const ReadContext& context);

  Location location_;
  std::map<std::string_view, NodePtr> stated_;
  std::map<std::string_view, std::any> values_;
  /// Keys that an unknown one was probably meant to be, which are not reported missing as well.
  std::set<std::string_view> misspelt_;
  Json resolved_ = Json::object();
  bool is_valid_ = true;
};

/// Reads one key ahead of the rest of its map, for when their meaning depends on it. Nothing if it
/// is absent or faulty.
std::optional<Value> read_ahead(const Node& map, const Key& key, const ReadContext& context);

}  // namespace patc
