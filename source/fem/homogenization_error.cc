#include "foilfem/fem/homogenization_error.h"

#include <algorithm>
#include <numeric>

#include "foilfem/fem/slice_profile.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/wire_medium.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

// The share of each term that is error. A Taylor series gives about 1/12 for the first. All were
// set to cover 120 random designs, which are not those of the benchmark.
constexpr double across_a_pitch = 0.1;
constexpr double along_a_pitch = 0.002;
constexpr double across_a_pitch_on_edges = 0.1;
constexpr double sheet_loss = 0.01;
constexpr double corner_turns = 0.1;  // the sheet's loss in so many turns, for the block's corners
constexpr double tip_loss = 0.12;
constexpr double tip_impedance = 0.25;
// For wires. These were set to cover a dozen windings of up to 12 drawn wires.
constexpr double within_a_cell = 0.06;
constexpr double oblong_cells = 0.1;
constexpr double outer_cells = 0.08;  // of the proximity loss in one cell of each row

/// A state at one point of a laminate.
struct Reading {
  double electric = 0;       // |E|²
  double change_across = 0;  // |b ∂E/∂α|²
  double change_along = 0;   // |b ∂E/∂γ|²
  double parallel = 0;       // |B_γ|²
};

/// Calls `visit(point, state, reading)`. `gathered` holds two columns for each state.
template <typename Visit>
void read_states(const CellValues& values, const RealMatrix& gathered,
                 const std::vector<FieldState>& states, const Visit& visit) {
  const Discretization& discretization = values.discretization();
  const RealMatrix coefficients = values.coefficients_in(gathered);
  const VectorFields curls = values.curls(coefficients);
  const VectorFields potentials = values.potentials(coefficients);
  for (std::size_t q = 0; q < values.points().size(); ++q) {
    const MappedPoint& point = values.points()[q];
    const Discretization::SlabIndex index = *values.slab(q);
    const double pitch = discretization.parts().windings()[index.winding].pitch();
    const ComplexMatrix slopes = join(product(
        discretization.voltage(index.winding).slopes(discretization.slab(index), point.alpha),
        values.block_voltage(q, coefficients)));
    const Vector3 across = point.across();
    const Vector3 turn = point.along_turn();
    const Vector3 height = cross(turn, across);
    for (std::size_t k = 0; k < states.size(); ++k) {
      const auto component = [&](const VectorFields& fields, const Vector3& direction) {
        return Complex(dot(direction, vector_at(fields, q, 2 * k)),
                       dot(direction, vector_at(fields, q, 2 * k + 1)));
      };
      // curl E = −s (B − ∇w × ζ)
      const Complex s = states[k].s;
      const Complex parallel = component(curls, height);
      const Complex uncancelled =
          parallel - slopes(0, k) * dot(cross(point.alpha_gradient, point.zeta), height);
      visit(q, k,
            Reading{std::norm(s * component(potentials, turn)), std::norm(pitch * s * uncancelled),
                    std::norm(pitch * s * component(curls, across)), std::norm(parallel)});
    }
  }
}

/// ∫ |B|² dV and ∫ |∂B/∂γ|² dV over a cell, the latter from a linear fit; or the same along α.
std::pair<double, double> square_and_change(const CellValues& values, const VectorFields& curls,
                                            std::size_t column, bool is_along_gamma) {
  const std::vector<MappedPoint>& points = values.points();
  const auto place = [&](std::size_t q) {
    return is_along_gamma ? points[q].gamma : points[q].alpha;
  };
  double volume = 0;
  double centre = 0;
  for (std::size_t q = 0; q < points.size(); ++q) {
    volume += values.volumes()[q];
    centre += values.volumes()[q] * place(q);
  }
  double square = 0;
  double spread = 0;
  Vector3 moment;
  for (std::size_t q = 0; q < points.size(); ++q) {
    const Vector3 b = vector_at(curls, q, column);
    const Vector3 across = points[q].across();
    const double offset = place(q) - centre / volume;
    square += values.volumes()[q] * dot(b, b);
    spread += values.volumes()[q] * offset * offset;
    moment += values.volumes()[q] * offset *
              Vector3(dot(b, across), dot(b, cross(points[q].along_turn(), across)), 0);
  }
  return {square, volume * dot(moment, moment) / (spread * spread)};
}

class ErrorSums {
 public:
  ErrorSums(const Discretization& discretization, const std::vector<FieldState>& states,
            std::size_t depths)
      : parts_(discretization.parts()),
        states_(states),
        depths_(depths),
        sums_(parts_.coil_count() * depths + 1, states.size()) {
    for (const FieldState& state : states) {
      gathered_.append_columns(state.gathered);
    }
  }

  void add_cell(const CellValues& values, std::size_t part) {
    read_states(values, gathered_, states_,
                [&](std::size_t q, std::size_t k, const Reading& field) {
                  sums_(row_of(values.points()[q], part), k) +=
                      values.volumes()[q] * states_[k].media[part].conductivity.along.real() *
                      (across_a_pitch * field.change_across + along_a_pitch * field.change_along);
                });
  }

  // The field that runs along the foils bends round their tips, over about a pitch.
  void add_edge(const CellValues& face, std::size_t part) {
    const double pitch = parts_.winding_of(part).pitch();
    const double sheet_share =
        sheet_loss + corner_turns * pitch / parts_.homogenized(*parts_[part].winding).length();
    read_states(face, gathered_, states_, [&](std::size_t q, std::size_t k, const Reading& field) {
      const Medium& medium = states_[k].media[part];
      const Complex tips = pitch * states_[k].s *
                           (medium.reluctivity.along - medium.reluctivity.across) * field.parallel;
      const double sheet =
          medium.edge_conductance.real() *
          (sheet_share * field.electric + across_a_pitch_on_edges * field.change_across);
      sums_(row_of(face.points()[q], part), k) +=
          face.volumes()[q] * (sheet + tip_loss * std::abs(tips.real()));
      sums_(sums_.rows() - 1, k) += face.volumes()[q] * tip_impedance * std::abs(tips);
    });
  }

  // The cell problem knows a field that changes from row to row, but not one that does along them.
  void add_wires(const CellValues& values, std::size_t part) {
    const std::size_t number = *parts_[part].winding;
    const Winding& winding = parts_.windings()[number];
    const LayerRun run = layer_runs(winding).at(part - parts_.of_winding(number));
    const double diagonal = std::hypot(run.cell_width, run.cell_height);
    const double row = is_tall(winding) ? run.turns_in_each : winding.wire.layers;
    const double in_row = is_tall(winding) ? run.cell_height : run.cell_width;
    const double volume = std::accumulate(values.volumes().begin(), values.volumes().end(), 0.0);
    const VectorFields curls = values.curls(values.coefficients_in(gathered_));
    for (std::size_t j = 0; j < curls.columns(); ++j) {
      const FieldState& state = states_[j / 2];
      const auto [across, along] = state.media[part].reluctivity;
      const auto [square, change] = square_and_change(values, curls, j, is_tall(winding));
      // Currents that are spread over oblong cells make another field at the rows' ends than wires.
      const double shift = vacuum_permeability * std::abs(state.currents[number]) *
                           std::abs(run.cell_width - run.cell_height) / in_row;
      sums_(number * depths_, j / 2) +=
          std::max(across.imag(), along.imag()) * state.s.imag() *
          (within_a_cell * diagonal * diagonal * change + outer_cells / row * square +
           oblong_cells * shift * std::sqrt(change * volume));
    }
  }

  std::vector<HomogenizationError> totals(MPI_Comm communicator) {
    sum_over_ranks(sums_.entries(), communicator);
    std::vector<HomogenizationError> errors(states_.size());
    for (std::size_t k = 0; k < errors.size(); ++k) {
      for (std::size_t winding = 0; winding < parts_.coil_count(); ++winding) {
        const double* first = sums_.column(k) + winding * depths_;
        errors[k].resistance.emplace_back(first, first + depths_);
      }
      errors[k].impedance = sums_(sums_.rows() - 1, k);
    }
    return errors;
  }

 private:
  [[nodiscard]] std::size_t row_of(const MappedPoint& point, std::size_t part) const {
    const std::size_t number = *parts_[part].winding;
    const Winding& winding = parts_.windings()[number];
    const double depth =
        std::min(point.alpha, winding.across().length() - point.alpha) / winding.pitch();
    return number * depths_ + std::min(static_cast<std::size_t>(std::max(depth, 0.0)), depths_ - 1);
  }

  const Parts& parts_;
  const std::vector<FieldState>& states_;
  std::size_t depths_;
  RealMatrix gathered_;
  RealMatrix sums_;  // a column for each state; the last row is the impedance's
};

}  // namespace

std::vector<HomogenizationError> homogenization_errors(const Discretization& discretization,
                                                       const std::vector<FieldState>& states,
                                                       std::size_t depths) {
  ErrorSums sums(discretization, states, depths);
  CellValues values(discretization, CellValues::default_rule(discretization));
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    const std::size_t part = discretization.part_of(cell);
    if (discretization.parts()[part].kind == Part::Kind::laminate) {
      values.move_to(cell);
      sums.add_cell(values, part);
      for (const CellValues* face : values.on_foil_edges()) {
        sums.add_edge(*face, part);
      }
    } else if (discretization.parts().has_layers(part)) {
      values.move_to(cell);
      sums.add_wires(values, part);
    }
  }
  return sums.totals(discretization.communicator());
}

RealMatrix capacitance_excess(const Discretization& discretization, std::size_t winding) {
  const VoltageSpace& space = discretization.voltage(winding);
  const SliceProfile area = SliceProfile::area(discretization, winding);
  const std::size_t first =
      discretization.first_unknown_of(winding) - discretization.field().size();
  RealMatrix form(discretization.voltage_size(), discretization.voltage_size());
  space.integrate(discretization.parts().homogenized(winding),
                  [&](std::size_t k, double alpha, double length) {
                    const VoltageSpace::Slab& slab = space.slabs()[k];
                    const RealMatrix slopes = space.slopes(slab, alpha);
                    for (std::size_t i = 0; i < slopes.columns(); ++i) {
                      for (std::size_t j = 0; j < slopes.columns(); ++j) {
                        form(first + slab.functions[i], first + slab.functions[j]) +=
                            slopes(0, i) * slopes(0, j) * area.at(alpha) * length / 3;
                      }
                    }
                  });
  return form;
}

}  // namespace foilfem
