#include "foilfem/studies/snapshot.h"

#include "foilfem/studies/field_patches.h"
#include "foilfem/studies/layer_losses.h"
#include "foilfem/studies/operating_point.h"
#include "foilfem/studies/probes.h"
#include "foilfem/studies/stray/stray_meter.h"
#include "foilfem/studies/winding_profile.h"
#include "studies/coil_states.h"

namespace foilfem {
namespace {

/// For 0 Hz we have the state at the quasi-static limit. What is in quadrature with the
/// source there grows with the frequency, so at 0 Hz it is gone.
void drop_quadrature_parts(Snapshot& snapshot) {
  for (WindingProfile& profile : snapshot.profiles) {
    for (ProfilePoint& point : profile.points) {
      point = {point.position, point.voltage.real(), point.conductive_current.real(), 0};
    }
    for (Turn& turn : profile.turns) {
      turn.voltage.imag(0);
    }
  }
  for (ProbeValues& probe : snapshot.probes) {
    for (ProbePoint& point : probe.points) {
      for (int d = 0; d < 3; ++d) {
        point.flux_density.at(d) = point.flux_density.at(d).real();
        point.current_density.at(d) = point.current_density.at(d).real();
      }
    }
  }
  for (FieldArray& array : snapshot.fields.arrays) {
    if (array.name.find("_imaginary_") != std::string::npos) {
      std::fill(array.values.begin(), array.values.end(), 0);
    }
  }
}

}  // namespace

std::vector<ExtraFields> extra_fields(const Level& level, std::size_t model,
                                      const RealMatrix& solution, Complex s) {
  std::vector<ExtraFields> extras;
  if (const StrayCoupling* coupling = level.stray(model)) {
    ComplexMatrix voltages = join(level.system().voltages(solution));
    voltages.scale(s);
    extras.push_back(electric_fields(*coupling, voltages));
  }
  if (const Temperatures& temperatures = level.discretization().temperatures()) {
    extras.push_back(
        {{{"temperature_C", 1, {}}}, [temperatures](const Cell& cell, const Vector3& reference) {
           return std::vector{temperatures(cell, reference)};
         }});
  }
  return extras;
}

std::vector<ProbeValues> bias_probes(const Level& level, const std::vector<Probe>& probes) {
  RealMatrix field = level.direct_field({});
  field.append_columns({field.rows(), 1});
  return probe_values(level.discretization(),
                      {field, 0, level.formulation().media(0, 0),
                       std::vector<Complex>(level.formulation().parts.coil_count())},
                      probes);
}

Snapshot take_snapshot(const Level& level, std::size_t model, double frequency,
                       const std::vector<double>& indicators, const std::vector<Probe>& probes) {
  const OperatingPoint operating(level.response(model), level.formulation(),
                                 level.formulation().parts.ports(), frequency);
  const auto [solution, state] = expand_state(level, model, operating);
  const SweepPoint by_coil = with_coil_losses(operating, level.formulation());

  Snapshot snapshot{frequency, winding_profiles(level, model, solution, state, by_coil),
                    field_patches(level.discretization(), state, frequency, indicators,
                                  extra_fields(level, model, solution, state.s)),
                    probe_values(level.discretization(), state, probes),
                    layer_losses(level.discretization(), state, by_coil)};
  if (frequency == 0) {
    drop_quadrature_parts(snapshot);
  }
  return snapshot;
}

}  // namespace foilfem
