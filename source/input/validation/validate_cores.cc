#include "foilfem/input/validation/validation.h"

namespace foilfem {
namespace {

void check_material(const Material& material, const Preset& preset, const Geometry& geometry,
                    Faults& faults) {
  if (!faults.is_sound(material) || !faults.is_sound(preset)) {
    return;
  }
  if (material.saturation_flux_density > 0 && material.relative_permeability <= 1) {
    faults.report(material.saturation_flux_density,
                  "only a magnetic material saturates; set its Relative permeability above 1");
  }
  if (material.ferrite_trend && material.temperature >= material.ferrite_trend->curie_temperature) {
    faults.report(preset.temperature,
                  "the ferrite is not magnetic above its Curie point; lower the Temperature");
  }
  if (material.stacking_factor < 1 && material.lamination_thickness == 0) {
    faults.report(material.stacking_factor,
                  "only laminations have a Stacking factor; give the Lamination thickness");
  }
  if (preset.base != nullptr && preset.base->material.lamination_thickness > 0 &&
      material.loss_fit && material.bulk_conductivity() > 0) {
    faults.report(material.lamination_thickness,
                  "the loss data of a steel include the eddy currents in its sheets, which a solid "
                  "core would count again; set Conductivity = 0, or keep the sheets");
  }
  if (material.lamination_thickness > 0 && geometry.type == GeometryType::three_dimensional) {
    faults.warn(material.lamination_thickness,
                "the flux is taken to run along the sheets everywhere, so the loss of what crosses "
                "them, as beside a gap, is left out",
                "flux_across_sheets");
  }
}

void warn_of_gaps_in_data(const Material& material, Faults& faults) {
  if (material.lacks == "BH curve" && !material.has_saturation_law()) {
    faults.warn(material,
                in_quotes(material.name) +
                    " has no BH curve, and is taken as linear; give its Material one, or a "
                    "Saturation flux density",
                "preset_lacks_data");
  } else if (material.lacks == "loss data" && !material.has_loss_law()) {
    faults.warn(material,
                in_quotes(material.name) +
                    " has no loss data, so its only loss is that of the eddy currents in its "
                    "sheets; give its Material a Loss table",
                "preset_lacks_data");
  }
}

void check_winding_material(const Material& material, Faults& faults) {
  if (material.has_saturation_law() || material.has_loss_law() || material.permeability_law ||
      material.lamination_thickness > 0) {
    faults.report(material,
                  in_quotes(material.name) +
                      " saturates, has a core loss or a table, or is laminated, as only a "
                      "core or region can; give the winding a material without those keys");
  }
}

}  // namespace

void validate_cores(const Settings& settings, Faults& faults) {
  for (std::size_t k = 0; k < settings.materials.size(); ++k) {
    check_material(settings.materials[k], settings.presets[k], settings.problem.geometry, faults);
  }
  const Geometry& geometry = settings.problem.geometry;
  for (const Material* core : {&geometry.pot_core.material, &geometry.e_core.material,
                               &geometry.catalogue.material, &geometry.limbs.material}) {
    warn_of_gaps_in_data(*core, faults);
  }
  for (const Region& region : settings.regions) {
    warn_of_gaps_in_data(region.material, faults);
  }
  for (const WindingSettings& given : settings.windings) {
    check_winding_material(given.winding.conductor, faults);
    check_winding_material(given.winding.insulation, faults);
  }
}

}  // namespace foilfem
