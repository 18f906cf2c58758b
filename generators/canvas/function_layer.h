#pragma once

#include <utility>

#include "generators/canvas/layer.h"

namespace patc {

/// What is known of a layer without painting it.
struct LayerTraits {
  Timing timing;
  bool is_opaque = false;
  bool is_linear = true;

  static LayerTraits of(const Layer& layer) {
    return {layer.timing(), layer.is_opaque(), layer.is_linear()};
  }
};

/// Makes a layer of a function `paint(frame, pose, canvas)`.
template <typename Paint>
SharedLayer make_layer(const LayerTraits& traits, Paint paint) {
  class FunctionLayer final : public Layer {
   public:
    FunctionLayer(const LayerTraits& known, Paint function)
        : traits_(known), paint_(std::move(function)) {}

    Timing timing() const override { return traits_.timing; }
    bool is_opaque() const override { return traits_.is_opaque; }
    bool is_linear() const override { return traits_.is_linear; }
    void paint(int frame, const Pose& pose, Canvas& canvas) const override {
      paint_(frame, pose, canvas);
    }

   private:
    LayerTraits traits_;
    Paint paint_;
  };
  return std::make_shared<FunctionLayer>(traits, std::move(paint));
}

}  // namespace patc
