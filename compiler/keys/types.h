// The kinds of value that keys take. Each comment starts with the C++ type that Fields holds.
#pragma once

#include "compiler/keys/key.h"

namespace patc::type {

/// Inclusive.
struct Range {
  double min;
  double max;
};

/// int
ValueType integer(Range range);
/// int, one of a few.
ValueType integer_among(std::vector<int> allowed);
/// double. The unit may be written after the number or left out.
ValueType number(Range range, std::string_view unit = "");
/// double, in radians. Written in degrees, px or rad.
ValueType angle(Range range_deg = {-36000, 36000});
/// Direction, written [azimuth, elevation].
ValueType direction();
/// Colour, written as a level from 0 to levels - 1, as `top` for the highest, as a list of three or
/// four levels, as '#rrggbb', or by name.
ValueType level();
/// double, written as a fraction or in percent.
ValueType share(Range range = {0, 1});
/// double, in frames. Written in frames, or with a rate in s or ms.
ValueType time(Range range_frames);
/// int, the same rounded to whole frames.
ValueType whole_frames(Range range_frames);
/// double, in cycles a frame. Written in Hz.
ValueType frequency();
/// double, for one frame. Written as `amount`, which holds a double, for one second.
ValueType per_second(const ValueType& amount);
/// bool
ValueType boolean();
/// int, the index of the word, which may be in any letter case.
ValueType choice(Words words);
/// std::string
ValueType text();
/// std::string, counted from the file in which it is written, with \ read as /.
ValueType path();

/// std::vector<Value>, of exactly `count` items.
ValueType tuple(const ValueType& item, size_t count);
/// std::vector<Value>, from a list or from one item alone.
ValueType one_or_list(const ValueType& item);
/// std::vector<Value>, of at least one item.
ValueType list(const ValueType& item, const std::string& description);
/// std::vector<Value>, of two items that one schema describes.
ValueType pair(const ValueType& first, const ValueType& second, const std::string& description);
/// Fields, all valid. The table must outlive the type.
ValueType map(const KeyTable& table);
/// NodePtr, for a value that its owner reads later, as `shape` describes.
ValueType deferred(ValueType shape);

/// The values of a tuple or a list.
template <typename T>
std::vector<T> items_as(const std::vector<Value>& items) {
  std::vector<T> values;
  values.reserve(items.size());
  for (const Value& item : items) values.push_back(std::any_cast<const T&>(item.held));
  return values;
}

}  // namespace patc::type
