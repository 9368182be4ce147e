#include "foilfem/fem/cell_values.h"

#include <cassert>
#include "foilfem/numerics/threads.h"
#include "foilfem/physics/constants.h"

namespace foilfem {

VectorFields tensor_roots(const std::vector<MappedPoint>& points,
                          const std::vector<double>& volumes, VectorFields fields, double along,
                          double across) {
  for (std::size_t q = 0; q < points.size(); ++q) {
    const Vector3 normal = points[q].across();
    const double whole = std::sqrt(along * volumes[q]);
    const double extra = std::sqrt(across * volumes[q]) - whole;
    for (std::size_t j = 0; j < fields.columns(); ++j) {
      const Vector3 u = vector_at(fields, q, j);
      set_vector(fields, q, j, whole * u + extra * dot(normal, u) * normal);
    }
  }
  return fields;
}

// As a Gram matrix it is exactly semidefinite, and exactly blind to e_α where `across` is 0.
RealMatrix tensor_products(const std::vector<MappedPoint>& points,
                           const std::vector<double>& volumes, VectorFields fields, double along,
                           double across) {
  fields = tensor_roots(points, volumes, std::move(fields), along, across);
  return transposed_product(fields, fields);
}

CellValues::CellValues(const Discretization& discretization, Quadrature rule)
    : discretization_(discretization),
      rule_(std::move(rule)),
      table_(discretization.field().tabulate(rule_.points)),
      points_(rule_.points.size()),
      volumes_(rule_.points.size()) {}

Quadrature CellValues::default_rule(const Discretization& discretization) {
  return gauss_rule(discretization.field().degree() + 1, discretization.coarse().dimension());
}

Quadrature CellValues::winding_rule(const Discretization& discretization) {
  const CoarseMesh& mesh = discretization.coarse();
  const int further = mesh.dimension() == 3 ? 1 : 2;
  return gauss_rule(discretization.field().degree() + 1 + (mesh.unaligned.empty() ? 0 : further),
                    mesh.dimension());
}

std::optional<Discretization::SlabIndex> CellValues::slab(std::size_t point) const {
  if (!slabs_) {
    return std::nullopt;
  }
  const std::size_t slab = discretization_.voltage(slabs_->winding).slab_at(points_[point].alpha);
  return {{slabs_->winding, std::clamp(slab, slabs_->first, slabs_->last)}};
}

double CellValues::temperature(std::size_t point) const {
  const Temperatures& field = discretization_.temperatures();
  return field && material().follows_temperature()
             ? field(discretization_.cells()[cell_], rule_.points[point])
             : material().temperature;
}

double CellValues::conductivity_factor(std::size_t point) const {
  return material().temperature_coefficient == 0
             ? 1
             : material().conductivity_factor(temperature(point));
}

void CellValues::move_to(std::size_t cell) {
  const CoarseMesh& coarse = discretization_.coarse();
  for (std::size_t q = 0; q < points_.size(); ++q) {
    points_[q] = map_point(coarse, discretization_.cells()[cell], rule_.points[q]);
    volumes_[q] = coarse.copies * rule_.weights[q] * std::abs(points_[q].determinant);
    volumes_[q] *= normal_axis_ ? norm(points_[q].gradients.at(*normal_axis_)) : 1;
  }
  cell_ = cell;
  unknowns_ = discretization_.unknowns_of(cell);
  shares_ = discretization_.parts()[discretization_.part_of(cell)].winding
                ? discretization_.block_voltage(cell)
                : decltype(shares_)();
  slabs_ = discretization_.slabs_of(cell);
}

std::vector<const CellValues*> CellValues::on_foil_edges() const {
  std::vector<const CellValues*> found;
  for (unsigned int face = 0; face < faces_.size(); ++face) {
    if (!discretization_.edges_of(cell_)[face]) {
      continue;
    }
    std::shared_ptr<CellValues>& values = faces_.at(face);
    if (!values) {
      values = std::make_shared<CellValues>(discretization_, onto_face(rule_, face));
      values->normal_axis_ = face / 2;
    }
    values->move_to(cell_);
    found.push_back(values.get());
  }
  return found;
}

RealMatrix CellValues::coefficients_in(const RealMatrix& gathered) const {
  return discretization_.field().pick(gathered, unknowns_);
}

RealMatrix CellValues::field_rows(const RealMatrix& coefficients) const {
  return coefficients.rows_from(0, table_.values.columns());
}

VectorFields CellValues::curls(const RealMatrix& coefficients) const {
  return mapped_curls(product(table_.curls, field_rows(coefficients)));
}

// The contravariant Piola map: J b / det J.
VectorFields CellValues::mapped_curls(VectorFields reference) const {
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const double scale = 1 / points_[q].determinant;
    for (std::size_t j = 0; j < reference.columns(); ++j) {
      set_vector(reference, q, j,
                 scale * combination(points_[q].tangents, vector_at(reference, q, j)));
    }
  }
  return reference;
}

RealMatrix CellValues::block_voltage(std::size_t point, const RealMatrix& coefficients,
                                     bool as_slope) const {
  const Discretization::SlabIndex index = slab(point).value();
  const Interval height = discretization_.parts().windings()[index.winding].along();
  const std::vector<unsigned int>& functions = discretization_.slab(index).functions;
  RealMatrix sum(functions.size(), coefficients.columns());
  for (std::size_t k = 0; k < shares_.size() && !functions.empty(); ++k) {
    // A slab's functions follow each other among the cell's unknowns.
    const auto start = std::find(unknowns_.begin() + table_.values.columns(), unknowns_.end(),
                                 shares_[k].first_unknown + functions.front());
    assert(start != unknowns_.end());
    const double wave_number = shares_[k].half_waves * pi / height.length();
    const double phase =
        shares_[k].half_waves == 0 ? 0 : wave_number * (points_[point].gamma - height.from);
    sum.add(shares_[k].factor * (as_slope ? -wave_number * std::sin(phase) : std::cos(phase)),
            coefficients.rows_from(start - unknowns_.begin(), functions.size()));
  }
  return sum;
}

// A takes the covariant Piola map: J⁻ᵀ a.
VectorFields CellValues::potentials(const RealMatrix& coefficients) const {
  // Each crossing takes its part of a side's voltage. That falls evenly to the side's middle, and
  // so has a root mean square of 1/√3.
  const double share_of_slope = 1 / (std::sqrt(3.0) * discretization_.coarse().crossings);
  VectorFields fields = product(table_.values, field_rows(coefficients));
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const MappedPoint& point = points_[q];
    RealMatrix w(1, fields.columns());
    RealMatrix slope = w;
    if (const auto index = slab(q)) {
      const RealMatrix functions =
          discretization_.voltage(index->winding).values(discretization_.slab(*index), point.alpha);
      w = product(functions, block_voltage(q, coefficients));
      if (!shares_.empty() && shares_.back().half_waves > 0) {
        slope = product(functions, block_voltage(q, coefficients, true));
      }
    }
    for (std::size_t j = 0; j < fields.columns(); ++j) {
      set_vector(fields, q, j,
                 combination(point.gradients, vector_at(fields, q, j)) - w(0, j) * point.zeta -
                     share_of_slope * slope(0, j) * point.gamma_gradient);
    }
  }
  if (const double share =
          discretization_.coarse().cells[discretization_.cells()[cell_].coarse].eddy_share;
      share != 1) {
    fields.scale(std::sqrt(share));
  }
  return fields;
}

void for_each_cell(const CellValues& unused, const std::function<void(const CellValues&)>& work) {
  const std::size_t threads = thread_count();
  in_parallel(threads, [&](std::size_t thread) {
    CellValues values = unused;
    for (std::size_t cell = thread; cell < values.discretization().cells().size();
         cell += threads) {
      values.move_to(cell);
      work(values);
    }
  });
}

}  // namespace foilfem
