#pragma once

#include <array>
#include <string>
#include <vector>

#include "foilfem/physics/case.h"

// The built-in materials. doc/materials.md gives the source of each value.
namespace foilfem {

struct BuiltInMaterial {
  Material material;                   // at its usual temperature
  double temperature_coefficient = 0;  // of the resistivity, 1/K
  std::string other_name{};

  [[nodiscard]] Material at(double celsius) const;
};

const std::vector<BuiltInMaterial>& built_in_materials();

/// Their names and other names, in the same order.
const std::vector<std::array<std::string, 2>>& built_in_material_names();

/// One of them. The first call for it fits its laws, and not those of the others.
const BuiltInMaterial& built_in_material(std::size_t number);

}  // namespace foilfem
