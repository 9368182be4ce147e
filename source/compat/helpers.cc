#include <limits>
#include "foilfem/fem/gauge.h"
#include "foilfem/fem/weak_forms.h"
#include "foilfem/input/materials/material_tables.h"
#include "foilfem/input/syntax/text_file.h"
#include "foilfem/input/waveforms/waveform_file.h"

namespace foilfem {

std::vector<double> port_vector(const Discretization& discretization, std::size_t winding) {
  const std::size_t first =
      discretization.first_unknown_of(winding) - discretization.field().size();
  const RealMatrix row = voltage_of({0, 1.0 * discretization.parts().windings()[winding].turns},
                                    discretization, winding);
  return row.slice(first, discretization.voltage(winding).size()).entries();
}

RealMatrix cell_matrix(const CellValues& values, Form form, const Share& share) {
  const std::size_t size = coupled_unknowns(values.discretization(), form, values.cell()).size();
  return cell_matrix(values, form, share, RealMatrix::identity(size));
}

RealMatrix gauged(const RealMatrix& entries, const std::vector<unsigned int>& unknowns,
                  const std::vector<BlockSystem::Role>& roles, const FieldSpace& space) {
  return congruent(entries, gauged_functions(unknowns, roles, space));
}

void apply_loss_table(const Words& lines, Material& material, const Warn& warn) {
  apply_loss_table_with_density(lines, std::nullopt, material, warn);
}

Samples parse_samples(const std::string& text, int time_column, int value_column) {
  TableRequest request;
  request.columns = {time_column - 1, value_column - 1};
  return read_table([&](const LineTaker& take) { for_each_line(text, take); }, request,
                    Recorder({}, std::numeric_limits<std::size_t>::max()))
      .samples;
}

}  // namespace foilfem
