#include "foilfem/studies/loss_density.h"

#include "fem/local_bias.h"
#include "foilfem/physics/wire_layers.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/cores/core_losses.h"

namespace foilfem {
namespace {

/// Σ Re(s w*) Re(y y*ᵀ)/2 over the harmonics, w being the term's weight.
RealMatrix gram_of(const Response& response, std::size_t term,
                   const std::vector<OperatingPoint>& harmonics) {
  const BlockSystem& system = response.subspace().system();
  RealMatrix states(response.subspace().size(), 2 * harmonics.size());
  RealMatrix weighted = states;
  for (std::size_t n = 0; n < harmonics.size(); ++n) {
    const OperatingPoint& harmonic = harmonics[n];
    const Complex s = laplace_variable(harmonic.state_frequency);
    const int order = system.terms[term].order;
    RealMatrix state = split(harmonic.y);
    states.set_block(0, 2 * n, state);
    state.scale(harmonic.loss_factor(order) *
                (s * std::conj(response.model()[term](s) * std::pow(s, order))).real());
    weighted.set_block(0, 2 * n, state);
  }
  return product(weighted, states.transposed());
}

/// uᵀ G u for each three rows.
std::vector<double> squares_of(const VectorFields& fields, const RealMatrix& gram) {
  const VectorFields weighted = product(fields, gram);
  std::vector<double> squares(fields.rows() / 3);
  for (std::size_t j = 0; j < fields.columns(); ++j) {
    for (std::size_t q = 0; q < squares.size(); ++q) {
      squares[q] += dot(vector_at(fields, q, j), vector_at(weighted, q, j));
    }
  }
  return squares;
}

double wire_weight(const Parts& parts, std::size_t part, const MappedPoint& point) {
  return std::pow(turn_density(parts.winding_of(part), point.alpha), 2);
}

}  // namespace

LossDensity::LossDensity(const Level& level, std::size_t model,
                         const std::vector<OperatingPoint>& harmonics)
    : discretization_(level.discretization()),
      basis_(discretization_.field().gather(level.reduction().subspace.basis())),
      direct_field_(level.direct_field(harmonics)),
      swings_(core_swings(level, harmonics)),
      even_losses_(discretization_.parts().size()),
      wire_losses_(even_losses_) {
  const Response response = level.response(model);
  for (std::size_t i = 0; i < response.model().size(); ++i) {
    const Term& term = level.formulation().terms[i];
    if (!response.model()[i] || (term.cause.empty() && !term.causes) ||
        (term.form == Form::reluctance &&
         discretization_.parts().has_core_loss(term.shares[0].part))) {
      continue;
    }
    if (term.form == Form::reluctance || term.form == Form::conduction ||
        term.form == Form::displacement || term.form == Form::edge_conduction) {
      const RealMatrix gram = gram_of(response, i, harmonics);
      for (const Share& share : term.shares) {
        sources_.push_back({term.form, share, gram});
      }
    } else {
      double power = 0;
      for (const OperatingPoint& harmonic : harmonics) {
        power += harmonic.term_losses[i];
      }
      spread(term, power);
    }
  }
}

void LossDensity::spread(const Term& term, double power) {
  const Parts& parts = discretization_.parts();
  const auto takes_part = [&](std::size_t part) {
    return std::any_of(term.shares.begin(), term.shares.end(), [&](const Share& share) {
      return part == share.part ||
             (parts[part].winding && parts[part].winding == parts[share.part].winding);
    });
  };
  const bool is_in_wires = term.form == Form::strand_conduction;
  CellValues values(discretization_, CellValues::default_rule(discretization_));
  double measure = 0;
  for (std::size_t cell = 0; cell < discretization_.cells().size(); ++cell) {
    if (const std::size_t part = discretization_.part_of(cell); takes_part(part)) {
      values.move_to(cell);
      for (std::size_t q = 0; q < values.points().size(); ++q) {
        measure +=
            values.volumes()[q] * (is_in_wires ? wire_weight(parts, part, values.points()[q]) : 1);
      }
    }
  }
  measure = sum_over_ranks(measure, discretization_.communicator());
  for (std::size_t part = 0; part < parts.size() && measure > 0; ++part) {
    (is_in_wires ? wire_losses_ : even_losses_)[part] += takes_part(part) ? power / measure : 0;
  }
}

void LossDensity::add(const Source& source, const CellValues& values,
                      const RealMatrix& coefficients, std::vector<Point>& points) const {
  if (source.form == Form::edge_conduction) {
    for (const CellValues* face : values.on_foil_edges()) {
      VectorFields fields = face->potentials(coefficients);
      for (std::size_t q = 0; q < points.size(); ++q) {
        const Vector3 direction = face->points()[q].along_turn();
        for (std::size_t j = 0; j < fields.columns(); ++j) {
          set_vector(fields, q, j, {dot(direction, vector_at(fields, q, j)), 0, 0});
        }
      }
      const std::vector<double> squares = squares_of(fields, source.gram);
      for (std::size_t q = 0; q < points.size(); ++q) {
        points[q].direct += squares[q] * face->volumes()[q] / values.volumes()[q];
      }
    }
    return;
  }
  const std::vector<double> squares =
      squares_of(tensor_roots(values.points(), std::vector<double>(points.size(), 1),
                              source.form == Form::reluctance ? values.curls(coefficients)
                                                              : values.potentials(coefficients),
                              source.share.along, source.share.across),
                 source.gram);
  for (std::size_t q = 0; q < points.size(); ++q) {
    points[q].direct +=
        squares[q] * (source.form == Form::conduction ? values.conductivity_factor(q) : 1);
  }
}

std::vector<LossDensity::Point> LossDensity::on(const CellValues& values) const {
  const Parts& parts = discretization_.parts();
  const std::size_t part = discretization_.part_of(values.cell());
  std::vector<Point> points(values.points().size(), {even_losses_[part], {}});
  const RealMatrix coefficients = values.coefficients_in(basis_);
  for (const Source& source : sources_) {
    if (source.share.part == part) {
      add(source, values, coefficients, points);
    }
  }
  for (std::size_t q = 0; q < points.size() && wire_losses_[part] != 0; ++q) {
    points[q].direct += wire_losses_[part] * wire_weight(parts, part, values.points()[q]) /
                        values.conductivity_factor(q);
  }
  if (parts.has_core_loss(part)) {
    const VectorFields flux = values.curls(coefficients);
    const std::vector<LocalBias> biases = local_biases(values, direct_field_);
    for (std::size_t q = 0; q < points.size(); ++q) {
      points[q].swings = swings_.at(parts[part].material, flux.rows_from(3 * q, 3), biases[q]);
    }
  }
  return points;
}

RealMatrix LossDensity::totals(const CellValues& values) const {
  const std::vector<Point> points = on(values);
  RealMatrix densities(points.size(), 1);
  for (std::size_t q = 0; q < points.size(); ++q) {
    densities(q, 0) =
        points[q].direct + core_loss(values.material(), points[q].swings, values.temperature(q));
  }
  return densities;
}

}  // namespace foilfem
