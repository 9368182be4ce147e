#include "foilfem/input/read_case.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/physics/input_error.h"
#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

constexpr const char* example = FOILFEM_SOURCE_DIR "/prm/etd_inductor.prm";

testing::AssertionResult says(const std::string& text, const std::string& words) {
  return text.find(words) != std::string::npos ? testing::AssertionSuccess()
                                               : testing::AssertionFailure() << text;
}

std::string fault_with(const std::vector<std::string>& overrides) {
  return fault_of([&] { read_case(example, overrides); });
}

/// The example, with a core whose material has this table.
Input with_table(const std::string& key, const std::string& table) {
  const TemporaryFolder folder;
  write_text(folder / "table.csv", table);
  return read_case(example, {"Material own/" + key + "=" + (folder / "table.csv").string(),
                             "Geometry/Catalogue core/Material=own"});
}

Material material_with(const std::string& key, const std::string& table) {
  return with_table(key, table).problem.geometry.catalogue.material;
}

TEST(CoreNames, MayBeShortenedOrBringTheNearestOnes) {
  const std::string key = "Geometry/Catalogue core/Name=";
  EXPECT_EQ(read_case(example, {key + "etd59"}).problem.geometry.catalogue.shape.name,
            "ETD 59/31/22");
  EXPECT_TRUE(says(fault_with({key + "ETD 58"}), "the nearest are 'ETD 59/31/22', 'ETD 54/28/19'"));
  EXPECT_TRUE(says(fault_with({key + "PQ 50"}), "several cores start with"));
}

TEST(Clearance, CountsFromConductorToConductor) {
  const Input input = read_case(
      example, {"Winding next/Type=round", "Winding next/Turns=20", "Winding next/Layers=2",
                "Winding next/Wire diameter=1 mm", "Winding next/Insulation thickness=0.1 mm",
                "Winding next/Conductor=copper", "Winding next/Clearance=0.5 mm",
                "Winding next/Height=30 mm"});
  const double first_foil = 21.65 * mm / 2 + 3 * mm;
  const double last_face = first_foil + 18 * 0.2 * mm + 17 * 0.05 * mm;
  const std::vector<Winding>& windings = input.problem.windings;
  EXPECT_TRUE(is_close(windings[0].extent.x.from, first_foil - 0.025 * mm, 1e-9));
  EXPECT_TRUE(is_close(windings[0].foil_thickness(), 0.2 * mm, 1e-9));
  EXPECT_TRUE(is_close(windings[1].extent.x.from, last_face + 0.5 * mm - 0.05 * mm, 1e-9));
  EXPECT_TRUE(is_close(windings[1].extent.x.length(), 2.2 * mm, 1e-9));
  EXPECT_TRUE(is_close(windings[1].extent.y.to, 15 * mm, 1e-9));
  const Input again = read_case(
      "resolved.prm", {}, [&](const std::filesystem::path& /*file*/) { return input.resolved; });
  EXPECT_EQ(again.resolved, input.resolved);
  EXPECT_EQ(again.problem.windings[1].extent.x.to, windings[1].extent.x.to);
}

TEST(Clearance, AWindingThatDoesNotFitIsRefusedOnceWithTheRoomLeft) {
  const std::string fault = fault_with({"Winding coil/Turns=40"});
  EXPECT_TRUE(
      says(fault, "is 10 mm thick, but only 8.55 mm of the window is left; that holds 34 turns"));
  EXPECT_FALSE(says(fault, "overlaps"));
  EXPECT_TRUE(says(fault_with({"Winding coil/Height=50 mm"}), "at most 44.9 mm"));
  EXPECT_TRUE(says(fault_with({"Winding coil/Clearance=10 um"}), "at least 25 um"));
  EXPECT_TRUE(says(fault_with({"Winding coil/Foil thickness="}), "needs both"));
}

TEST(MaterialTables, AreReadInManyLayouts) {
  for (const char* table :
       {"0,0\n100,0.5\n1000,1.2\n", "# a steel\r\nB [mT];H [kA/m]\r\n500;0,1\r\n\r\n1200;1,0\r\n",
        "Field strength\tFlux density\nA/cm\tkG\n1\t5\n10\t12\n",
        "H/(A/m)  B/T\n100  0.5\n1e3  1.2\n",
        "\xEF\xBB\xBF\"H (A/m)\",\"B (T)\",note\n100,0.5,a\n1000,1.2,b\n"}) {
    SCOPED_TRACE(table);
    const Material steel = material_with("BH curve", table);
    EXPECT_TRUE(is_close(steel.relative_permeability, 0.005 / vacuum_permeability, 1e-9));
    EXPECT_TRUE(is_close(steel.bh_curve->field_at(1.2), 1000, 1e-9));
  }
  const Material lossy =
      material_with("Loss table",
                    "T (°C),f (kHz),B (mT),Pv "
                    "(mW/cm³)\n25,100,50,10\n25,100,100,80\n25,400,50,80\n25,400,100,640\n");
  EXPECT_TRUE(is_close((*lossy.loss_fit)({1e5, 0.2, 25}), 640e3, 1e-4));
  const Material soft =
      material_with("Permeability table", "f/MHz;µ'';µ'\n0.01;8;800\n0.1;79.2;792\n1;400;400\n");
  EXPECT_TRUE(is_close(soft.relative_permeability, 800, 5e-3));
  EXPECT_TRUE(is_close(soft.at({0, 2 * pi * 5e5}).magnetic_loss_tangent, 0.5, 2e-2));
}

TEST(MaterialTables, NameTheRowOrColumnThatIsWrong) {
  const auto fault = [](const std::string& key, const std::string& table) {
    return fault_of([&] { with_table(key, table); });
  };
  EXPECT_TRUE(says(fault("BH curve", "H,B\n0,0\n100,0.5\n200,0.49\n"),
                   "row 4: the curve is not monotonic"));
  EXPECT_TRUE(says(fault("BH curve", "100,500\n200,900\n"), "row 1: the flux density is 500 T"));
  EXPECT_TRUE(says(fault("BH curve", "H,B\n50,n/a\n100,0.5\n200,0.9\n"), "row 2: it is neither"));
  EXPECT_TRUE(says(fault("BH curve", "100,0.5\n200,n/a\n"), "row 2: the flux density is 'n/a'"));
  EXPECT_TRUE(
      says(fault("Loss table", "f,B,P (W/kg)\n50,1,1\n60,1,2\n"), "'P (W/kg)' is a loss by mass"));
  EXPECT_TRUE(says(fault("Loss table", "50,1,1000\n50,1.5,2000\n"), "two frequencies"));
  EXPECT_TRUE(says(fault("Permeability table", "f,mu',tan\n1e3,800,0.01\n1e4,790,0.1\n"),
                   "no column is the imaginary part"));
}

TEST(Listings, NameEveryCoreAndMaterial) {
  const ProgramRun cores = run_foilfem({"--list", "cores"});
  for (const CoreShape& shape : core_catalogue()) {
    EXPECT_TRUE(says(cores.output, "\n" + shape.name + " "));
  }
  EXPECT_TRUE(says(run_foilfem({"--list=materials"}).output, "\n3C95 ("));
  EXPECT_EQ(run_foilfem({"--list", "wires"}).status, 2);
}

}  // namespace
}  // namespace foilfem
