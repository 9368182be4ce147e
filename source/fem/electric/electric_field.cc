#include "foilfem/fem/electric/electric_field.h"

#include <utility>
#include "foilfem/fem/scalar/scalar_solver.h"
#include "foilfem/physics/comb.h"
#include "foilfem/physics/laminate.h"
#include "foilfem/physics/wire_capacitance.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/solvers/term_rows.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

// Sums in m, of which those of the dielectrics lie far from all three. Cholesky's method does not
// mind such weights on a diagonal.
constexpr double electrode_tie = 1e40;  // to its given potential
constexpr double metal_tie = 1e20;      // of a conductor's cells to their electrode
constexpr double loose_tie = 1e-12;  // of the inside of a homogenized winding, which has no field

constexpr std::size_t batch = 32;  // electrodes at a time, which bounds the memory

using Weights = std::vector<Electrodes::Weight>;

/// The first part of the same kind, winding and dielectric, which stands for all of them.
std::size_t first_alike(const Parts& parts, std::size_t part) {
  for (std::size_t other = parts.of_winding(0); other < part; ++other) {
    const Material* film = parts.dielectric_of(other);
    if (parts[other].name == parts[part].name && parts[other].winding != parts[part].winding &&
        parts[other].kind == parts[part].kind && film != nullptr &&
        film->name == parts.dielectric_of(part)->name) {
      return other;
    }
  }
  return part;
}

/// The local matrices of the electric field, by the part whose dielectric holds their energy.
class LocalForms {
 public:
  LocalForms(const ScalarSpace& space, const Electrodes& electrodes)
      : space_(space),
        electrodes_(electrodes),
        parts_(electrodes.parts()),
        faces_(ScalarValues::on_faces(space)) {
    for (const Winding& winding : parts_.coils()) {
      covers_.push_back(medium_of(winding).cover(winding));
    }
    ScalarValues values(space);
    for (std::size_t cell = 0; cell < space.cells.size(); ++cell) {
      add_cell(values.move_to(cell), space.part_of(cell));
      const std::bitset<6> outer = outer_faces_of(space.cells[cell], space.coarse.dimension());
      for (unsigned int face = 0; face < faces_.size(); ++face) {
        if (outer[face]) {
          add_face(cell, face);
        }
      }
    }
  }

  std::map<std::size_t, std::vector<LocalMatrix>> by_part;
  std::vector<LocalMatrix> ties;

 private:
  /// ∫ c (u − U)², with U the electrodes' potential; or with `slopes`, ∫ c (∂U/∂α)².
  template <typename WeightsAt>
  [[nodiscard]] LocalMatrix contact(const ScalarValues& values, double coefficient,
                                    const WeightsAt& weights_at, bool slopes = false) const {
    std::vector<unsigned int> unknowns = slopes ? std::vector<unsigned int>() : values.unknowns();
    RealMatrix functions = values.shapes().slice(0, unknowns.size());
    for (std::size_t q = 0; q < functions.rows(); ++q) {
      for (const Electrodes::Weight& weight : weights_at(values.points()[q])) {
        const auto unknown = static_cast<unsigned int>(space_.field.size() + weight.electrode);
        const std::size_t j =
            std::find(unknowns.begin(), unknowns.end(), unknown) - unknowns.begin();
        if (j == unknowns.size()) {
          unknowns.push_back(unknown);
          functions.append_columns({functions.rows(), 1});
        }
        functions(q, j) = slopes ? weight.slope : -weight.value;
      }
    }
    return {unknowns, values.products(coefficient, std::move(functions))};
  }

  void add_cell(const ScalarValues& values, std::size_t part) {
    if (is_metal(parts_[part]) || is_homogenized(parts_[part])) {
      ties.push_back(
          contact(values, (is_metal(parts_[part]) ? metal_tie : loose_tie) / values.measure(),
                  [&](const MappedPoint& point) { return electrodes_.within(part, point); }));
    } else {
      const double permittivity = parts_.dielectric_of(part)->relative_permittivity;
      by_part[part].push_back(values.stiffness(permittivity, permittivity));
    }
  }

  void add_face(std::size_t cell, unsigned int face) {
    const Conductors& conductors = electrodes_.conductors();
    const unsigned int coarse = space_.cells[cell].coarse;
    const std::optional<FileMesh::Face>& beyond = conductors.neighbours[coarse].at(face);
    const std::size_t part = space_.part_of(cell);
    const std::size_t other = beyond ? space_.coarse.cells[beyond->cell].part : part;
    const bool is_grounded = conductors.grounded_faces[coarse][face];
    if (is_grounded) {
      const ScalarValues& values = faces_[face].move_to(cell);
      ties.push_back(
          contact(values, metal_tie / values.measure(), [&](const MappedPoint& /*point*/) {
            return Weights{{electrodes_.of_body(*conductors.walls)}};
          }));
    }
    const bool is_inside =
        is_homogenized(parts_[other]) && parts_[other].winding == parts_[part].winding;
    if (is_homogenized(parts_[part]) && (is_grounded || !is_inside)) {
      add_outline(faces_[face].move_to(cell), face, part, other);
    }
  }

  // The conductors lie a little behind the outline, which acts as a thin dielectric layer.
  void add_outline(const ScalarValues& values, unsigned int face, std::size_t part,
                   std::size_t other) {
    const Winding& winding = parts_.winding_of(part);
    const MappedPoint& middle = values.points()[values.points().size() / 2];
    const Vector3& normal = middle.gradients.at(face / 2);
    const bool is_across = std::abs(dot(normal, middle.across())) > 0.7 * norm(normal);
    const bool is_edge = !is_across && parts_[part].kind == Part::Kind::laminate;
    const Material* outside = parts_.dielectric_of(other);
    const double beyond = outside != nullptr ? outside->relative_permittivity : 1;
    const double inside = winding.insulation.relative_permittivity;
    const WireCover& cover = covers_[*parts_[part].winding];
    const auto weights_at = [&](const MappedPoint& point) {
      return electrodes_.on_outline(part, point, is_across);
    };
    by_part[part].push_back(contact(values,
                                    is_edge ? (inside + beyond) / (2 * electric_depth(winding))
                                            : inside / (is_across ? cover.across : cover.along),
                                    weights_at));
    if (is_edge && outside != nullptr) {
      by_part[other].push_back(
          contact(values, beyond * gap_fringe(winding) * winding.pitch(), weights_at, true));
    }
  }

  const ScalarSpace& space_;
  const Electrodes& electrodes_;
  const Parts& parts_;
  std::vector<ScalarValues> faces_;
  std::vector<WireCover> covers_;  // by winding
};

/// A column for each electrode at 1 V.
RealMatrix unit_potentials(const FieldSpace& space, const ScalarSolver& solver, std::size_t count) {
  RealMatrix solutions(space.owned_size(), count);
  for (std::size_t first = 0; first < count; first += batch) {
    RealMatrix loads(solutions.rows(), std::min(batch, count - first));
    for (std::size_t k = 0; is_last_rank(space.communicator()) && k < loads.columns(); ++k) {
      loads(loads.rows() - count + first + k, k) = electrode_tie;
    }
    solutions.set_block(0, first, solver.solve(loads));
  }
  return solutions;
}

/// Xᵀ A X, on the rows in which A has entries.
RealMatrix energies_of(const SparseMatrix& matrix, const RealMatrix& solutions,
                       MPI_Comm communicator) {
  BlockSystem system;
  system.communicator = communicator;
  system.ports = RealMatrix(solutions.rows(), 0);
  system.terms.push_back({matrix});
  const TermRows rows(system, 0);
  const RealMatrix few = rows.is_whole() ? RealMatrix() : rows.pick(solutions);
  const RealMatrix& picked = rows.is_whole() ? solutions : few;
  RealMatrix energies;
  for (std::size_t first = 0; first < picked.columns(); first += batch) {
    energies.append_columns(inner_products(
        picked, rows.times(picked.slice(first, std::min(batch, picked.columns() - first))),
        communicator));
  }
  return energies;
}

}  // namespace

ElectricField::ElectricField(const Mesh& mesh, const Electrodes& electrodes, int degree)
    : electrodes_(electrodes), space_(mesh, degree, electrodes.size()) {
  LocalForms forms(space_, electrodes);

  for (std::size_t k = 0; is_last_rank(mesh.communicator()) && k < electrodes.size(); ++k) {
    forms.ties.push_back({{static_cast<unsigned int>(space_.field.size() + k)}, {1, 1}});
    forms.ties.back().entries(0, 0) = electrode_tie;
  }
  std::vector<SparseMatrix> matrices = {sparse_sum(space_.field, forms.ties)};
  std::map<std::size_t, std::vector<LocalMatrix>> by_dielectric;
  for (const CoarseCell& cell : mesh.coarse().cells) {
    if (!is_metal(electrodes.parts()[cell.part])) {
      forms.by_part[cell.part];
    }
  }
  for (auto& [part, own] : forms.by_part) {
    std::vector<LocalMatrix>& all = by_dielectric[first_alike(electrodes.parts(), part)];
    std::move(own.begin(), own.end(), std::back_inserter(all));
  }
  for (auto& [part, all] : by_dielectric) {
    energies_[part];
    matrices.push_back(sparse_sum(space_.field, std::exchange(all, {})));
  }
  const RealMatrix solutions = unit_potentials(
      space_.field, ScalarSolver(space_.field, matrices, mesh.dimension() == 3), electrodes.size());
  auto matrix = matrices.begin();
  for (auto& [part, energy] : energies_) {
    energy = energies_of(*++matrix, solutions, mesh.communicator());
  }
  solutions_.assign(solutions.entries().begin(), solutions.entries().end());
}

RealMatrix ElectricField::energies(const std::function<bool(std::size_t part)>& is_chosen) const {
  RealMatrix sum(electrodes_.size(), electrodes_.size());
  for (const auto& [part, energy] : energies_) {
    sum.add(is_chosen(part) ? 0.5 : 0, energy);
  }
  sum.add(1.0, sum.transposed());
  return sum;
}

RealMatrix ElectricField::energies() const {
  return energies([](std::size_t /*part*/) { return true; });
}

RealMatrix ElectricField::gather(const RealMatrix& potentials) const {
  RealMatrix sums(space_.field.owned_size(), potentials.columns());
  for (std::size_t first = 0; first < electrodes_.size(); first += batch) {
    RealMatrix some(sums.rows(), std::min(batch, electrodes_.size() - first));
    std::copy_n(solutions_.data() + first * sums.rows(), some.entries().size(), some.column(0));
    sums.add(1.0, product(some, potentials.rows_from(first, some.columns())));
  }
  return space_.field.gather(sums);
}

SampledField ElectricField::sample(const RealMatrix& potentials) const {
  const RealMatrix gathered = gather(potentials);
  return {
      space_, potentials.columns(), [&](const ScalarValues& values, std::size_t cell) {
        const std::size_t part = space_.part_of(cell);
        if (!is_homogenized(electrodes_.parts()[part])) {
          return product(values.shapes(), space_.field.pick(gathered, values.unknowns()));
        }
        RealMatrix weights(values.points().size(), electrodes_.size());
        for (std::size_t q = 0; q < weights.rows(); ++q) {
          for (const Electrodes::Weight& weight : electrodes_.within(part, values.points()[q])) {
            weights(q, weight.electrode) = weight.value;
          }
        }
        return product(weights, potentials);
      }};
}

}  // namespace foilfem
