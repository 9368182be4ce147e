#include "input/windings/three_phases.h"

#include <algorithm>

#include "foilfem/physics/constants.h"
#include "input/waveforms/shifts.h"

namespace foilfem {
namespace {

/// v_U = (v_UV − v_WU)/3
Waveform against_neutral(const Waveform& line_voltage) {
  const Waveform before = with_phase(line_voltage, 120);
  Waveform result{[own = line_voltage.value, other = before.value](double time) {
                    return (own(time) - other(time)) / 3;
                  },
                  line_voltage.period};
  result.origin = line_voltage.origin;
  if (line_voltage.corners) {
    std::vector<double> corners = *line_voltage.corners;
    corners.insert(corners.end(), before.corners->begin(), before.corners->end());
    std::sort(corners.begin(), corners.end());
    result.corners = std::make_shared<const std::vector<double>>(std::move(corners));
  }
  return result;
}

}  // namespace

void make_phase(Winding& port, const WindingSettings& given, std::size_t number) {
  port.phase = {number,
                given.connection == Joining::star ? PhaseConnection::star : PhaseConnection::delta,
                given.neutral.value_or(port.grounded_terminal == Terminal::n)};
  if (number > 0) {
    port.grounded_terminal.reset();
  }
  Terminals& terminals = port.terminals;
  terminals.partner += terminals.is_joined() ? number : 0;
  const double lag = 120.0 * static_cast<double>(number);
  const bool is_voltage = terminals.drive == Drive::voltage;
  terminals.source *=
      std::polar(is_voltage ? 1 / std::sqrt(3.0) : 1, -(lag + (is_voltage ? 30 : 0)) * pi / 180);
  if (Waveform& waveform = terminals.waveform; waveform.period > 0) {
    waveform = with_phase(is_voltage ? against_neutral(waveform) : waveform, -lag);
  } else if (number > 0) {
    waveform = {};
  }
}

}  // namespace foilfem
