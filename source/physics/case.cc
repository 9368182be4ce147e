#include "foilfem/physics/case.h"

#include <algorithm>
#include <stdexcept>

#include "foilfem/physics/constants.h"
#include "physics/cores/core.h"

namespace foilfem {

std::string name_of(Model model) {
  switch (model) {
    case Model::standard:
      return "standard";
    case Model::capacitive:
      return "capacitive";
    case Model::wideband:
      return "wideband";
    case Model::resolved:
      return "resolved";
  }
  throw std::logic_error("a model has no name");
}

bool has_capacitance(Model model) {
  return model != Model::standard;
}

bool has_stray_capacitance(const Case& problem, Model model) {
  return problem.stray.is_wanted == true && (model == Model::wideband || model == Model::resolved);
}

const std::vector<Winding>& coils_of(const Case& problem) {
  return problem.coils.empty() ? problem.windings : problem.coils;
}

std::vector<Winding>& coils_of(Case& problem) {
  return problem.coils.empty() ? problem.windings : problem.coils;
}

std::vector<double> frequencies_of(const Rating& rating) {
  if (rating.power == 0) {
    return {};
  }
  std::vector<double> frequencies = {rating.frequency};
  for (const auto& [order, share] : rating.harmonics) {
    frequencies.push_back(order * rating.frequency);
  }
  return frequencies;
}

double highest_frequency(const Case& problem) {
  double highest = problem.frequencies.empty() ? 0 : problem.frequencies.back();
  highest = std::max(highest, problem.heating.is_wanted ? problem.heating.frequency : 0);
  for (const double frequency : problem.output.field_frequencies) {
    highest = std::max(highest, frequency);
  }
  for (const double frequency : frequencies_of(problem.rating)) {
    highest = std::max(highest, frequency);
  }
  for (const Winding& winding : problem.windings) {
    if (const double period = winding.terminals.waveform.period;
        problem.periodic.is_wanted && period > 0) {
      highest = std::max(highest, problem.periodic.harmonics.value_or(1) / period);
    }
  }
  return highest;
}

std::vector<Extent> PotCore::openings() const {
  const double limb = window().y.length() - spacer;
  const double piece = (limb - air_gap) / (gaps + 1);
  const auto pushed_apart = [&](double y) { return y + std::copysign(spacer / 2, y); };
  std::vector<Extent> all;
  for (int k = 0; k < gaps && air_gap > 0; ++k) {
    const double middle = (k - (gaps - 1) / 2.0) * (piece + air_gap / gaps);
    all.push_back(
        {{0, limb_radius},
         {pushed_apart(middle - air_gap / gaps / 2), pushed_apart(middle + air_gap / gaps / 2)}});
  }
  if (spacer > 0) {
    all.push_back({{0, outer_radius}, {-spacer / 2, spacer / 2}});
  }
  if (hole_radius > 0) {
    all.push_back({{0, hole_radius}, {-height / 2, height / 2}});
  }
  return all;
}

Extent Geometry::domain() const {
  const std::optional<Core> core = core_of(*this);
  return core ? core->domain : box.extent;
}

double Geometry::turn_length(double x) const {
  if (const std::optional<Core> core = core_of(*this)) {
    if (type == GeometryType::planar) {
      return 2 * depth;
    }
    return core->plan ? core->plan->turn_length(x - core->limbs[core->limb_before(x)].x.to)
                      : 2 * pi * x;
  }
  if (is_file() && type == GeometryType::three_dimensional) {
    return file.longest_turn;
  }
  return type == GeometryType::axisymmetric ? 2 * pi * x : depth;
}

double turn_length_of(const Winding& winding, const Geometry& geometry, double x) {
  const std::size_t blocks = core_of(geometry) ? 1 : winding.blocks().size();
  return static_cast<double>(blocks) * geometry.turn_length(x);
}

WindingBlock return_side(const Extent& first, const Extent& other, Stacking stacking) {
  const auto distance = [](Interval a, Interval b) {
    return std::abs(a.centre() - b.centre()) / (a.length() + b.length());
  };
  const bool is_beside = distance(first.x, other.x) > distance(first.y, other.y);
  const bool is_flipped = is_beside == (stacking == Stacking::x);
  return {other, is_flipped, -1, !is_flipped};
}

double innermost_turn(const std::vector<Winding>& windings) {
  double least = windings.front().extent.x.from;
  for (const Winding& winding : windings) {
    least = std::min(least, winding.extent.x.from);
  }
  return least;
}

std::vector<WindingBlock> Winding::blocks() const {
  std::vector<WindingBlock> all = {{extent}};
  all.insert(all.end(), further_blocks.begin(), further_blocks.end());
  return all;
}

}  // namespace foilfem
