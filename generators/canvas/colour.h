#pragma once

namespace patc {

constexpr double luma(double red, double green, double blue) {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

/// Intensities from 0 to 1. Only RGBW displays use `white`.
struct Colour {
  double red = 0;
  double green = 0;
  double blue = 0;
  double white = 0;

  static constexpr Colour grey(double intensity) { return {intensity, intensity, intensity}; }

  /// The intensity of one of a display's `channel_count` channels.
  constexpr double channel(int index, int channel_count) const {
    if (channel_count == 1) return red == green && red == blue ? red : luma(red, green, blue);
    const double channels[] = {red, green, blue, white};
    return channels[index];
  }

  bool operator==(const Colour&) const = default;
};

/// `from` at share 0, `to` at share 1.
constexpr Colour mix(const Colour& from, const Colour& to, double share) {
  const auto between = [share](double a, double b) { return a + (b - a) * share; };
  return {between(from.red, to.red), between(from.green, to.green), between(from.blue, to.blue),
          between(from.white, to.white)};
}

}  // namespace patc
