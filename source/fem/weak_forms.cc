#include "foilfem/fem/weak_forms.h"

#include <map>

#include "foilfem/fem/slice_profile.h"
#include "foilfem/physics/wire_capacitance.h"
#include "foilfem/physics/wire_layers.h"

namespace foilfem {
namespace {

/// ∫ F_β F′_β dS over the foils' edges.
RealMatrix edge_products(const CellValues& values, const RealMatrix& functions) {
  RealMatrix sum(functions.columns(), functions.columns());
  for (const CellValues* face : values.on_foil_edges()) {
    const VectorFields fields = face->potentials(functions);
    RealMatrix components(face->points().size(), fields.columns());
    for (std::size_t q = 0; q < components.rows(); ++q) {
      const Vector3 direction = std::sqrt(face->volumes()[q]) * face->points()[q].along_turn();
      for (std::size_t j = 0; j < fields.columns(); ++j) {
        components(q, j) = dot(direction, vector_at(fields, q, j));
      }
    }
    sum.add(1.0, transposed_product(components, components));
  }
  return sum;
}

/// `count` capacitors of a gap at α, each at the mean voltage of the two turns beside it.
LocalMatrix gap_capacitors(const Discretization& discretization, std::size_t winding, double alpha,
                           double count, const SliceProfile& area) {
  const VoltageSpace& space = discretization.voltage(winding);
  const double pitch = discretization.parts().windings()[winding].pitch();
  std::map<unsigned int, double> means;
  space.integrate({alpha - pitch, alpha + pitch}, [&](std::size_t k, double at, double length) {
    const std::vector<unsigned int> unknowns = discretization.unknowns_of({winding, k});
    const RealMatrix p = space.values(space.slabs()[k], at);
    for (std::size_t j = 0; j < unknowns.size(); ++j) {
      means[unknowns[j]] += p(0, j) * length / (2 * pitch);
    }
  });
  LocalMatrix capacitors;
  RealMatrix row(1, means.size());
  for (const auto& [unknown, mean] : means) {
    row(0, capacitors.unknowns.size()) = mean;
    capacitors.unknowns.push_back(unknown);
  }
  capacitors.entries = transposed_product(row, row);
  capacitors.entries.scale(count * area.at(alpha) / pitch);
  return capacitors;
}

/// Those of the gaps after turn `first` to turn `last`. A long run within a slab is integrated.
std::vector<LocalMatrix> capacitors_of_gaps(const Discretization& discretization,
                                            std::size_t winding, int first, int last,
                                            const SliceProfile& area) {
  constexpr int long_run = 20;
  const VoltageSpace& space = discretization.voltage(winding);
  const double pitch = discretization.parts().windings()[winding].pitch();
  std::vector<LocalMatrix> matrices;
  for (int gap = first; gap <= last; ++gap) {
    const Interval slab = space.slabs()[space.slab_at((gap - 1.5) * pitch)].range;
    const int end = std::min(last, static_cast<int>(slab.to / pitch - 1.5));
    if (gap > first && end >= gap + long_run) {
      space.integrate({(gap - 0.5) * pitch, (end + 0.5) * pitch}, [&](std::size_t /*slab*/,
                                                                      double alpha, double length) {
        matrices.push_back(gap_capacitors(discretization, winding, alpha, length / pitch, area));
      });
      gap = end;
    } else {
      matrices.push_back(gap_capacitors(discretization, winding, gap * pitch, 1, area));
    }
  }
  return matrices;
}

/// The paper's Q or P.
std::vector<LocalMatrix> homogenized_capacitance(const Discretization& discretization, Form form,
                                                 std::size_t winding, const SliceProfile& area) {
  const VoltageSpace& space = discretization.voltage(winding);
  const Winding& coil = discretization.parts().windings()[winding];
  const bool is_slope = form == Form::capacitance_slope;
  std::vector<LocalMatrix> matrices;
  space.integrate({0, coil.across().length()}, [&](std::size_t k, double alpha, double length) {
    const VoltageSpace::Slab& slab = space.slabs()[k];
    const RealMatrix p = space.values(slab, alpha);
    RealMatrix entries = transposed_product(p, is_slope ? space.slopes(slab, alpha) : p);
    entries.scale(area.at(alpha) * length / coil.pitch() / (is_slope ? 2 : coil.pitch()));
    matrices.push_back({discretization.unknowns_of({winding, k}), std::move(entries)});
  });
  return matrices;
}

}  // namespace

std::vector<unsigned int> coupled_unknowns(const Discretization& discretization, Form form,
                                           std::size_t cell) {
  return form == Form::reluctance ? discretization.field().unknowns_of(cell)
                                  : discretization.unknowns_of(cell);
}

RealMatrix cell_matrix(const CellValues& values, Form form, const Share& share,
                       const RealMatrix& functions) {
  if (form == Form::reluctance) {
    return tensor_products(values.points(), values.volumes(), values.curls(functions), share.along,
                           share.across);
  }
  if (form == Form::edge_conduction) {
    return edge_products(values, functions);
  }
  std::vector<double> weights = values.volumes();
  for (std::size_t q = 0; q < weights.size() && form == Form::conduction; ++q) {
    weights[q] *= values.conductivity_factor(q);
  }
  return tensor_products(values.points(), weights, values.potentials(functions), share.along,
                         share.across);
}

std::vector<LocalMatrix> capacitance_matrices(const Discretization& discretization, Form form,
                                              std::size_t winding) {
  const SliceProfile area = SliceProfile::area(discretization, winding);
  if (form == Form::capacitance || form == Form::capacitance_slope) {
    return homogenized_capacitance(discretization, form, winding, area);
  }
  const Parts& parts = discretization.parts();
  const int skipped = form == Form::capacitance_within_block ? parts.meshed_turns(winding) / 2 : 0;
  return capacitors_of_gaps(discretization, winding, 1 + skipped,
                            parts.windings()[winding].turns - 1 - skipped, area);
}

RealMatrix voltage_of(Interval turns, const Discretization& discretization, std::size_t winding) {
  const VoltageSpace& space = discretization.voltage(winding);
  const Winding& coil = discretization.parts().windings()[winding];
  const std::size_t first =
      discretization.first_unknown_of(winding) - discretization.field().size();
  RealMatrix row(1, discretization.voltage_size());
  if (space.slabs().front().functions.empty()) {
    row(0, first) = turns.length() / coil.turns / coil.wires_in_hand;
    return row;
  }
  space.integrate({turns.from * coil.pitch(), turns.to * coil.pitch()},
                  [&](std::size_t k, double alpha, double length) {
                    const RealMatrix p = space.values(space.slabs()[k], alpha);
                    for (std::size_t j = 0; j < p.columns(); ++j) {
                      row(0, first + space.slabs()[k].functions[j]) +=
                          p(0, j) * length / coil.pitch();
                    }
                  });
  return row;
}

RealMatrix wire_capacitance_form(const Discretization& discretization, std::size_t winding) {
  const Winding& coil = discretization.parts().windings()[winding];
  const SliceProfile area = SliceProfile::area(discretization, winding);
  const RealMatrix row = voltage_of({0, 1.0 * coil.turns}, discretization, winding);
  RealMatrix form = transposed_product(row, row);
  form.scale(wire_capacitance(coil, [&](double alpha) { return area.at(alpha); }));
  return form;
}

RealMatrix turn_means(const Discretization& discretization, std::size_t winding,
                      const RealMatrix& gathered) {
  const VoltageSpace& space = discretization.voltage(winding);
  const Winding& coil = discretization.parts().windings()[winding];
  const double pitch = coil.pitch();
  RealMatrix means(coil.turns, gathered.columns());
  for (int turn = 0; turn < coil.turns; ++turn) {
    RealMatrix mean(1, gathered.columns());
    space.integrate({turn * pitch, (turn + 1) * pitch}, [&](std::size_t k, double alpha,
                                                            double length) {
      mean.add(length / pitch, product(space.values(space.slabs()[k], alpha),
                                       discretization.field().pick(
                                           gathered, discretization.unknowns_of({winding, k}))));
    });
    means.set_block(turn, 0, mean);
  }
  return means;
}

Vector3 strand_current_density(const MappedPoint& point, const Winding& winding) {
  const Vector3 direction = cross(point.alpha_gradient, point.gamma_gradient);
  return std::copysign(turn_density(winding, point.alpha), dot(direction, point.zeta)) * direction;
}

}  // namespace foilfem
