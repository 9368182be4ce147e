#include "foilfem/fem/local_field.h"

#include "fem/local_bias.h"
#include "foilfem/fem/weak_forms.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/core_loss.h"

namespace foilfem {
namespace {

ComplexVector operator*(Complex factor, const ComplexVector& u) {
  return {factor.real() * u.real - factor.imag() * u.imaginary,
          factor.real() * u.imaginary + factor.imag() * u.real};
}

ComplexVector apply(const Medium::Tensor& tensor, const Vector3& normal, const ComplexVector& u) {
  const ComplexVector whole = tensor.along * u;
  const ComplexVector extra =
      (tensor.across - tensor.along) *
      ComplexVector{dot(normal, u.real) * normal, dot(normal, u.imaginary) * normal};
  return {whole.real + extra.real, whole.imaginary + extra.imaginary};
}

/// ½ Re(u · v*)
double mean_product(const ComplexVector& u, const ComplexVector& v) {
  return (dot(u.real, v.real) + dot(u.imaginary, v.imaginary)) / 2;
}

/// The sheet on the foils' edges has no thickness, so its loss is spread through its cell.
void add_edge_losses(const CellValues& values, const RealMatrix& coefficients, Complex s,
                     Complex conductance, std::vector<LocalField>& fields) {
  for (const CellValues* face : values.on_foil_edges()) {
    const VectorFields potentials = face->potentials(coefficients);
    for (std::size_t q = 0; q < fields.size(); ++q) {
      const Vector3 direction = face->points()[q].along_turn();
      const Complex e = s * Complex(dot(direction, vector_at(potentials, q, 0)),
                                    dot(direction, vector_at(potentials, q, 1)));
      fields[q].loss_density +=
          conductance.real() * std::norm(e) / 2 * face->volumes()[q] / values.volumes()[q];
    }
  }
}

}  // namespace

std::vector<LocalField> local_fields(const CellValues& values, const FieldState& state,
                                     std::size_t part) {
  const RealMatrix coefficients = values.coefficients_in(state.gathered);
  const VectorFields curls = values.curls(coefficients);
  const VectorFields potentials = values.potentials(coefficients);
  const Parts& parts = values.discretization().parts();
  const Medium& medium = state.media[part];
  // The real part would add nothing but rounding noise.
  const Medium::Tensor lossy_reluctivity{{0, medium.reluctivity.across.imag()},
                                         {0, medium.reluctivity.along.imag()}};
  const std::vector<LocalBias> biases = local_biases(values, state.bias);
  std::vector<LocalField> fields;
  for (std::size_t q = 0; q < values.points().size(); ++q) {
    const Vector3 normal = values.points()[q].across();
    const ComplexVector b{vector_at(curls, q, 0), vector_at(curls, q, 1)};
    const ComplexVector e =
        -state.s * ComplexVector{vector_at(potentials, q, 0), vector_at(potentials, q, 1)};
    const ComplexVector h = apply(lossy_reluctivity, normal, b);
    const double factor = values.conductivity_factor(q);
    const ComplexVector j = factor * apply(medium.conductivity, normal, e);
    double magnetic_loss = mean_product(h, state.s * b);
    if (const Material& material = parts[part].material; parts.has_core_loss(part)) {
      Swings swings;
      add_sine(state.s.imag() / (2 * pi), dot(b.real, b.real), dot(b.real, b.imaginary),
               dot(b.imaginary, b.imaginary), swings, biases[q].field);
      magnetic_loss = core_loss(material, swings, values.temperature(q));
    }
    fields.push_back({b, j, mean_product(e, j) + magnetic_loss});
    if (parts[part].kind == Part::Kind::strands) {
      const Winding& winding = parts.winding_of(part);
      const ComplexVector given =
          state.currents[*parts[part].winding] *
          ComplexVector{strand_current_density(values.points()[q], winding), {}};
      fields.back().current_density = given;
      fields.back().loss_density +=
          mean_product(given, given) * medium.wire_resistivity.real() / factor;
    }
  }
  add_edge_losses(values, coefficients, state.s, medium.edge_conductance, fields);
  return fields;
}

std::vector<Vector3> force_densities(const CellValues& values, const FieldState& state,
                                     std::size_t part) {
  std::vector<LocalField> fields = local_fields(values, state, part);
  const Medium& medium = state.media[part];
  for (const CellValues* face : values.on_foil_edges()) {  // the sheet's current, spread likewise
    const VectorFields potentials = face->potentials(values.coefficients_in(state.gathered));
    for (std::size_t q = 0; q < fields.size(); ++q) {
      const Vector3 direction = face->points()[q].along_turn();
      const Complex density = -state.s * medium.edge_conductance * face->volumes()[q] /
                              values.volumes()[q] *
                              Complex(dot(direction, vector_at(potentials, q, 0)),
                                      dot(direction, vector_at(potentials, q, 1)));
      fields[q].current_density.real += density.real() * direction;
      fields[q].current_density.imaginary += density.imag() * direction;
    }
  }
  std::vector<Vector3> forces;
  for (std::size_t q = 0; q < fields.size(); ++q) {
    const ComplexVector& j = fields[q].current_density;
    const ComplexVector h =
        apply(medium.reluctivity, values.points()[q].across(), fields[q].flux_density);
    forces.push_back(vacuum_permeability / 2 *
                     (cross(j.real, h.real) + cross(j.imaginary, h.imaginary)));
  }
  return forces;
}

}  // namespace foilfem
