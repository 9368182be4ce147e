#include "foilfem/program/run.h"

#include <iostream>
#include <new>

#include "foilfem/input/read_case.h"
#include "foilfem/numerics/threads.h"
#include "foilfem/output/files/output_folder.h"
#include "foilfem/output/files/study_files.h"
#include "foilfem/output/files/summary.h"
#include "foilfem/output/listings.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/program/check_case.h"
#include "foilfem/program/command_line.h"
#include "foilfem/program/designs/run_study.h"
#include "foilfem/program/memory_guard.h"
#include "foilfem/program/progress_line.h"
#include "foilfem/program/ranks.h"
#include "foilfem/program/write_results.h"
#include "foilfem/studies/frequency_study.h"
#include "program/process.h"
#include "program/thread_memory.h"

namespace foilfem {
namespace {

std::string error_line(const std::string& cause) {
  return "foilfem: " + cause + '\n';
}

/// A script must not take a summary that is lost or cut short for a whole one.
ExitStatus unless_output_failed(ExitStatus status) {
  if (std::cout.flush()) {
    return status;
  }
  std::cerr << error_line(
      "cannot write to standard output; check that it is open, and that its disk has room");
  return ExitStatus::failed;
}

ExitStatus answer(Query query) {
  switch (query) {
    case Query::help:
      std::cout << help_text();
      break;
    case Query::version:
      std::cout << "foilfem " << program_version() << '\n';
      break;
    case Query::parameters:
      std::cout << parameter_reference();
      break;
    case Query::cores:
      std::cout << list_of_cores();
      break;
    case Query::materials:
      std::cout << list_of_materials();
      break;
  }
  return unless_output_failed(ExitStatus::done);
}

Input read_input(const CommandLine& command) {
  Input input = read_case(command.case_file, command.overrides);
  if (command.output) {
    input.problem.output.directory = *command.output;
  }
  return input;
}

ExitStatus describe(const Input& input, const Ranks& ranks) {
  const std::string description = check_case(input.problem);
  if (ranks.is_first()) {
    std::cout << description << (input.study ? describe_study(*input.study) : "");
    for (const std::string& warning : input.warnings) {
      std::cout << "Warning: " << warning << '\n';
    }
    std::cout << "The input is valid.\n" << std::flush;
  }
  return ExitStatus::done;
}

Results study_with_progress(const Case& problem, const Ranks& ranks) {
  ProgressLine line(std::cerr, error_terminal_width());
  return run_frequency_study(problem, ranks.communicator(), [&](const std::string& text) {
    if (ranks.is_first()) {
      line.show(text);
    }
  });
}

ExitStatus simulate(const Input& input, const Ranks& ranks) {
  const std::filesystem::path& folder = input.problem.output.directory;
  Results results = study_with_progress(input.problem, ranks);
  const Warnings of_the_study = warnings_of(results);
  results.warnings = input.warnings;
  results.warning_codes = input.warning_codes;
  add_warnings(results, of_the_study);
  write_results(input.problem, results, input.resolved, folder, ranks, input.resolved_json);
  if (ranks.is_first()) {
    std::cout << summary_as_text(results, folder) << std::flush;
  }
  return results.limit_reached ? ExitStatus::limit_reached : ExitStatus::done;
}

/// Sets the number of threads, and returns a warning if they are fewer than were asked for.
std::optional<std::string> choose_threads(const CommandLine& command, const Input& input,
                                          const Ranks& ranks) {
  const int wanted = command.threads.value_or(ranks.count() > 1 ? 1 : default_thread_count());
  // A limit on memory holds for each of a study's processes by itself.
  const bool are_processes = input.study && !command.design && ranks.count() == 1;
  set_thread_count(are_processes ? wanted : claim_memory_for_threads(wanted));
  if (thread_count() == wanted) {
    return std::nullopt;
  }
  return "the limit that ulimit -v or -d has set leaves room for only " +
         std::to_string(thread_count()) + " of " + std::to_string(wanted) +
         " threads; raise it by 400 MB for each further one";
}

ExitStatus run_case(const CommandLine& command, const Ranks& ranks) {
  Input input = read_input(command);
  const std::optional<std::string> shortage = choose_threads(command, input, ranks);
  if (command.design) {
    input = chosen_design(command, input, ranks);
  }
  if (shortage) {
    add_warnings(input, {{"fewer_threads", *shortage}});
  }
  const std::filesystem::path& folder = input.problem.output.directory;
  ranks.check_on_first([&] { check_destination(folder, command.case_file); });
  if (command.check_only) {
    for (const std::string& warning :
         input.study ? impossible_designs(command, *input.study) : std::vector<std::string>()) {
      add_warnings(input, {{"failed_design", warning}});
    }
    return describe(input, ranks);
  }
  ranks.check_on_first([&] { probe_output_folder(folder); });
  if (input.study) {
    if (run_study(command, input, ranks)) {
      return ExitStatus::done;
    }
    std::cerr << error_line("no design of the study is ok; the column 'status' of '" +
                            (folder / "study.csv").string() + "' gives the causes");
    return ExitStatus::failed;
  }
  return simulate(input, ranks);
}

/// For an error that may have struck this rank alone.
ExitStatus fail(const std::string& cause, const Ranks& ranks) {
  if (ranks.count() > 1) {
    ranks.abort(error_line(cause), static_cast<int>(ExitStatus::failed));
  }
  std::cerr << error_line(cause);
  return ExitStatus::failed;
}

/// Bad input strikes all ranks alike, unless they see different files.
ExitStatus refuse_input(const std::string& cause, const Ranks& ranks) {
  if (!ranks.meet_within(std::chrono::seconds(5))) {
    ranks.abort(error_line(cause), static_cast<int>(ExitStatus::bad_input));
  }
  if (ranks.is_first()) {
    std::cerr << error_line(cause);
  }
  return ExitStatus::bad_input;
}

/// Not every library says so when it lacks memory.
const char* true_cause(const char* given) {
  return memory_has_run_out() ? out_of_memory_cause() : given;
}

ExitStatus run_and_report_errors(const std::vector<std::string>& arguments, const Ranks& ranks) {
  try {
    return unless_output_failed(run_case(parse_command_line(arguments), ranks));
  } catch (const InputError& error) {
    return refuse_input(error.what(), ranks);
  } catch (const std::bad_alloc&) {
    return fail(out_of_memory_cause(), ranks);
  } catch (const std::exception& error) {
    return fail(true_cause(error.what()), ranks);
  } catch (...) {  // Trilinos throws integers
    return fail(true_cause("a library failed without giving a reason"), ranks);
  }
}

}  // namespace

ExitStatus run_program(int argc, char** argv) {
  hold_closed_streams();
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (const auto query = find_query(arguments)) {
    return answer(*query);
  }
  // MPI starts before the arguments are judged, so that only one rank complains of them.
  try {
    const std::unique_ptr<Environment> environment = start_tuned_environment(argc, argv);
    watch_for_crashes();
    return run_and_report_errors(arguments, Ranks(MPI_COMM_WORLD));
  } catch (const std::bad_alloc&) {
    std::cerr << error_line(out_of_memory_cause());
    return ExitStatus::failed;
  }
}

}  // namespace foilfem
