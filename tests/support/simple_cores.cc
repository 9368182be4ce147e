#include "support/simple_cores.h"

#include "foilfem/physics/constants.h"
#include "support/wires.h"

namespace foilfem::simple_cores {

Material ferrite() {
  Material material{"ferrite", 0, 2000};
  material.saturation_flux_density = saturation;
  return material;
}

double flux_density_at(double field) {
  const double in_air = vacuum_permeability * field;
  return in_air + saturation * std::tanh(1999 * in_air / saturation);
}

Case closed_core(GeometryType type, const Material& material) {
  Winding winding = foil_winding({{width, width + 0.01 * mm}, {0, height}}, 10, 0.5);
  winding.type = WindingType::stranded;
  Case problem = choke_of(winding, {1e3});
  problem.geometry = {type, Shape::box, depth, {}, {}, {}, {}};
  problem.geometry.box = {{{0, winding.extent.x.to}, {0, height}},
                          {Side::right, Side::bottom, Side::top}};
  problem.regions = {{"ring", material, {{0, width}, {0, height}}}};
  return problem;
}

Case gapped_choke(double bias) {
  Case problem = choke_of(foil_winding({{10 * mm, 14 * mm}, {-7 * mm, 7 * mm}}, 20, 0.8), {0});
  problem.geometry.pot_core.material = ferrite();
  problem.windings[0].terminals.source = 1e-3;
  problem.windings[0].terminals.bias_current = bias;
  problem.refinement.degree = 2;
  problem.refinement.cycles = 1;
  return problem;
}

}  // namespace foilfem::simple_cores
