// What a bias adds to a sweep of the saturating inductor. And what large signals add. Prints the
// tables in doc/benchmarks.md.
#include <cstdio>

#include "support/timing.h"

int main() {
  for (const char* tolerance : {"1e-2", "1e-3"}) {
    const auto seconds_with = [&](const std::string& bias) {
      return foilfem::process_seconds("prm/saturating_inductor.prm",
                                      {"Refinement/Tolerance=" + std::string(tolerance),
                                       "Winding coil/Terminals/Bias current=" + bias});
    };
    const double linear = seconds_with("0");
    for (const char* bias : {"10 A", "16 A"}) {
      const double biased = seconds_with(bias);
      std::printf("| %s | %s | %.2f s | %.2f s | %.1f |\n", tolerance, bias, linear, biased,
                  biased / linear);
    }
  }
  const std::string signals = "tests/benchmarks/signals/";
  for (const auto& [example, linear] :
       {std::pair<std::string, std::string>{signals + "inrush.prm",
                                            "Material core/Saturation flux density=0"},
        {signals + "saturating_ripple.prm", "Material core/Saturation flux density=0"},
        {"prm/inrush.prm", "Signals=small"},
        {"prm/pfc_choke.prm", "Signals=small"}}) {
    const double small = foilfem::process_seconds(example, {linear});
    const double large = foilfem::process_seconds(example, {});
    std::printf("| `%s` | %.2f s | %.2f s | %.1f |\n", example.c_str(), small, large,
                large / small);
  }
}
