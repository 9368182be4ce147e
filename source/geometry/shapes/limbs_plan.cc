#include <algorithm>

#include "foilfem/geometry/shapes/core_plan.h"
#include "foilfem/geometry/shapes/grid_lines.h"
#include "foilfem/physics/input_error.h"
#include "geometry/shapes/plan_cells.h"

// Each limb has a tile: the rings of its turns, and then layers that square them off. Strips join
// the tiles, and lead to the walls.

namespace foilfem {
namespace {

/// Its lengths count from the limb's axis.
struct Tile {
  double axis = 0;
  std::vector<double> rings;  // the grid's lines to the right of the axis
  Interval turns;
  double half_width = 0;
};

class LimbsPlan {
 public:
  LimbsPlan(const Core& core, const std::vector<Winding>& windings, const std::vector<double>& xs)
      : core_(core), shape_(core.plan.value()), xs_(xs), noise_(1e-7 * core.domain.x.length()) {
    for (std::size_t limb = 0; limb < core.limbs.size(); ++limb) {
      tiles_.push_back(tile_of(limb, windings));
    }
    share_out_room();
    for (const Tile& tile : tiles_) {
      add_tile(tile);
    }
    add_strip(tiles_.front().axis - tiles_.front().half_width, core.domain.x.from);
    for (auto tile = tiles_.begin(); tile != tiles_.end(); ++tile) {
      add_strip(tile->axis + tile->half_width,
                tile + 1 == tiles_.end() ? core.domain.x.to : tile[1].axis - tile[1].half_width);
    }
    add_front();
  }

  Plan cells;

 private:
  /// From the axis to the front of the limb, less that to its side.
  [[nodiscard]] double excess_depth() const {
    return shape_.has_round_limb() ? 0 : (shape_.depth - shape_.limb_width) / 2;
  }

  [[nodiscard]] double front_wall() const {
    return excess_depth() + core_.domain.x.to - tiles_.back().axis;
  }

  // All limbs get the same inner lines, so that the tiles' sides match.
  [[nodiscard]] Tile tile_of(std::size_t limb, const std::vector<Winding>& windings) const {
    const double face = shape_.limb_width / 2;
    const double first_axis = core_.axis_of(core_.limb_before(windings.front().extent.x.from));
    Tile tile{core_.axis_of(limb), {0}, {HUGE_VAL, 0}};
    for (const double x : xs_) {
      if (x - first_axis > noise_ && x - first_axis < face - noise_) {
        tile.rings.push_back(x - first_axis);
      }
    }
    tile.rings.push_back(face);
    const std::size_t first_outside = tile.rings.size();
    for (const double x : xs_) {
      if (x - tile.axis > face + noise_) {
        tile.rings.push_back(x - tile.axis);
      }
    }
    for (const Winding& winding : windings) {
      if (core_.limb_before(winding.extent.x.from) == limb) {
        tile.turns = {std::min(tile.turns.from, winding.extent.x.from - tile.axis),
                      std::max(tile.turns.to, winding.extent.x.to - tile.axis)};
      }
    }
    for (const double ring : CorePlan(shape_, {}).rings()) {
      tile.turns.to = std::max(tile.turns.to, ring);
    }
    // A bare limb needs a ring too, and the next limb's coil may leave little room for it.
    if (const double ring = face + 0.02 * shape_.window_span;
        tile.turns.to < ring && ring < tile.rings.at(first_outside) - 10 * noise_) {
      tile.rings.insert(tile.rings.begin() + first_outside, ring);
    }
    tile.turns.to = std::max(tile.turns.to, tile.rings.at(first_outside));
    tile.turns.from = std::min(tile.turns.from, tile.turns.to);
    return tile;
  }

  void share_out_room() {
    const double step = shape_.limb_width + shape_.window_span;
    for (auto tile = tiles_.begin(); tile != tiles_.end(); ++tile) {
      const double to_wall = core_.domain.x.to - tiles_.back().axis;
      const double room =
          std::min({to_wall, tile == tiles_.begin() ? step : step - tile[-1].turns.to,
                    tile + 1 == tiles_.end() ? step : step - tile[1].turns.to}) -
          tile->turns.to;
      if (room < 10 * noise_) {
        throw InputError(
            "in 3d, the coils of two limbs need a vertical gap between them, and one to the walls; "
            "widen the window or the Air margin");
      }
      tile->half_width = tile->turns.to + room / 2;
      front_ = std::max(front_, tile->half_width + excess_depth());
    }
  }

  /// Where the last ring's points go on the tile's side and front.
  [[nodiscard]] Rim squared(const Rim& ring, double half_width) const {
    const double edge = shape_.depth / 2;
    const double straight = shape_.has_round_limb() ? 0 : shape_.limb_width / 2;
    const auto first_where = [&](const auto& test) {
      return static_cast<std::size_t>(std::find_if(ring.begin(), ring.end(), test) - ring.begin());
    };
    const std::size_t on_edge =
        first_where([&](const Vector3& at) { return at[1] > edge - noise_; });
    const std::size_t corner = on_edge + (shape_.has_round_limb() ? 2 : 4);
    const std::size_t on_front =
        first_where([&](const Vector3& at) { return at[0] < straight + noise_; });
    const auto share = [](std::size_t k, std::size_t from, std::size_t to) {
      return static_cast<double>(k - from) / static_cast<double>(to - from);
    };
    Rim square;
    for (std::size_t k = 0; k < ring.size(); ++k) {
      if (k < on_edge) {
        square.emplace_back(half_width, straight > 0 ? ring[k][1] : edge * share(k, 0, on_edge), 0);
      } else if (k < corner) {
        square.emplace_back(half_width, edge + (front_ - edge) * share(k, on_edge, corner), 0);
      } else if (k < on_front) {
        square.emplace_back(half_width + (straight - half_width) * share(k, corner, on_front),
                            front_, 0);
      } else {
        square.emplace_back(ring[k][0], front_, 0);
      }
    }
    return square;
  }

  /// The edges of a rim that begin behind the yoke's front.
  [[nodiscard]] std::size_t covered_edges(const Rim& rim) const {
    return std::count_if(rim.begin(), rim.end(),
                         [&](const Vector3& at) { return at[1] < shape_.depth / 2 - noise_; }) /
           2;
  }

  [[nodiscard]] Plan quarter_of(const Tile& tile) const {
    const double last = tile.turns.to;
    auto ring = std::upper_bound(tile.rings.begin(), tile.rings.end(), last + noise_);
    Plan quarter = ring_plan(shape_, {}, {tile.rings.begin(), ring}, tile.turns);
    const CorePlan rings(shape_, {});
    const Rim round = rim_of(
        quarter, [&](const Vector3& at) { return rings.place_on_turn(at).first > last - noise_; });
    const Rim square = squared(round, tile.half_width);
    const auto rim_at = [&](double x) {
      return blend(round, square, (x - last) / (tile.half_width - last));
    };
    for (double from = last; from < tile.half_width;) {
      const double to = *ring < tile.half_width - noise_ ? *ring++ : tile.half_width;
      add_layer(quarter, rim_at(from), rim_at(to), (from + to) / 2, covered_edges(square));
      from = to;
    }
    return quarter;
  }

  void add_tile(const Tile& tile) {
    for (const PlanCell& given : quarter_of(tile)) {
      for (const double side : {1, -1}) {
        PlanCell cell = given;
        cell.x = tile.axis + side * cell.x;
        for (Node& node : cell.nodes) {
          node.position[0] = tile.axis + side * node.position[0];
          node.alpha += tile.axis;
          node.theta = side > 0 ? node.theta : 0.5 - node.theta;
        }
        for (std::size_t row = 0; side < 0 && row < 3; ++row) {  // to keep it right-handed
          std::swap(cell.nodes[3 * row], cell.nodes[3 * row + 2]);
        }
        cells.push_back(std::move(cell));
      }
    }
  }

  /// Sweeps a tile's side along x.
  void add_strip(double start, double end) {
    if (std::abs(end - start) < noise_) {
      return;
    }
    std::vector<double> lines = {start};
    std::copy_if(xs_.begin(), xs_.end(), std::back_inserter(lines), [&](double x) {
      return x > std::min(start, end) + noise_ && x < std::max(start, end) - noise_;
    });
    if (end < start) {
      std::reverse(lines.begin() + 1, lines.end());
    }
    lines.push_back(end);
    const Rim side =
        rim_of(cells, [&](const Vector3& at) { return std::abs(at[0] - start) < noise_; });
    const auto rim_at = [&](double x) { return moved(side, {x - start, 0, 0}); };
    for (std::size_t k = 1; k < lines.size(); ++k) {
      const std::size_t first = cells.size();
      add_layer(cells, rim_at(lines[k - 1]), rim_at(lines[k]), (lines[k - 1] + lines[k]) / 2, 0);
      for (auto cell = cells.begin() + first; cell != cells.end(); ++cell) {
        cell->is_covered = cell->nodes[4].position[1] < shape_.depth / 2;
        for (Node& node : cell->nodes) {
          node.alpha = core_.domain.x.from;  // where no winding is
        }
      }
    }
  }

  void add_front() {
    GridLines grid({front_, front_wall()}, 3);
    grid.limit_size({front_, front_}, front_ - shape_.depth / 2);
    const std::vector<double> lines = grid.place();
    const Rim rim = rim_of(cells, [&](const Vector3& at) { return at[1] > front_ - noise_; });
    for (std::size_t k = 1; k < lines.size(); ++k) {
      add_layer(cells, moved(rim, {0, lines[k - 1] - front_, 0}),
                moved(rim, {0, lines[k] - front_, 0}), core_.domain.x.from, 0);
    }
  }

  static Rim moved(Rim rim, const Vector3& by) {
    for (Vector3& point : rim) {
      point += by;
    }
    return rim;
  }

  const Core& core_;
  const CoreShape& shape_;
  const std::vector<double>& xs_;
  double noise_;
  std::vector<Tile> tiles_;
  double front_ = 0;  // v of all tiles' fronts
};

}  // namespace

Plan limbs_plan(const Core& core, const std::vector<Winding>& windings,
                const std::vector<double>& xs) {
  return LimbsPlan(core, windings, xs).cells;
}

}  // namespace foilfem
