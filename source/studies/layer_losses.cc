#include "foilfem/studies/layer_losses.h"

#include "foilfem/physics/wire_layers.h"
#include "foilfem/studies/operating_point.h"
#include "foilfem/studies/turns.h"

namespace foilfem {
namespace {

// What the current alone loses goes with each layer's length of wire.
std::vector<Layer> layers_of(const Discretization& discretization, std::size_t number,
                             const FieldState& without_currents, const SweepPoint& point) {
  const Winding& winding = discretization.parts().windings()[number];
  const double width = winding.across().length() / winding.wire.layers;
  const SliceProfile area = SliceProfile::area(discretization, number);
  const SliceProfile of_field = loss_profile(discretization, number, without_currents);
  std::vector<Layer> layers;
  std::vector<double> lengths;
  double length = 0;
  double rest = loss_of(point, winding.name, "proximity");
  for (int k = 0; k < winding.wire.layers; ++k) {
    const Interval range{k * width, (k + 1) * width};
    layers.push_back(
        {turns_in(winding, k), 0, 0, point.frequency > 0 ? of_field.integral(range) : 0});
    lengths.push_back(layers.back().turns * area.at(range.centre()));
    length += lengths.back();
    rest -= layers.back().proximity_loss;
  }
  for (std::size_t k = 0; k < layers.size(); ++k) {
    layers[k].conduction_loss = loss_of(point, winding.name, "conduction") * lengths[k] / length;
    layers[k].skin_loss = loss_of(point, winding.name, "skin") * lengths[k] / length;
    layers[k].proximity_loss += rest * lengths[k] / length;
  }
  return layers;
}

}  // namespace

std::vector<WindingLayers> layer_losses(const Discretization& discretization, FieldState state,
                                        const SweepPoint& point) {
  const Parts& parts = discretization.parts();
  state.currents.assign(state.currents.size(), 0);
  std::vector<WindingLayers> all;
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    if (parts.has_layers(parts.of_winding(k))) {
      all.push_back({parts.windings()[k].name, layers_of(discretization, k, state, point)});
    }
  }
  return all;
}

}  // namespace foilfem
