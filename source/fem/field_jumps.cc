#include "fem/field_jumps.h"

#include <cassert>

#include "foilfem/fem/cell_values.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

constexpr std::size_t edges = 12;

/// Edges are in deal.II's order, as the unknowns are.
std::size_t axis_of(std::size_t edge) {
  return edge < 8 ? 1 - edge / 2 % 2 : 2;
}

/// The four edges along each axis share the cell's volume.
Quadrature edge_middles() {
  Quadrature rule;
  for (std::size_t edge = 0; edge < edges; ++edge) {
    const auto bit = [&](int k) { return static_cast<double>(edge >> k & 1U); };
    const std::array<Vector3, 3> by_axis = {
        {{0.5, bit(0), bit(2)}, {bit(0), 0.5, bit(2)}, {bit(0), bit(1), 0.5}}};
    rule.points.push_back(by_axis.at(axis_of(edge)));
    rule.weights.push_back(0.25);
  }
  return rule;
}

/// H along an edge in one cell, and the μ dV that it stands for.
struct Sample {
  Complex strength;
  Complex weight;
};

Sample sample_of(const CellValues& values, const VectorFields& flux, std::size_t edge,
                 const Medium::Tensor& reluctivity) {
  const MappedPoint& point = values.points()[edge];
  const Vector3& tangent = point.tangents.at(axis_of(edge));
  const auto along = [&](const Vector3& direction) {
    return Complex(dot(direction, vector_at(flux, edge, 0)),
                   dot(direction, vector_at(flux, edge, 1)));
  };
  const Vector3 normal = point.across();
  const Complex strength =
      (reluctivity.along * along(tangent) +
       (reluctivity.across - reluctivity.along) * dot(normal, tangent) * along(normal)) /
      norm(tangent);
  // A cell may be flat at an edge.
  return std::isfinite(std::abs(strength))
             ? Sample{strength, values.volumes()[edge] / reluctivity.along}
             : Sample{};
}

std::vector<Sample> samples_of(const Discretization& discretization, const RealMatrix& solution,
                               const std::vector<Medium>& media) {
  const RealMatrix gathered = discretization.field().gather(solution);
  std::vector<Sample> samples(edges * discretization.cells().size());
  for_each_cell(CellValues(discretization, edge_middles()), [&](const CellValues& values) {
    const VectorFields flux = values.curls(values.coefficients_in(gathered));
    const Medium& medium = media[discretization.part_of(values.cell())];
    for (std::size_t edge = 0; edge < edges; ++edge) {
      samples[edges * values.cell() + edge] = sample_of(values, flux, edge, medium.reluctivity);
    }
  });
  return samples;
}

}  // namespace

std::vector<Complex> field_jumps(const Discretization& first_order, const RealMatrix& solution,
                                 const std::vector<Medium>& media) {
  const FieldSpace& field = first_order.field();
  assert(first_order.coarse().dimension() == 3 && field.degree() == 1);
  std::vector<unsigned int> edge_of;  // by sample
  for (std::size_t cell = 0; cell < first_order.cells().size(); ++cell) {
    const std::vector<unsigned int> unknowns = field.unknowns_of(cell);
    edge_of.insert(edge_of.end(), unknowns.begin(), unknowns.end());
  }
  const std::vector<Sample> samples = samples_of(first_order, solution, media);
  RealMatrix sums(3, field.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double weight = std::abs(samples[i].weight);
    sums(0, edge_of[i]) += weight * samples[i].strength.real();
    sums(1, edge_of[i]) += weight * samples[i].strength.imag();
    sums(2, edge_of[i]) += weight;
  }
  sum_over_ranks(sums.entries(), first_order.communicator());
  std::vector<Complex> errors(first_order.cells().size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (const double* sum = sums.column(edge_of[i]); sum[2] > 0) {
      const Complex jump = samples[i].strength - Complex(sum[0], sum[1]) / sum[2];
      errors[i / edges] += samples[i].weight * jump * jump;
    }
  }
  return errors;
}

}  // namespace foilfem
