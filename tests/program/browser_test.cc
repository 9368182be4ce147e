#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>

#include "support/program.h"

namespace foilfem {
namespace {

using testing::IsSubstring;

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

/// Writes the document, as Chromium has parsed it, to the file "dom".
int load_in_chromium(const TemporaryFolder& folder) {
  const std::string command =
      "cd '" + folder.path().string() +
      "' && timeout 120 \"$(command -v chromium || command -v chromium-browser)\""
      " --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
      " --disable-component-update --disable-sync --user-data-dir=\"$PWD/profile\"" +
      (geteuid() == 0 ? " --no-sandbox" : "") +
      " --dump-dom \"file://$PWD/out/report.html\" </dev/null >dom 2>errors";
  return std::system(command.c_str());
}

TEST(Browser, ShowsTheReportOfARun) {
  const TemporaryFolder folder;
  const ProgramRun run =
      run_foilfem({FOILFEM_SOURCE_DIR "/prm/cartesian.prm", "--output", folder / "out"});
  ASSERT_EQ(run.status, 0) << run.errors;
  ASSERT_EQ(load_in_chromium(folder), 0) << "Is Chromium on the PATH?\n"
                                         << read_text(folder / "errors");
  const std::string page = read_text(folder / "dom");
  const std::string table = page.substr(page.rfind("<table>"));
  for (const char* part : {"<td>capacitive", "<td>coil", "<td>42.", "F<small>with L at 2 kHz"}) {
    ASSERT_PRED_FORMAT2(IsSubstring, part, table);
  }
  // The geometry, the maps of loss and force, five charts of the sweep, and the convergence. At
  // each of three frequencies, both models have three maps and three charts, and one has the
  // capacitive current too.
  EXPECT_EQ(occurrences(page, "<svg"), 9U + 3U * (2U * 6U + 1U));
  EXPECT_EQ(occurrences(page, "<figcaption>Loss density"), 7U);
}

}  // namespace
}  // namespace foilfem
