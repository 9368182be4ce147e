#include "foilfem/physics/cores/ferrites.h"

#include "foilfem/numerics/logarithmic_grid.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/built_in_table.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/physics/cores/permeability_law.h"
#include "foilfem/physics/laminate.h"
#include "support/cases.h"

namespace foilfem {
namespace {

Complex relative_permeability_at(const Material& material, double frequency) {
  return bulk_permeability(material, {0, 2 * pi * frequency}) / vacuum_permeability;
}

TEST(Ferrites, FollowTheirTablesUpToTwoMegahertzAndLoseAtEveryFrequency) {
  const std::vector<Material> ferrites = built_in_ferrites();
  ASSERT_EQ(ferrites.size(), 16);
  for (const Material& ferrite : ferrites) {
    SCOPED_TRACE(ferrite.name);
    double worst = 0;
    for (const TableRow& row : built_in_table("ferrite_permeability", ferrite.name)) {
      const Complex ratio =
          relative_permeability_at(ferrite, row.number(1)) / Complex(row.number(2), -row.number(3));
      worst = std::max(worst, row.number(1) <= 2e6 ? std::abs(ratio - 1.0) : 0);
    }
    std::cout << ferrite.name << ": permeability " << worst << ", in all "
              << ferrite.permeability_law->misfit << ", loss " << ferrite.loss_fit->misfit()
              << '\n';
    // doc/cores.md gives the distances of those whose data are too rough for these bounds.
    EXPECT_TRUE(worst < 0.1 || ferrite.name == "N97" || ferrite.name == "3C92" ||
                ferrite.name == "78")
        << worst;
    EXPECT_TRUE(ferrite.loss_fit->misfit() < 0.2 || ferrite.name == "3F46");
    for (const double frequency : grid_by_decades(1, 1e9, 5)) {
      EXPECT_LT(relative_permeability_at(ferrite, frequency).imag(), 0);
    }
  }
}

TEST(Ferrites, HaveTheDataSheetsValuesWhenHot) {
  const std::vector<Material> ferrites = built_in_ferrites();
  for (std::size_t k = 0; k < ferrites.size(); ++k) {
    const TableRow row = built_in_table("ferrites").at(k);
    const Material hot = ferrites[k].at_temperature(60).at_temperature(100);
    EXPECT_TRUE(is_close(hot.saturation_flux_density, row.number(4), 1e-9));
    EXPECT_TRUE(is_close(hot.relative_permeability / ferrites[k].relative_permeability,
                         row.number(2) / row.number(1), 1e-9));
  }
}

TEST(PermeabilityLaw, FindsADampedResonanceAgainBetweenThePointsOfItsTable) {
  const auto exact = [](double frequency) {
    const Complex x(0, frequency / 2e6);
    return 900.0 / (1.0 + 0.8 * x + 0.3 * x * x / (1.0 + 0.1 * x));
  };
  std::vector<PermeabilityLaw::Point> table;
  for (const double frequency : grid_by_decades(1e4, 1e7, 4)) {
    table.push_back({frequency, exact(frequency)});
  }
  Material material;
  material.permeability_law = std::make_shared<PermeabilityLaw>(table, 0.1);
  material.relative_permeability = material.permeability_law->static_permeability;
  for (const double frequency : grid_by_decades(10, 1e7, 7)) {
    EXPECT_TRUE(is_close(relative_permeability_at(material, frequency), exact(frequency), 0.01));
  }
}

}  // namespace
}  // namespace foilfem
