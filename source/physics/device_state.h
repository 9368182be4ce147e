#pragma once

#include <cstddef>
#include <map>
#include <vector>

namespace foilfem {

/// What a study finds out about a device, and its Case does not say.
struct DeviceState {
  /// By winding: the turns at either face that the wideband model meshes as foils.
  std::map<std::size_t, int> face_turns{};
  /// By body, in °C. Without them, each material is at its own temperature.
  std::vector<double> mean_temperatures{};
  bool has_large_signals = false;
};

}  // namespace foilfem
