#include "studies/coil_states.h"

#include <set>

#include "fem/electric/coil_potentials.h"
#include "foilfem/fem/slice_profile.h"
#include "foilfem/solvers/parallel.h"
#include "physics/coil_network.h"
#include "physics/media/winding_medium.h"
#include "studies/direct_currents.h"

namespace foilfem {
namespace {

ComplexMatrix column_of(const std::vector<Complex>& values) {
  ComplexMatrix column(values.size(), 1);
  column.entries() = values;
  return column;
}

/// Below the quasi-static limit an operating point keeps the state of that limit.
ComplexMatrix state_at(Complex s, const OperatingPoint& operating, const Response& response) {
  if (s == laplace_variable(operating.state_frequency)) {
    return operating.y;
  }
  const Subspace& subspace = response.subspace();
  return product(
      subspace.solve(subspace.system().weights(response.model(), s), operating.point.frequency),
      column_of(operating.point.currents));
}

/// The voltage block alone drives a current σζ, which would be that of the turns if ζ were even
/// along them. Round the corners of a 3D limb it is not. This is the factor on its resistance for a
/// current that is: ∫ ℓ/h dα over ∫ dα / ∫ ζ² dS.
double evenness_factor(const Discretization& discretization, std::size_t number) {
  const Winding& coil = discretization.parts().windings()[number];
  if (discretization.coarse().dimension() == 2 ||
      discretization.coarse().unaligned.count(number) > 0 ||
      medium_of(coil).bulk() == Part::Kind::strands) {
    return 1;
  }
  const SliceProfile area = SliceProfile::area(discretization, number);
  const SliceProfile squares(discretization, number, 2, true,
                             [](const CellValues& values, std::size_t /*cell*/) {
                               std::vector<double> all;
                               for (const MappedPoint& point : values.points()) {
                                 all.push_back(std::pow(dot(point.zeta, point.along_turn()), 2));
                               }
                               return all;
                             });
  double uneven = 0;
  discretization.voltage(number).integrate({0, coil.across().length()},
                                           [&](std::size_t /*slab*/, double alpha, double length) {
                                             uneven += length / squares.at(alpha);
                                           });
  return area.integral({0, coil.across().length()}) / std::pow(coil.along().length(), 2) / uneven;
}

/// A diagonal matrix. Without a field, the conduction alone ties the turns' voltages to the
/// current.
RealMatrix coil_resistances(const Level& level, std::size_t model) {
  const BlockSystem& system = level.system();
  const Coefficients& coefficients = level.response(model).model();
  std::vector<double> weights(system.terms.size());
  for (std::size_t i = 0; i < weights.size(); ++i) {
    weights[i] = system.terms[i].order == 1 && coefficients[i] ? coefficients[i](0).real() : 0;
  }
  const RealMatrix voltages = coil_voltages(level.discretization());
  RealMatrix resistances(voltages.rows(), voltages.rows());
  for (std::size_t coil = 0; coil < voltages.rows(); ++coil) {
    const std::vector<std::size_t> unknowns = level.discretization().voltage_unknowns_of(coil);
    RealMatrix load(unknowns.size(), 1);
    for (std::size_t k = 0; k < unknowns.size(); ++k) {
      load(k, 0) = voltages(coil, unknowns[k]);
    }
    resistances(coil, coil) =
        evenness_factor(level.discretization(), coil) *
        transposed_product(load, solve(system.voltage_block(weights, unknowns), load))(0, 0);
  }
  return resistances;
}

RealMatrix at_ports(const RealMatrix& of_coils, const CoilNetwork& network) {
  RealMatrix currents = network.ports.transposed();
  if (const RealMatrix loops = network.loops.transposed(); loops.columns() > 0) {
    currents.add(-1.0, product(loops, solve(congruent(of_coils, loops),
                                            product(network.loops, product(of_coils, currents)))));
  }
  return congruent(of_coils, currents);
}

}  // namespace

CoilMeter::CoilMeter(const Level& level, std::size_t model)
    : response_(level.response(model)), saturation_term_(level.formulation().saturation_term()) {
  const BlockSystem& system = level.system();
  const CoilNetwork network(level.formulation().parts);
  by_ports_ = network.ports.transposed();
  by_loops_ = network.loops.transposed();
  if (network.loops.rows() == 0) {
    return;
  }
  const RealMatrix meters = level.loop_meters();
  const auto read = [&](const RealMatrix& tests, const RealMatrix& vectors) {
    return transposed_product(network.loops, inner_products(tests, vectors, system.communicator));
  };
  by_ports_.add(-1.0, read(meters, system.ports));
  for (std::size_t i = 0; i < system.terms.size(); ++i) {
    by_terms_.push_back(read(system.times(i, meters, true), response_.subspace().basis()));
  }
}

ComplexMatrix CoilMeter::currents(const OperatingPoint& operating) const {
  ComplexMatrix currents = product(to_complex(by_ports_), column_of(operating.point.currents));
  const std::vector<Complex> weights = response_.subspace().system().weights(
      response_.model(), laplace_variable(operating.state_frequency));
  const bool is_large = operating.loop_forces.rows() > 0;  // its force takes the tangent's place
  if (is_large) {
    currents.add(1.0, product(to_complex(by_loops_), operating.loop_forces));
  }
  for (std::size_t i = 0; i < by_terms_.size(); ++i) {
    currents.add(is_large && i == saturation_term_ ? 0 : weights[i],
                 join(product(by_terms_[i], split(operating.y))));
  }
  return currents;
}

SweepPoint with_coil_losses(const OperatingPoint& operating, const Formulation& formulation) {
  const Parts& parts = formulation.parts;
  SweepPoint point = operating.point;
  point.losses.clear();
  for (std::size_t i = 0; i < formulation.terms.size(); ++i) {
    const Term& term = formulation.terms[i];
    std::set<std::size_t> coils;  // several only within a path, or in a dielectric
    for (const Share& share : term.shares) {
      if (parts.is_of_winding(share.part)) {
        coils.insert(*parts[share.part].winding);
      }
    }
    for (const auto& [cause, share] : term.causes_at(laplace_variable(point.frequency))) {
      for (const std::size_t coil : coils) {
        add_loss(point.losses,
                 {parts.windings()[coil].name, cause,
                  share * operating.term_losses[i] / static_cast<double>(coils.size())});
      }
    }
  }
  return point;
}

std::vector<Complex> wire_currents(const Level& level,
                                   const std::function<ComplexMatrix(std::size_t term)>& flow) {
  const BlockSystem& system = level.system();
  const Formulation& formulation = level.formulation();
  std::vector<Complex> currents(formulation.parts.coil_count());
  auto row = system.linked.begin();
  for (std::size_t i = 0; i < formulation.terms.size(); ++i) {
    if (const Term& term = formulation.terms[i]; term.form == Form::strand_conduction) {
      currents[*formulation.parts[term.shares.front().part].winding] =
          join(system.voltage_rows(system.times(i, level.reduction().subspace.expand(flow(i)))))(
              *row++, 0);
    }
  }
  return currents;
}

ExpandedState expand_state(const Level& level, std::size_t model, const OperatingPoint& operating) {
  const Response response = level.response(model);
  const double frequency = operating.point.frequency;
  const Complex s = laplace_variable(frequency > 0 ? frequency : operating.state_frequency);
  const ComplexMatrix y = state_at(s, operating, response);
  const std::vector<Complex> weights = level.system().weights(response.model(), s);
  const RealMatrix solution = response.subspace().expand(y);
  return {solution,
          {level.discretization().field().gather(solution), s, level.formulation().media(model, s),
           wire_currents(level,
                         [&](std::size_t term) {
                           ComplexMatrix flow = y;
                           flow.scale(weights[term]);
                           return flow;
                         }),
           level.direct_field({})}};
}

std::vector<double> dc_resistances(const Level& level, std::size_t model, bool has_direct_states) {
  const RealMatrix resistances =
      has_direct_states
          ? direct_resistances(level.response(model))
          : at_ports(coil_resistances(level, model), CoilNetwork(level.formulation().parts));
  std::vector<double> diagonal(resistances.rows());
  for (std::size_t k = 0; k < diagonal.size(); ++k) {
    diagonal[k] = resistances(k, k);
  }
  return diagonal;
}

}  // namespace foilfem
