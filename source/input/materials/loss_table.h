#pragma once

#include "foilfem/input/materials/material_tables.h"
#include "foilfem/input/materials/number_table.h"

namespace foilfem {

struct LossTable {
  enum Value { frequency, peak, loss, temperature, bias };

  std::vector<NumberRow> rows;  // in Hz, T, W/m³, °C and A/m; one for each loss in the file
  bool has_temperatures = false;
};

/// Reads a list of points, or a matrix whose columns are for several values of f, B or the
/// temperature. A loss by mass needs the `density`, in kg/m³. Throws an InputError.
LossTable read_loss_table(const Words& lines, std::optional<double> density, const Warn& warn);

}  // namespace foilfem
