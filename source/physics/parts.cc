#include "foilfem/physics/parts.h"

#include <algorithm>
#include <cmath>

#include "foilfem/physics/input_error.h"
#include "foilfem/physics/wire_layers.h"
#include "physics/cores/core.h"
#include "physics/device_state.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

// In 3D, the thin cells of a resolved turn pay only in a winding of few turns.
constexpr int few_turns = 30;

void check_blocks(const Winding& winding, const Geometry& geometry) {
  const auto is_alike = [](Interval a, Interval b) {
    return std::abs(a.length() / b.length() - 1) < 1e-9;
  };
  for (const WindingBlock& block : winding.further_blocks) {
    if (geometry.type != GeometryType::planar || core_of(geometry) ||
        (!geometry.is_file() && (!is_alike(block.extent.x, winding.extent.x) ||
                                 !is_alike(block.extent.y, winding.extent.y)))) {
      throw InputError("winding '" + winding.name +
                       "' has further blocks; give them its own size, in a planar box");
    }
  }
}

}  // namespace

bool can_resolve_turns(Model model, const Winding& winding, const Geometry& geometry) {
  return model == Model::wideband && medium_of(winding).foil_count(winding) > 0 &&
         !geometry.is_file() && !winding.interleaving &&
         winding.voltage_function.basis == VoltageBasis::lagrange;
}

int resolved_turns(Model model, const Winding& winding, const Geometry& geometry) {
  if (medium_of(winding).bulk() == Part::Kind::block) {
    return 1;
  }
  if (model == Model::resolved || winding.interleaving) {
    return medium_of(winding).foil_count(winding);
  }
  if (!can_resolve_turns(model, winding, geometry)) {
    return 0;
  }
  // The outermost turns differ from the rest. They have a gap on one side only, and a fringing
  // field may die away within their pitch, so that it matters where in it the foil lies.
  const bool pays = winding.turns <= few_turns || geometry.type != GeometryType::three_dimensional;
  const int ends = winding.face_turns.value_or(pays ? 1 : 0);
  return 2 * ends + 1 < winding.turns || ends == 0 ? ends
                                                   : winding.turns;  // one turn is no laminate
}

Parts::Parts(const Case& problem, Model model) : Parts(problem, model, {}) {}

Parts::Parts(const Case& problem, Model model, const DeviceState& state)
    : windings_(coils_of(problem)),
      coil_count_(windings_.size()),
      ports_(problem.coils.empty() ? std::vector<Winding>() : problem.windings),
      mean_temperatures_(state.mean_temperatures) {
  const auto in_state = [&](const Material& material, std::size_t body) {
    return mean_temperatures_.empty() ? material
                                      : material.at_temperature(mean_temperatures_.at(body));
  };
  for (const auto& [winding, turns] : state.face_turns) {
    windings_.at(winding).face_turns = turns;
  }
  const Geometry& geometry = problem.geometry;
  parts_.push_back({geometry.filling.name, Part::Kind::block, geometry.filling, {}});
  const std::optional<Core> given = core_of(geometry);
  parts_.push_back({"core",
                    Part::Kind::block,
                    given ? in_state(given->material, core) : Material(),
                    {},
                    given ? given->potential : Potential::floating});
  const bool has_sides = given && given->shows_both_sides;
  for (Winding& winding : windings_) {
    check_blocks(winding, geometry);
    if (has_sides) {
      winding.further_blocks = {
          return_side(winding.extent, given->behind_limb(winding.extent), winding.stacking)};
    }
  }

  // The ends of a straight bar are open, but the flux walls there would short them.
  const bool are_bars =
      has_sides || geometry.type == GeometryType::planar ||
      (geometry.type == GeometryType::three_dimensional && !given && !geometry.is_file());
  if (has_sides) {
    add_bar({given->outline});
  }
  for (const Region& region : problem.regions) {
    parts_.push_back({region.name,
                      Part::Kind::block,
                      in_state(region.material, size()),
                      {},
                      region.potential_or_default()});
    if (are_bars) {
      add_bar(given ? given->sides_of(region) : std::vector{region.extent});
    }
  }

  for (const Winding& winding : windings_) {
    resolved_turns_.push_back(resolved_turns(model, winding, geometry));
  }
  first_winding_ = parts_.size();
  for (std::size_t k = 0; k < coil_count_; ++k) {
    windings_[k].link.port = ports_.empty() ? k : windings_[k].link.port;
    windings_[k].conductor = in_state(windings_[k].conductor, of_winding(k));
    add_winding_parts(k);
  }
}

void Parts::add_bar(const std::vector<Extent>& sides) {
  Part& part = parts_.back();
  if (part.material.bulk_conductivity() > 0 || part.material.has_displacement_current()) {
    part.winding = windings_.size();
    Winding& bar = windings_.emplace_back();
    bar.type = WindingType::solid;
    bar.extent = sides.front();
    bar.conductor = part.material;
    if (sides.size() > 1) {
      bar.further_blocks = {return_side(sides.front(), sides.back(), bar.stacking)};
    }
  }
}

void Parts::add_winding_parts(std::size_t number) {
  using Kind = Part::Kind;
  const Winding& winding = windings_[number];
  const std::string& name = ports_.empty() ? winding.name : ports_.at(winding.link.port).name;
  const Kind bulk = medium_of(winding).bulk();
  const bool has_foils = resolved_turns_[number] > 0;
  parts_.push_back(
      {name, homogenized(number).length() > 0 ? bulk : Kind::unused, winding.conductor, number});
  if (medium_of(winding).layers(winding).size() > 1) {
    parts_.push_back({name, bulk, winding.conductor, number});
  } else {
    parts_.push_back({name, has_foils ? Kind::block : Kind::unused, winding.conductor, number,
                      Potential::floating});
  }
  parts_.push_back({name, has_foils && winding.fill_factor < 1 ? Kind::block : Kind::unused,
                    winding.insulation, number});
}

bool Parts::has(Part::Kind kind) const {
  return std::any_of(parts_.begin(), parts_.end(),
                     [&](const Part& part) { return part.kind == kind; });
}

bool Parts::has_layers(std::size_t part) const {
  return parts_[part].kind == Part::Kind::strands &&
         !medium_of(winding_of(part)).layers(winding_of(part)).empty();
}

std::vector<std::size_t> Parts::foil_windings() const {
  std::vector<std::size_t> numbers;
  for (std::size_t k = 0; k < coil_count_; ++k) {
    if (medium_of(windings_[k]).foil_count(windings_[k]) > 0) {
      numbers.push_back(k);
    }
  }
  return numbers;
}

const Material* Parts::dielectric_of(std::size_t part) const {
  const Part& given = parts_[part];
  if (given.kind == Part::Kind::unused || given.potential != Potential::dielectric) {
    return nullptr;
  }
  return given.kind == Part::Kind::block ? &given.material : &windings_[*given.winding].insulation;
}

int Parts::meshed_turns(std::size_t winding) const {
  return std::min(2 * resolved_turns_[winding], windings_[winding].turns);
}

int Parts::stack_size(std::size_t winding) const {
  const auto top_of = [&](std::size_t coil) {
    while (windings_[coil].coil_above) {
      coil = *windings_[coil].coil_above;
    }
    return coil;
  };
  int count = 0;
  for (std::size_t k = 0; k < windings_.size(); ++k) {
    count += top_of(k) == top_of(winding) ? 1 : 0;
  }
  return count;
}

Interval Parts::homogenized(std::size_t winding) const {
  const int turns = windings_[winding].turns;
  const int ends = resolved_turns_[winding];
  const double pitch = windings_[winding].pitch();
  return 2 * ends < turns ? Interval{ends * pitch, (turns - ends) * pitch} : Interval{-1, -1};
}

std::size_t Parts::of_winding(std::size_t winding, double alpha) const {
  if (parts_[of_winding(winding) + 1].kind == Part::Kind::strands) {
    return of_winding(winding) + (alpha > layer_runs(windings_[winding]).front().across.to ? 1 : 0);
  }
  if (resolved_turns_[winding] == 0 || homogenized(winding).contains(alpha)) {
    return of_winding(winding);
  }
  const auto behind_foil = [&] {
    const double turns = alpha / windings_[winding].pitch() - windings_[winding].foil_start();
    return turns - std::floor(turns) - windings_[winding].fill_factor;
  };
  const std::size_t first = winding;
  while (const std::optional<Interleaving>& foil = windings_[winding].interleaving) {
    if (behind_foil() <= foil->insulation || foil->next == first) {
      break;
    }
    winding = foil->next;
  }
  return of_winding(winding) + (behind_foil() <= 0 ? 1 : 2);
}

}  // namespace foilfem
