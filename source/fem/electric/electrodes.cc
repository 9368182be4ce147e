#include "foilfem/fem/electric/electrodes.h"

#include <algorithm>
#include <cmath>

#include "foilfem/physics/wire_layers.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

constexpr double least_spans = 4;
constexpr double most_spans = 24;
constexpr double phase_per_span = 1.5;

/// About `count` even spans. They end on slabs' edges where those are fine enough, so that no cell
/// has to follow a kink.
std::vector<double> spans_over(Interval range, const std::vector<double>& slab_edges, int count) {
  std::vector<double> ends = {range.from};
  const double width = range.length() / count;
  for (const double edge : slab_edges) {
    if (edge > ends.back() + 0.7 * width && edge < range.to - 0.4 * width) {
      ends.push_back(edge);
    }
  }
  ends.push_back(range.to);
  return ends;
}

std::optional<double> turns_before(const Winding& winding, const MappedPoint& point,
                                   bool is_on_outline) {
  const double along = (point.gamma - winding.along().from) / winding.along().length();
  return medium_of(winding).turns_before(winding, point.alpha, along, is_on_outline);
}

}  // namespace

Electrodes::Electrodes(const CoarseMesh& mesh, const Parts& parts, Conductors conductors,
                       const std::vector<double>& wave_numbers)
    : parts_(parts), conductors_(std::move(conductors)) {
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    first_.push_back(size());
    add_winding(k, mesh.slab_edges[k], wave_numbers[k]);
  }
  for (std::size_t k = parts.port_count(); k < conductors_.size(); ++k) {
    all_.push_back({k, {}});
  }
}

std::optional<std::size_t> Electrodes::coil_of(std::size_t electrode) const {
  if (all_[electrode].conductor >= parts_.port_count()) {
    return std::nullopt;
  }
  return std::upper_bound(first_.begin(), first_.end(), electrode) - first_.begin() - 1;
}

void Electrodes::add_winding(std::size_t number, const std::vector<double>& slab_edges,
                             double wave_number) {
  const Winding& winding = parts_.windings()[number];
  const Interval block = parts_.homogenized(number);
  const double pitch = winding.pitch();
  const auto add = [&](Interval turns, bool is_whole_turn = true) {
    all_.push_back({winding.link.port, turns, is_whole_turn});
  };
  for (int turn = 0; turn < winding.turns && parts_.meshed_turns(number) > 0; ++turn) {
    if (!block.contains((turn + 0.5) * pitch)) {
      add({1.0 * turn, turn + 1.0});
    }
  }
  first_of_block_.push_back(size());
  std::vector<double>& ends = spans_.emplace_back();
  if (block.length() == 0) {
    return;
  }
  const Interval turns{block.from / pitch, block.to / pitch};
  add({turns.from, turns.from + 1});
  add({turns.to - 1, turns.to});
  if (medium_of(winding).turns_before(winding, 0, 0, false)) {
    return;  // all its turns have the same voltage
  }
  const double count =
      std::clamp(wave_number * block.length() / phase_per_span, least_spans, most_spans);
  ends = spans_over(block, slab_edges, static_cast<int>(count));
  constexpr double sliver = 1e-4;  // of a turn, within which its voltage is taken
  for (std::size_t node = 0; node + 1 < 2 * ends.size(); ++node) {
    const double at = (ends[node / 2] + ends[(node + 1) / 2]) / 2 / pitch;
    add({std::max(at - sliver, turns.from), std::min(at + sliver, turns.to)},
        at > turns.from + 0.5 && at < turns.to - 0.5);
  }
}

std::vector<Electrodes::Weight> Electrodes::after_turns(std::size_t number, double turns) const {
  const double share = (turns - 0.5) / std::max(parts_.windings()[number].turns - 1, 1);
  return {{first_of_block_[number], 1 - share}, {first_of_block_[number] + 1, share}};
}

std::vector<Electrodes::Weight> Electrodes::within(std::size_t part,
                                                   const MappedPoint& point) const {
  if (const auto body = conductors_.of_part.find(part); body != conductors_.of_part.end()) {
    return {{of_body(body->second)}};
  }
  const std::size_t number = *parts_[part].winding;
  const Winding& winding = parts_.windings()[number];
  if (const std::optional<double> turns = turns_before(winding, point, false)) {
    return after_turns(number, *turns);
  }
  if (is_metal(parts_[part])) {
    const int turn =
        std::clamp(static_cast<int>(point.alpha / winding.pitch()), 0, winding.turns - 1);
    const int skipped =
        2 * turn >= parts_.meshed_turns(number) ? winding.turns - parts_.meshed_turns(number) : 0;
    return {{first_[number] + turn - skipped}};
  }
  const std::vector<double>& ends = spans_[number];
  const std::size_t span =
      std::upper_bound(ends.begin() + 1, ends.end() - 1, point.alpha) - ends.begin() - 1;
  const double width = ends[span + 1] - ends[span];
  const double t = (point.alpha - ends[span]) / width;
  const std::size_t first = first_of_block_[number] + 2 + 2 * span;
  return {{first, (1 - t) * (1 - 2 * t), (4 * t - 3) / width},
          {first + 1, 4 * t * (1 - t), (4 - 8 * t) / width},
          {first + 2, t * (2 * t - 1), (4 * t - 1) / width}};
}

std::vector<Electrodes::Weight> Electrodes::on_outline(std::size_t part, const MappedPoint& point,
                                                       bool is_across) const {
  const std::size_t number = *parts_[part].winding;
  if (const std::optional<double> turns = turns_before(parts_.windings()[number], point, true)) {
    return after_turns(number, *turns);
  }
  const Interval block = parts_.homogenized(number);
  const double off_centre = (point.alpha - block.centre()) / block.length();
  if (is_across && std::abs(off_centre) > 0.49) {
    return {{first_of_block_[number] + (off_centre < 0 ? 0 : 1)}};
  }
  return within(part, point);
}

}  // namespace foilfem
