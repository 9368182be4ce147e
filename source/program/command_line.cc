#include "foilfem/program/command_line.h"

#include <charconv>

#include "foilfem/numerics/threads.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/results/designs.h"

namespace foilfem {
namespace {

using Position = std::vector<std::string>::const_iterator;

[[noreturn]] void refuse(const std::string& cause) {
  throw InputError(cause + ". See foilfem --help.");
}

/// The value of "--option=value" or of "--option value". Leaves `position` on the last word used.
std::string take_value(Position& position, Position end) {
  const std::size_t equals = position->find('=');
  const std::string option = position->substr(0, equals);
  std::string value;
  if (equals != std::string::npos) {
    value = position->substr(equals + 1);
  } else if (position + 1 != end && position[1].rfind("--", 0) != 0) {
    value = *++position;
  }
  if (value.empty()) {
    refuse(option + " needs a value");
  }
  return value;
}

int take_count(Position& position, Position end, int most) {
  const std::string option = position->substr(0, position->find('='));
  const std::string text = take_value(position, end);
  int count = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), count).ptr !=
          text.data() + text.size() ||
      count < 1 || count > most) {
    refuse(option + " takes a whole number from 1 to " + std::to_string(most) + ", not '" + text +
           "'");
  }
  return count;
}

void set_case_file(CommandLine& command, const std::string& argument) {
  if (argument.rfind('-', 0) == 0) {
    refuse("unknown option '" + argument + "'");
  }
  if (!command.case_file.empty()) {
    refuse("a run takes one parameter file, but '" + argument + "' follows '" +
           command.case_file.string() + "'; put a value with spaces in quotes");
  }
  command.case_file = argument;
}

}  // namespace

std::optional<Query> find_query(const std::vector<std::string>& arguments) {
  std::string before;
  for (const std::string& argument : arguments) {
    const std::string joined = before == "--list" ? "--list=" + argument : argument;
    before = argument;
    if (joined == "--list=cores" || joined == "--list=materials") {
      return joined == "--list=cores" ? Query::cores : Query::materials;
    }
    if (argument == "--help" || argument == "-h") {
      return Query::help;
    }
    if (argument == "--version") {
      return Query::version;
    }
    if (argument == "--print-parameters") {
      return Query::parameters;
    }
  }
  return std::nullopt;
}

CommandLine parse_command_line(const std::vector<std::string>& arguments) {
  CommandLine command;
  for (auto position = arguments.begin(); position != arguments.end(); ++position) {
    const std::string option = position->substr(0, position->find('='));
    if (option == "--output") {
      command.output = take_value(position, arguments.end());
    } else if (option == "--set") {
      command.overrides.push_back(take_value(position, arguments.end()));
    } else if (option == "--threads") {
      command.threads = take_count(position, arguments.end(), most_threads);
    } else if (option == "--design") {
      command.design = take_count(position, arguments.end(), DesignStudy::most_designs);
    } else if (option == "--list") {
      refuse("--list takes 'cores' or 'materials'");
    } else if (*position == "--check") {
      command.check_only = true;
    } else {
      set_case_file(command, *position);
    }
  }
  if (command.case_file.empty()) {
    refuse("no parameter file is given");
  }
  return command;
}

std::string help_text() {
  return R"(foilfem: finite element simulation of foil windings

Usage:
  foilfem CASE.prm [--output DIR] [--set "Section/Key=value"]... [--check]
                   [--threads N] [--design N]
  foilfem CASE.json ...      the same keys, in the form of an earlier run's parameters.json
  foilfem --help | --version | --print-parameters | --list cores | --list materials
  mpirun -np 2 foilfem CASE.prm

Options:
  --output DIR               write the results to DIR instead of Output/Directory
  --set "Section/Key=value"  override a key of the parameter file; may be repeated
  --check                    validate and describe the case; solve and write nothing
  --threads N                use N CPU cores; by default all, or one on each MPI rank
  --design N                 of a design study, solve design N in full, into DIR/design_N
  --print-parameters         print every key, with its meaning and its default
  --list cores|materials     print the catalogue's cores, or the built-in materials
  --version                  print the version
  -h, --help                 print this text

Exit status:
  0  done
  1  failed
  2  bad input
  3  results written, but a limit was reached before the tolerance, or the heating runs away

Example:
  foilfem prm/pot_inductor.prm --set "Winding coil/Turns=250" --output half
)";
}

}  // namespace foilfem
