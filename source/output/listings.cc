#include "foilfem/output/listings.h"

#include <iomanip>
#include <sstream>

#include "foilfem/output/case_description.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/physics/cores/permeability_law.h"
#include "foilfem/physics/cores/saturation.h"
#include "foilfem/physics/materials.h"
#include "foilfem/results/format.h"

namespace foilfem {

std::string list_of_cores() {
  std::ostringstream out;
  out << "Two halves without a gap. Lengths are in mm, areas in mm², and volumes in mm³.\n\n"
      << "name              width    height      limb area   window width  window height  3d     "
         "hole         Ae        le            Ve\n"
      << std::fixed << std::setprecision(2);
  for (const CoreShape& shape : core_catalogue()) {
    const EffectiveSizes sizes = shape.effective_sizes();
    const bool has_plate = shape.plate_height > 0;
    out << std::left << std::setw(16) << shape.name << std::right << std::setw(7)
        << 1e3 * shape.width << std::setw(10)
        << 1e3 * (shape.height + (has_plate ? shape.plate_height : shape.height)) << std::setw(15)
        << 1e6 * shape.limb_area() << std::setw(15) << 1e3 * shape.window_width() << std::setw(15)
        << (has_plate ? 1e3 : 2e3) * shape.window_height << "  yes" << std::setw(8)
        << 1e3 * shape.hole_diameter << std::setw(11) << 1e6 * sizes.area << std::setw(10)
        << 1e3 * sizes.length << std::setw(14) << 1e9 * sizes.volume() << '\n';
  }
  return out.str();
}

std::string list_of_materials() {
  std::string text;
  for (const BuiltInMaterial& built_in : built_in_materials()) {
    const Material& material = built_in.material;
    text += describe_material(material) +
            (built_in.other_name.empty() ? "" : ", also " + built_in.other_name) + '\n';
    std::string data;
    const auto add = [&](const std::string& more) { data += (data.empty() ? "  " : "; ") + more; };
    if (material.permeability_law) {
      add("µ up to " + format_quantity(material.permeability_law->highest_frequency, "Hz"));
    }
    if (material.bh_curve) {
      add("B(H) up to " + format_quantity(trusted_flux_density(material), "T"));
    }
    if (material.loss_fit) {
      add("loss " + describe_range(*material.loss_fit) + ", fitted within " +
          format_share(material.loss_fit->misfit()));
    }
    if (!material.lacks.empty()) {
      add("no " + material.lacks);
    }
    text += data.empty() ? "" : data + '\n';
  }
  return text;
}

}  // namespace foilfem
