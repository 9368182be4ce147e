#include <gtest/gtest.h>

#include "foilfem/input/keys/core_names.h"

#include "foilfem/input/read_case.h"
#include "foilfem/physics/cores/built_in_table.h"
#include "support/program.h"

namespace foilfem {
namespace {

using testing::IsNotSubstring;
using testing::IsSubstring;

constexpr const char* example = FOILFEM_SOURCE_DIR "/prm/etd_inductor.prm";

/// The core's name in the catalogue, or the error.
std::string core_called(const std::string& name) {
  try {
    return kinds::core_name().parse({name, {}, {}}).name;
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string warnings_of(const std::string& name) {
  std::string warnings;
  kinds::core_name().parse({name, {}, [&](const std::string& text) { warnings += text; }});
  return warnings;
}

std::string fault_with(const Words& overrides) {
  return fault_of([&] { read_case(example, overrides); });
}

TEST(CoreNames, EachNameAndAliasFindsItsOwnCore) {
  for (const CoreShape& shape : core_catalogue()) {
    EXPECT_EQ(core_called(shape.name), shape.name);
    EXPECT_EQ(core_called(lower_case(replace_all(shape.name, " ", ""))), shape.name);
  }
  for (const TableRow& alias : built_in_table("core_aliases")) {
    EXPECT_EQ(core_called(alias.cells[0]), alias.cells[1]);
  }
}

TEST(CoreNames, AreTakenAsPeopleTypeThem) {
  const std::map<std::string, std::string> cores = {
      {"EE 65", "E 65/32/27"},      {"EF25", "E 25/13/7"},        {"EF 12,6", "E 13/7/4"},
      {"PQ3220", "PQ 32/20"},       {"PQ 32-20", "PQ 32/20"},     {"ETD-49", "ETD 49/25/16"},
      {"EE4220", "E 42/21/20"},     {"E 42 21 15", "E 42/21/15"}, {"EE55x28x21", "E 55/28/21"},
      {"P 36 × 22", "P 36/22"},     {"Pot 1408", "P 14/8"},       {"P3622/I", "P 36/22/I"},
      {"RM8I", "RM 8/I"},           {"RM10LP", "RM 10/ILP"},      {"RM6S", "RM 6-S"},
      {"EER28L", "ER 28/17/11"},    {"EER2834", "ER 28/17/11"},   {"EF 20/10/5", "E 20/10/5"},
      {"E 65 / 32", "E 65/32/27"},  {"ELP 43", "E 43/10/28"},     {"ELP 32", "E 32/6/20"},
      {"ER 35", "ER 35/20/11"},     {"E 64", "E 64/10/50"},       {"AMCC-25", "C 25"},
      {"UU 93/76/30", "U 93/76/30"}};
  for (const auto& [typed, name] : cores) {
    EXPECT_EQ(core_called(typed), name) << typed;
  }
}

TEST(CoreNames, AreNeverGuessed) {
  EXPECT_PRED_FORMAT2(IsSubstring, "choose from 'E 55/28/21', 'E 55/28/25'", core_called("EE5528"));
  EXPECT_PRED_FORMAT2(IsSubstring, "several cores", core_called("EE 42"));
  for (const char* name : {"E 82", "E 103", "EE8020", "RM 48", "EFD 25", "EI 33", "", "3220"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, "no core is called", core_called(name));
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "the only families are", core_called("EFD 25"));
}

TEST(CoreNames, AWithdrawnOneSaysWhyAndWhatToUse) {
  const std::string fault = fault_with({"Geometry/Catalogue core/Name=E 13/7/6"});
  EXPECT_PRED_FORMAT2(IsSubstring, "is not in the catalogue, because its height", fault);
  EXPECT_PRED_FORMAT2(IsSubstring, "use 'E 13/7/4'", fault);
  EXPECT_PRED_FORMAT2(IsSubstring, "use 'ETD 49/25/16'", core_called("EER49"));
}

TEST(CoreNames, WarnOfAHoleWhereThereIsACoreWithout) {
  EXPECT_PRED_FORMAT2(IsSubstring, "centre hole of 4.5 mm, which takes 29 %", warnings_of("RM 8"));
  for (const auto& [hollow, solid] : std::map<std::string, std::string>{{"RM 8", "RM 8/I"},
                                                                        {"RM 6-R", "RM 6/I-R"},
                                                                        {"RM 10/13", "RM 10/ILP"},
                                                                        {"P 36/22", "P 36/22/I"}}) {
    EXPECT_PRED_FORMAT2(IsSubstring, in_quotes(solid), warnings_of(hollow));
    EXPECT_EQ(warnings_of(solid), "");
  }
  for (const CoreShape& shape : core_catalogue()) {
    if (shape.family == CoreFamily::rm) {
      EXPECT_EQ(warnings_of(shape.name).empty(), shape.hole_diameter == 0) << shape.name;
    }
  }
}

TEST(CoreNames, TheRunTellsOfTheHole) {
  const TemporaryFolder out;
  const ProgramRun run =
      run_foilfem({example, "--output", out.path(), "--set=Geometry/Catalogue core/Name=RM8",
                   "--set=Winding coil/Turns=6", "--set=Winding coil/Clearance=1 mm",
                   "--set=Winding coil/Height=8 mm", "--set=Refinement/Cycles=1"});
  EXPECT_PRED_FORMAT2(IsSubstring, "RM 8 has a centre hole", run.output) << run.errors;
  EXPECT_PRED_FORMAT2(IsSubstring, "RM 8 has a centre hole", read_text(out / "summary.json"));
}

TEST(CoreNames, WarnWhereAWholeNameAlsoStartsAnother) {
  EXPECT_PRED_FORMAT2(IsSubstring, "25 mm high; if yours is not, see 'ER 54/18/18'",
                      warnings_of("ER 54"));
  for (const char* name : {"ER 54/18/18", "ER 35", "ER 28/14/11", "ETD 59"}) {
    EXPECT_EQ(warnings_of(name), "") << name;
  }
}

TEST(FerriteNames, NoGradeIsOfferedAsTheSpellingOfAnother) {
  for (const std::string key : {"Geometry/Catalogue core/Material=", "Material hot/Preset="}) {
    for (const char* grade : {"N92", "N41", "3C93", "3C95F", "3F3", "PC95", "87", "TDK N92"}) {
      const std::string fault = fault_with({key + grade});
      EXPECT_PRED_FORMAT2(IsNotSubstring, "did you mean", fault);
      EXPECT_PRED_FORMAT2(IsSubstring, "Permeability table", fault);
    }
    EXPECT_PRED_FORMAT2(IsSubstring, "did you mean 'N87'?", fault_with({key + "TDK N87"}));
  }
  EXPECT_PRED_FORMAT2(IsNotSubstring, "did you mean",
                      fault_with({"Material N41/Relative permeability=2000",
                                  "Geometry/Catalogue core/Material=N92"}));
}

}  // namespace
}  // namespace foilfem
